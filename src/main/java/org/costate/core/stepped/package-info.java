/**
 * The stepped engine: every {@link org.costate.core.simulation.Agent} is a MASON {@code Steppable}.
 * It serves any model in continuous time.
 */
@NullMarked
package org.costate.core.stepped;

import org.jspecify.annotations.NullMarked;

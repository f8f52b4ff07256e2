/**
 * The stepped engine: every {@link org.costate.simulation.Agent} is a MASON {@code Steppable}. It
 * serves any model in continuous time.
 */
@NullMarked
package org.costate.simulation.stepped;

import org.jspecify.annotations.NullMarked;

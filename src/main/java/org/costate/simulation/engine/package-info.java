/** The one place where an engine is chosen. */
@NullMarked
package org.costate.simulation.engine;

import org.jspecify.annotations.NullMarked;

/** The exact engine of declared models. */
@NullMarked
package org.costate.simulation.declared;

import org.jspecify.annotations.NullMarked;

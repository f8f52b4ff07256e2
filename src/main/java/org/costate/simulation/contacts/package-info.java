/** The engine of the contacts economy, whose period is the model's own step. */
@NullMarked
package org.costate.simulation.contacts;

import org.jspecify.annotations.NullMarked;

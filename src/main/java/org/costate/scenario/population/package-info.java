/** Reads who the agents are, how they start, and whom they meet. */
@NullMarked
package org.costate.scenario.population;

import org.jspecify.annotations.NullMarked;

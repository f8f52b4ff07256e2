/**
 * A replication on the MASON schedule, the agent, and what every engine reports. It knows no state
 * by its name.
 */
@NullMarked
package org.costate.core.simulation;

import org.jspecify.annotations.NullMarked;

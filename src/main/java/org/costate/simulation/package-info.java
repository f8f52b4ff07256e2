/**
 * One replication on the MASON schedule. Start with {@link org.costate.simulation.Epidemic}, the
 * schedule, and {@link org.costate.simulation.Agent}, who observes, decides and falls ill.
 */
@NullMarked
package org.costate.simulation;

import org.jspecify.annotations.NullMarked;

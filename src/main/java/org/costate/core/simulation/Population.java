package org.costate.core.simulation;

import java.util.Optional;
import org.costate.core.model.Reply;
import org.costate.core.model.Snapshot;

/**
 * The agents of one replication, as one of the engines holds them. {@code R} is its kind of rules.
 */
public interface Population<R> {
  /** Puts the population's own entries on the schedule. */
  void start(Epidemic epidemic);

  /** Makes sure that the population is up to date at {@code time}, before anyone looks at it. */
  default void expectVisit(Epidemic epidemic, double time) {}

  /** Begins the next era. */
  void enter(R rules);

  /** Takes in a publication, where agents do not see prevalence for themselves. */
  default void hear(Snapshot published) {
    throw new UnsupportedOperationException("These agents see prevalence at once.");
  }

  /** There are none where the agents are all alike. */
  default CohortTotals cohortTotals() {
    return CohortTotals.NONE;
  }

  /** What the agent chose at its last decision, where the engine keeps that. */
  default Optional<Reply> reply(int agent) {
    return Optional.empty();
  }

  /** There are none without a network. */
  default int[] neighbors(int agent) {
    return new int[0];
  }

  /** How far the transitions have been played. A display reads it from another thread. */
  double timeReached();

  Census census();

  /** The count by compartment, which is what a survey measures and agents hear. */
  default Census splitCensus() {
    return census();
  }

  Totals totals();

  /** With compartments for states. Needs {@link Detail#ledgers}. */
  Ledger ledger(int agent);
}

package org.costate.simulation;

import java.util.Optional;
import org.costate.model.Snapshot;

/** The agents of one replication, as one of the engines holds them. */
interface Population {
  /** Puts the population's own entries on the schedule. */
  void start(Epidemic epidemic);

  /** Makes sure that the population is up to date at {@code time}, before anyone looks at it. */
  void expectVisit(Epidemic epidemic, double time);

  /** An event: from now on the economy and the rules are those of {@code stage}. */
  void enter(Stage stage);

  /** A publication, where agents do not see prevalence for themselves. */
  default void hear(Snapshot published) {
    throw new UnsupportedOperationException("These agents see prevalence at once.");
  }

  /** None where the agents are all alike. */
  default Fortunes fortunes() {
    return Fortunes.NONE;
  }

  /** Who can infect whom; empty with mixing. */
  default Optional<Graph> graph() {
    return Optional.empty();
  }

  /** Those that the agent has while it is at risk, where contacts are chosen. */
  default double contacts(int agent) {
    return Double.NaN;
  }

  /** How far the transitions have been played. A display reads it from another thread. */
  double timeReached();

  Census census();

  Totals totals();

  /** Needs {@link Detail#ledgers}. */
  Ledger ledger(int agent);
}

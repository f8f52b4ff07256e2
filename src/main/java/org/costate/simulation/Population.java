package org.costate.simulation;

/** The agents of one replication, as one of the engines holds them. */
interface Population {
  /** Puts the population's own entries on the schedule. */
  void start(Epidemic epidemic);

  /** Makes sure that the population is up to date at {@code time}, before anyone looks at it. */
  void expectVisit(Epidemic epidemic, double time);

  Census census();

  Totals totals();

  /** Needs {@link Detail#ledgers}. */
  Ledger ledger(int agent);
}

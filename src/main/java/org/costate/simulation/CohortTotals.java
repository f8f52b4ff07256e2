package org.costate.simulation;

/**
 * Totals by cohort, in the order of {@link AgentTraits#cohorts}.
 *
 * @param infected at the moment
 * @param payoff discounted, before transfers
 */
public record CohortTotals(double[] infected, double[] payoff, double[] transfers) {
  public static final CohortTotals NONE = new CohortTotals(0);

  public CohortTotals(int cohorts) {
    this(new double[cohorts], new double[cohorts], new double[cohorts]);
  }

  /** A copy of what has accrued, with nobody counted as infected. */
  public CohortTotals carriedOver() {
    return new CohortTotals(new double[infected.length], payoff.clone(), transfers.clone());
  }

  void add(int cohort, double ill, double gained, double received) {
    infected[cohort] += ill;
    payoff[cohort] += gained;
    transfers[cohort] += received;
  }
}

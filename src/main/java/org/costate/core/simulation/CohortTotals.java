package org.costate.core.simulation;

/**
 * Totals by cohort, in the order of {@link Cohorts#all}.
 *
 * @param infected at the moment
 * @param payoff discounted, before transfers
 * @param counts by cohort and then by state; empty where the engine does not keep them
 */
public record CohortTotals(
    double[] infected, double[] payoff, double[] transfers, double[] counts) {
  public static final CohortTotals NONE = new CohortTotals(0);

  public CohortTotals(int cohorts) {
    this(cohorts, 0);
  }

  CohortTotals(int cohorts, int states) {
    this(
        new double[cohorts],
        new double[cohorts],
        new double[cohorts],
        new double[cohorts * states]);
  }

  /** A copy of what has accrued, with nobody counted as infected. */
  public CohortTotals carriedOver() {
    return new CohortTotals(
        new double[infected.length], payoff.clone(), transfers.clone(), new double[0]);
  }

  void add(int cohort, double ill, double gained, double received) {
    infected[cohort] += ill;
    payoff[cohort] += gained;
    transfers[cohort] += received;
  }
}

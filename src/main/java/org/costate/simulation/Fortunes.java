package org.costate.simulation;

/**
 * Totals by cohort, in the order of {@link Crowd#cohorts}.
 *
 * @param infected at the moment
 * @param payoff discounted, before transfers
 */
public record Fortunes(double[] infected, double[] payoff, double[] transfers) {
  public static final Fortunes NONE = new Fortunes(0);

  Fortunes(int cohorts) {
    this(new double[cohorts], new double[cohorts], new double[cohorts]);
  }

  /** A copy of what has accrued, with nobody counted as infected. */
  Fortunes carriedOver() {
    return new Fortunes(new double[infected.length], payoff.clone(), transfers.clone());
  }

  void add(int cohort, double ill, double gained, double received) {
    infected[cohort] += ill;
    payoff[cohort] += gained;
    transfers[cohort] += received;
  }
}

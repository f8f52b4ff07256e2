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
}

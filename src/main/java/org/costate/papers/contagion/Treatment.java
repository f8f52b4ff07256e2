package org.costate.papers.contagion;

/**
 * A cure that the infected can buy.
 *
 * @param efficacy what it adds to the recovery rate, α
 * @param cost per unit of time, c_T
 * @param subsidy what this agent is offered in place of the common subsidy; not a number if it has
 *     none of its own
 */
public record Treatment(double efficacy, double cost, double subsidy) {
  /** Does nothing, so nobody takes it. */
  public static final Treatment NONE = new Treatment(0, 0);

  public Treatment {
    Ranges.nonNegative("efficacy", efficacy);
    Ranges.nonNegative("cost", cost);
  }

  public Treatment(double efficacy, double cost) {
    this(efficacy, cost, Double.NaN);
  }
}

package org.costate.papers.sis;

import org.costate.papers.contagion.Ranges;

/**
 * Protection that the susceptible can buy.
 *
 * @param cost per unit of time, c_P
 * @param failureRate share of transmission that gets through it, δ
 * @param leakRate transmission by a route that it does not touch, ε
 * @param subsidy what this agent is offered in place of the common subsidy; not a number if it has
 *     none of its own
 */
public record Prevention(double cost, double failureRate, double leakRate, double subsidy) {
  /** Always fails, so nobody uses it. */
  public static final Prevention NONE = new Prevention(0, 1, 0);

  public Prevention {
    Ranges.nonNegative("cost", cost);
    Ranges.share("failureRate", failureRate);
    Ranges.nonNegative("leakRate", leakRate);
  }

  public Prevention(double cost, double failureRate, double leakRate) {
    this(cost, failureRate, leakRate, Double.NaN);
  }
}

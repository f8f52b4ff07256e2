package org.costate.papers.contagion;

/**
 * An agent's reasoning at one moment: each instrument's benefit against its price.
 *
 * @param shadowCost the value of being susceptible rather than infected
 */
public record Decision(
    double shadowCost, double treatmentBenefit, double preventionBenefit, Prices prices) {
  /** Differences this small, in relative terms, are rounding error on an exact tie. */
  public static final double TIE = 1e-12;

  /** An agent under orders weighs nothing. */
  public static Decision ordered(Action action, Prices prices) {
    double always = Double.POSITIVE_INFINITY;
    return new Decision(
        Double.NaN,
        action.treats() ? always : -always,
        action.protects() ? always : -always,
        prices);
  }

  /** Use an instrument if, and only if, its benefit exceeds its price. */
  public Action action() {
    return Action.of(
        exceeds(treatmentBenefit, prices.treatment()),
        exceeds(preventionBenefit, prices.prevention()));
  }

  /** A tie means no action. */
  public static boolean exceeds(double benefit, double price) {
    return benefit - price > TIE * Math.abs(price);
  }
}

package org.costate.papers.contacts;

/**
 * A steady state of the shares and of the agents' first-order condition.
 *
 * @param corner whether contacts are at x̄
 * @param exposure q = −ln(1 − p), for the risk p
 */
public record RestPoint(
    Contacts economy, boolean corner, double contacts, double exposure, Shares shares) {
  /** Whether the steady state's choice is the agent's best, a local best, or neither. */
  public enum BestResponse {
    GLOBAL,
    LOCAL,
    NONE
  }

  public double risk() {
    return -Math.expm1(-exposure);
  }

  public Values values() {
    return Values.stationary(economy, contacts, risk());
  }

  /** Of starting here and staying, per head. */
  public double welfare() {
    return shares.payoff(economy, contacts) / (1 - economy.discountFactor());
  }

  /** The marginal cost of a contact over its marginal benefit; 1 at an interior state. */
  public double costRatio() {
    return ContactChoice.costRatio(economy, exposure, values().shadowCost());
  }

  public BestResponse bestResponse() {
    if (corner ? costRatio() > 1 : exposure >= 1) {
      return BestResponse.NONE;
    }
    double best = ContactChoice.best(economy, shares.infected(), values().shadowCost());
    return Math.abs(best - contacts) <= 1e-6 * contacts ? BestResponse.GLOBAL : BestResponse.LOCAL;
  }
}

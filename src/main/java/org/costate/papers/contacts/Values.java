package org.costate.papers.contacts;

/** An agent's expected discounted payoff in each state of health, as it sees them. */
public record Values(double susceptible, double infected, double recovered) {
  /** What an infection costs: V_S − V_I. */
  public double shadowCost() {
    return susceptible - infected;
  }

  /**
   * The values one period earlier, for an agent who then has {@code contacts} and runs {@code
   * risk}.
   */
  Values earlier(Contacts economy, double contacts, double risk) {
    double beta = economy.discountFactor();
    double free = Math.log(economy.maxContacts());
    double before =
        Math.log(contacts) + economy.healthPremium() + beta * (susceptible - risk * shadowCost());
    double ill = free + beta * (infected + economy.recoveryProbability() * (recovered - infected));
    double immune =
        free
            + economy.healthPremium()
            + beta * (recovered + economy.waningProbability() * (susceptible - recovered));
    return new Values(
        before, ill, economy.immunity() == Contacts.Immunity.OBSERVED ? immune : before);
  }

  /** The values of having the same {@code contacts} and {@code risk} for ever. */
  public static Values stationary(Contacts economy, double contacts, double risk) {
    double beta = economy.discountFactor();
    double recovery = beta * economy.recoveryProbability();
    double waning = beta * economy.waningProbability();
    double premium = economy.healthPremium();
    // V_R − V_I is own + share × (V_S − V_I).
    boolean observed = economy.immunity() == Contacts.Immunity.OBSERVED;
    double own = observed ? premium / (1 - beta + waning + recovery) : 0;
    double share = observed ? waning / (1 - beta + waning + recovery) : 1;
    double gap =
        (Math.log(contacts / economy.maxContacts()) + premium - recovery * own)
            / (1 - beta + beta * risk + recovery * share);
    double infected =
        (Math.log(economy.maxContacts()) + recovery * (own + share * gap)) / (1 - beta);
    return new Values(infected + gap, infected, infected + own + share * gap);
  }
}

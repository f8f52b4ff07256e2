package org.costate.model;

/** The tastes in which agents can differ. Their biology is the same. */
public enum Trait {
  HEALTH_PREMIUM("economy.healthPremium"),
  DISCOUNT_RATE("economy.discountRate"),
  TREATMENT_COST("treatment.cost"),
  PREVENTION_COST("prevention.cost");

  private final String key;

  Trait(String key) {
    this.key = key;
  }

  /** Its path in a scenario. */
  public String key() {
    return key;
  }

  /** The economy of an agent who has {@code value} for this trait. */
  public Contagion apply(Contagion economy, double value) {
    Prices costs = economy.costs();
    return economy.with(
        new Prices(
            this == HEALTH_PREMIUM ? value : costs.illness(),
            this == TREATMENT_COST ? value : costs.treatment(),
            this == PREVENTION_COST ? value : costs.prevention()),
        this == DISCOUNT_RATE ? value : economy.discountRate());
  }
}

package org.costate.model;

/** The tastes in which agents can differ. Their biology is the same. */
public enum Trait {
  HEALTH_PREMIUM("economy.healthPremium"),
  DISCOUNT_RATE("economy.discountRate"),
  DISCOUNT_FACTOR("economy.discountFactor"),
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
}

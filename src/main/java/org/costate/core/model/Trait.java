package org.costate.core.model;

/** The tastes and subsidies in which agents can differ. Their biology is the same. */
public enum Trait {
  HEALTH_PREMIUM("economy.healthPremium"),
  DISCOUNT_RATE("economy.discountRate"),
  DISCOUNT_FACTOR("economy.discountFactor"),
  TREATMENT_COST("treatment.cost"),
  PREVENTION_COST("prevention.cost"),
  TREATMENT_SUBSIDY("policy.treatment"),
  PREVENTION_SUBSIDY("policy.prevention");

  private final String key;

  Trait(String key) {
    this.key = key;
  }

  /** Its path in a scenario. */
  public String key() {
    return key;
  }

  public boolean isSubsidy() {
    return this == TREATMENT_SUBSIDY || this == PREVENTION_SUBSIDY;
  }
}

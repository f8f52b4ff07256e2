package org.costate.papers.contagion;

import org.costate.core.model.Economy;
import org.costate.core.model.Trait;

/** The tastes and subsidies in which agents can differ. Their biology is the same. */
public enum PaperTrait implements Trait {
  HEALTH_PREMIUM("economy.healthPremium"),
  DISCOUNT_RATE("economy.discountRate"),
  DISCOUNT_FACTOR("economy.discountFactor"),
  TREATMENT_COST("treatment.cost"),
  PREVENTION_COST("prevention.cost"),
  TREATMENT_SUBSIDY("policy.treatment"),
  PREVENTION_SUBSIDY("policy.prevention");

  private final String key;

  PaperTrait(String key) {
    this.key = key;
  }

  @Override
  public Economy applyTo(Economy common, double value) {
    return ((PaperEconomy) common).with(this, value);
  }

  @Override
  public String key() {
    return key;
  }

  public boolean isSubsidy() {
    return this == TREATMENT_SUBSIDY || this == PREVENTION_SUBSIDY;
  }
}

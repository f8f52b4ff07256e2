package org.costate.scenario;

import java.util.List;
import org.costate.model.Policy;
import org.costate.model.Trait;

/** The economies that a scenario can describe. */
public enum Model {
  SIS,
  SIR,
  CONTACTS;

  List<Trait> traits() {
    return switch (this) {
      case SIS ->
          List.of(
              Trait.HEALTH_PREMIUM,
              Trait.DISCOUNT_RATE,
              Trait.TREATMENT_COST,
              Trait.PREVENTION_COST);
      case SIR -> List.of(Trait.HEALTH_PREMIUM, Trait.DISCOUNT_RATE, Trait.TREATMENT_COST);
      case CONTACTS -> List.of(Trait.HEALTH_PREMIUM, Trait.DISCOUNT_FACTOR);
    };
  }

  boolean has(Policy.Type policy) {
    return switch (this) {
      case SIS -> true;
      case SIR -> policy != Policy.Type.INFECTION_TAX;
      case CONTACTS -> policy == Policy.Type.NONE || policy == Policy.Type.PLANNER;
    };
  }
}

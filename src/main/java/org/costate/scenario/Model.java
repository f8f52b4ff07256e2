package org.costate.scenario;

import org.costate.model.Policy;

/** The economies that a scenario can describe. */
public enum Model {
  SIS,
  SIR,
  CONTACTS;

  boolean has(Policy.Type policy) {
    return switch (this) {
      case SIS -> true;
      case SIR -> policy != Policy.Type.INFECTION_TAX;
      case CONTACTS -> policy == Policy.Type.NONE || policy == Policy.Type.PLANNER;
    };
  }
}

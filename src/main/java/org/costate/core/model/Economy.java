package org.costate.core.model;

import java.util.Map;

/** The parameters of one of the models. */
public interface Economy {
  Structure structure();

  default Compartments compartments() {
    return Compartments.of(structure());
  }

  /**
   * The same economy where the government pays and takes nothing. It is this one if that is so
   * already.
   */
  default Economy withoutTransfers() {
    return this;
  }

  /** Whether a choice has any effect with these parameters. */
  default boolean offers(Choice choice) {
    return true;
  }

  default boolean hasImmunity() {
    return structure().hasImmunity();
  }

  /** The values of those that the user has named, by name. */
  default Map<String, Double> parameters() {
    return Map.of();
  }

  /** The same for one kind of agent. */
  default Map<String, Double> parametersOf(int kind) {
    return parameters();
  }

  /** What a payoff after this much time is worth now. */
  double discountOver(double time);

  /** The highest rate at which an agent can change its state; 0 where time comes in periods. */
  double fastestRate();
}

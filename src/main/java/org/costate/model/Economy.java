package org.costate.model;

/** The parameters of one of the models. */
public interface Economy {
  /** Whether recovery leads to {@link Health#RECOVERED} rather than back to susceptible. */
  boolean hasImmunity();

  /** What a payoff after this much time is worth now. */
  double discountOver(double time);
}

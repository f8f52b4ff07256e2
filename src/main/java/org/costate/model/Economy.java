package org.costate.model;

/** The parameters of one of the models. */
public interface Economy {
  /** Whether recovery leads to {@link Health#RECOVERED} rather than back to susceptible. */
  boolean hasImmunity();
}

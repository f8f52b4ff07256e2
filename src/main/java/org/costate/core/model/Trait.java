package org.costate.core.model;

/** A number of an economy in which agents can differ. */
public interface Trait {
  /** Its path in a scenario. */
  String key();

  /** The economy, of the same class, of an agent who has this value. */
  Economy applyTo(Economy common, double value);
}

package org.costate.core.model;

/** What one agent chooses in reply to what it observes, whichever state it is in. */
public interface Reply {
  double level(Choice choice);

  /** Subsidies less taxes, per unit of time in this state. */
  default double transfer(State state) {
    return 0;
  }

  /** The same reply in terms of the pooled choices, for an agent in this compartment. */
  default Reply seenFrom(Compartments compartments, int compartment) {
    return this;
  }
}

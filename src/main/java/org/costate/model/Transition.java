package org.costate.model;

/** A move that an agent can make. */
public record Transition(State from, State to) {
  public boolean isInfection() {
    return !from.isInfected() && to.isInfected();
  }
}

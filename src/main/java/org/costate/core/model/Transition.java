package org.costate.core.model;

/** A move that an agent can make. {@code index} is its place in its model's list. */
public record Transition(int index, State from, State to) {
  public boolean isInfection() {
    return !from.isInfected() && to.isInfected();
  }
}

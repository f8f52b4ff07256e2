package org.costate.core.model;

/** How an agent of any model turns what it observes into choices. Safe to share among threads. */
@FunctionalInterface
public interface ChoiceRule {
  /** {@code time} counts from when the rule came into force. */
  Reply reply(Snapshot observed, double time);

  /** Whether the same observation gets the same reply at all times. */
  default boolean isStationary() {
    return false;
  }
}

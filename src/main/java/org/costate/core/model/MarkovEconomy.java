package org.costate.core.model;

/**
 * An economy in continuous time, as one agent lives in it. It is all that the stepped engine needs.
 */
public interface MarkovEconomy extends Economy {
  /** Choices, states and transitions are those of the split {@link #compartments}. */
  Flows flows(Reply chosen, Snapshot population);

  /** When the economy ends, if it does. */
  default double endsAt() {
    return Double.POSITIVE_INFINITY;
  }

  /** The value of being in a state then. */
  default double terminal(State state) {
    return 0;
  }

  /**
   * How long the briefest peak or trough lasts in a rate or payoff that depends on the time itself.
   */
  default double briefestFeature(double horizon) {
    return Double.POSITIVE_INFINITY;
  }

  double discountRate();

  @Override
  default double discountOver(double time) {
    return Math.exp(-discountRate() * time);
  }
}

package org.costate.model;

/**
 * An economy in continuous time, as one agent lives in it. It is all that the stepped engine needs.
 */
public interface MarkovEconomy extends Economy {
  /**
   * For an agent who has made these choices, and meets the infected in the share {@code pressure}.
   */
  double rate(Transition transition, Reply chosen, double pressure);

  /** Per unit of time, before any transfer. */
  double payoff(State state, Reply chosen);

  /** The part of that payoff, as a cost, that the choices cause. */
  double spending(State state, Reply chosen);

  double discountRate();

  @Override
  default double discountOver(double time) {
    return Math.exp(-discountRate() * time);
  }
}

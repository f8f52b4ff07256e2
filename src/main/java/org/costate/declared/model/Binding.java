package org.costate.declared.model;

/**
 * Every number that follows from one set of parameters: those of one kind of agent, over one span
 * of time. The arrays follow the lists of the {@link Declaration}, and must not be changed.
 *
 * @param coefficients as the {@link Formulas} number them
 */
public record Binding(
    double[] parameters,
    Bounds[] choices,
    double[] terminals,
    double[] coefficients,
    double discountRate,
    double endsAt) {
  /** A value that is no number has been refused already, and differs from nothing. */
  public boolean discountsLike(Binding other) {
    return !(Math.abs(discountRate - other.discountRate) > 0
        || Math.abs(endsAt - other.endsAt) > 0);
  }
}

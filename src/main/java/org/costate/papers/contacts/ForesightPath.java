package org.costate.papers.contacts;

import java.util.Arrays;

/**
 * A perfect-foresight path to a steady state.
 *
 * @param exposures that agents plan for each period until the steady state; infinite stands for x̄
 * @param residual the largest error in the agents' first-order condition
 */
public record ForesightPath(RestPoint target, Shares start, double[] exposures, double residual) {
  /** Agents solve their condition for the planned shadow cost and the prevalence they observe. */
  public ContactRule rule() {
    Contacts economy = target.economy();
    double atRest = target.corner() ? Double.POSITIVE_INFINITY : target.exposure();
    return (period, observed) ->
        Math.min(
            economy.maxContacts(),
            (period < exposures.length ? exposures[period] : atRest)
                / economy.hazard(observed.infected()));
  }

  /** How far the path strays from an interior steady state, over all its periods. */
  double swing() {
    return Arrays.stream(exposures).map(exposure -> Math.abs(exposure - target.exposure())).sum();
  }

  /** It ends at the steady state, so it is known for all time. */
  public ContactPath path() {
    return new ContactPath(target.economy(), rule(), start, exposures.length, 0, 1e-9);
  }
}

package org.costate.declared.solver;

import java.util.Arrays;

/**
 * One interval of a path. Shares and values are linear across it.
 *
 * @param levels by kind and then by choice, even where all kinds must choose alike
 * @param gains the flows of welfare from each compartment's payoff, and then from each transition's
 *     lump cost
 */
record Piece(
    double from,
    double to,
    double[] firstShares,
    double[] lastShares,
    double[] firstValues,
    double[] lastValues,
    double[] levels,
    double[] gains) {
  double part(double time) {
    return Math.max(0, Math.min(1, (time - from) / (to - from)));
  }

  double middle() {
    return to == Double.POSITIVE_INFINITY ? from : (from + to) / 2;
  }

  Piece until(double time) {
    return new Piece(
        from,
        time,
        firstShares,
        mix(firstShares, lastShares, part(time)),
        firstValues,
        mix(firstValues, lastValues, part(time)),
        levels,
        gains);
  }

  static double[] mix(double[] one, double[] other, double part) {
    double[] mixed = new double[one.length];
    Arrays.setAll(mixed, k -> part == 0 ? one[k] : one[k] + part * (other[k] - one[k]));
    return mixed;
  }
}

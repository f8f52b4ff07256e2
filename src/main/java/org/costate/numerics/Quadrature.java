package org.costate.numerics;

import java.util.function.DoubleFunction;

/**
 * Adaptive Simpson's rule for several figures at once; Hipparchus integrates only one. It looks at
 * both ends, so it misses no change in a monotone figure.
 */
public final class Quadrature {
  private static final double TOLERANCE = 1e-5;

  /** After this many halvings an interval is too short to matter. */
  private static final int DEEPEST = 30;

  private Quadrature() {}

  /** Adds the integrals to {@code sums}. The function must return a fresh array each time. */
  public static void add(DoubleFunction<double[]> figures, double from, double to, double[] sums) {
    add(
        figures,
        from,
        to,
        new double[][] {figures.apply(from), figures.apply((from + to) / 2), figures.apply(to)},
        new double[sums.length],
        0,
        sums);
  }

  /**
   * Errors count against the largest {@code sizes} seen, so that a kink at zero is not chased for
   * ever.
   */
  private static void add(
      DoubleFunction<double[]> figures,
      double from,
      double to,
      double[][] known,
      double[] sizes,
      int depth,
      double[] sums) {
    double middle = (from + to) / 2;
    double[] early = figures.apply((from + middle) / 2);
    double[] late = figures.apply((middle + to) / 2);
    boolean settled = true;
    for (int k = 0; k < sums.length; k++) {
      sizes[k] =
          Math.max(
              sizes[k],
              Math.abs(known[0][k])
                  + Math.abs(early[k])
                  + Math.abs(known[1][k])
                  + Math.abs(late[k])
                  + Math.abs(known[2][k]));
      double fourthDifference =
          known[0][k] + known[2][k] - 4 * (early[k] + late[k]) + 6 * known[1][k];
      settled &= !(Math.abs(fourthDifference) > TOLERANCE * sizes[k] + Double.MIN_NORMAL);
    }
    if (settled || depth == DEEPEST) {
      // Richardson's extrapolation of the two Simpson sums is Boole's rule.
      for (int k = 0; k < sums.length; k++) {
        sums[k] +=
            (to - from)
                / 90
                * (7 * (known[0][k] + known[2][k]) + 32 * (early[k] + late[k]) + 12 * known[1][k]);
      }
    } else {
      add(
          figures,
          from,
          middle,
          new double[][] {known[0], early, known[1]},
          sizes,
          depth + 1,
          sums);
      add(figures, middle, to, new double[][] {known[1], late, known[2]}, sizes, depth + 1, sums);
    }
  }
}

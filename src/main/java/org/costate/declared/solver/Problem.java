package org.costate.declared.solver;

import java.util.Arrays;
import org.costate.numerics.Discounting;

/** A path to be found, from these shares at the time {@code start}. */
record Problem(
    Equations equations, Viewpoint viewpoint, double start, double[] shares, Baseline baseline) {
  /** A mesh ends after this many times 1/ρ, and one last step stands for the rest of time. */
  static final double REACH = 24;

  /** Up to this many times 1/ρ, neither that end nor the discounting blurs a path. */
  static final double SHARP = 8;

  static Problem of(Equations equations, Viewpoint viewpoint, double start, double[] shares) {
    return new Problem(
        equations,
        viewpoint,
        start,
        Arrays.stream(shares).map(share -> Math.max(0, share)).toArray(),
        Baseline.of(equations.economy, start));
  }

  Problem from(double time, double[] later) {
    return new Problem(equations, viewpoint, time, later, baseline);
  }

  double discountRate() {
    return equations.economy.discountRate();
  }

  /** Whether the mesh reaches the end of the economy. */
  boolean isFinite() {
    return discountRate() * (equations.economy.endsAt() - start) <= REACH;
  }

  /** The length of the mesh, without a last step that has no end. */
  double span() {
    return isFinite() ? equations.economy.endsAt() - start : REACH / discountRate();
  }

  /** The time up to which the path itself, and not only its welfare, is accurate. */
  double sharpUntil() {
    return start + Math.min(span(), SHARP / discountRate());
  }

  /**
   * The values of the states, from costates that count from the baseline, some time after the
   * start.
   */
  double[] values(double[] costates, double elapsed) {
    double left =
        isFinite() && viewpoint != Viewpoint.STATIC ? span() - elapsed : Double.POSITIVE_INFINITY;
    double annuity = Discounting.annuity(discountRate(), left);
    double discount = left == Double.POSITIVE_INFINITY ? 0 : Math.exp(-discountRate() * left);
    double[] values = new double[costates.length];
    Arrays.setAll(
        values,
        k -> costates[k] + annuity * baseline.payoffs()[k] + discount * baseline.terminals()[k]);
    return values;
  }

  /** The widest that a choice ever has. */
  double range(int choice) {
    return equations.max[choice] - equations.min[choice];
  }
}

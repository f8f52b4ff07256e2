package org.costate.declared.solver;

import java.util.Arrays;

/** A path to be found, from these shares at the time {@code start}. */
record Problem(Equations equations, Viewpoint viewpoint, double start, double[] shares) {
  /** A mesh ends after this many times 1/ρ, and one last step stands for the rest of time. */
  static final double REACH = 24;

  /** Up to this many times 1/ρ, neither that end nor the discounting blurs a path. */
  static final double SHARP = 8;

  static Problem of(Equations equations, Viewpoint viewpoint, double start, double[] shares) {
    return new Problem(
        equations,
        viewpoint,
        start,
        Arrays.stream(shares).map(share -> Math.max(0, share)).toArray());
  }

  Problem from(double time, double[] later) {
    return new Problem(equations, viewpoint, time, later);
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

  /** The widest that a choice ever has. */
  double range(int choice) {
    return equations.max[choice] - equations.min[choice];
  }
}

package org.costate.numerics;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.exception.MathRuntimeException;

/** Brent's method, to nearly the last digit. */
public final class Roots {
  private static final double RELATIVE_ACCURACY = 1e-14;
  private static final int MAX_EVALUATIONS = 500;

  private Roots() {}

  /** A root of {@code function} between two points, in either order, where its signs differ. */
  public static double between(DoubleUnaryOperator function, double one, double other) {
    return between(function, one, other, Double.MIN_NORMAL);
  }

  /** The same, for a function too costly or too noisy to follow beyond {@code accuracy}. */
  public static double between(
      DoubleUnaryOperator function, double one, double other, double accuracy) {
    double from = Math.min(one, other);
    double to = Math.max(one, other);
    try {
      return new BrentSolver(RELATIVE_ACCURACY, accuracy, 0)
          .solve(MAX_EVALUATIONS, function::applyAsDouble, from, to);
    } catch (MathRuntimeException e) {
      throw new ConvergenceException(
          "No root was found between " + from + " and " + to + ": " + e.getMessage());
    }
  }

  /** The same for positive points that may lie many decades apart. */
  public static double betweenPositive(DoubleUnaryOperator function, double one, double other) {
    double from = Math.min(one, other);
    double to = Math.max(one, other);
    if (to <= 4 * from) {
      return between(function, from, to);
    }
    boolean negativeAtStart = function.applyAsDouble(from) < 0;
    while (to > 4 * from) {
      double middle = Math.sqrt(from) * Math.sqrt(to);
      if ((function.applyAsDouble(middle) < 0) == negativeAtStart) {
        from = middle;
      } else {
        to = middle;
      }
    }
    return between(function, from, to);
  }
}

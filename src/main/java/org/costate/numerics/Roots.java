package org.costate.numerics;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.UnivariateFunction;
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
          .solve(MAX_EVALUATIONS, new Scaled(function), from, to);
    } catch (MathRuntimeException e) {
      throw new ConvergenceException(
          "No root was found between " + from + " and " + to + ": " + e.getMessage());
    }
  }

  /**
   * The library compares signs by a product, which underflows where values are tiny. So a function
   * whose first value is tiny is multiplied by a power of two, which changes no digit.
   */
  private static final class Scaled implements UnivariateFunction {
    private final DoubleUnaryOperator function;
    private double factor = Double.NaN;

    Scaled(DoubleUnaryOperator function) {
      this.function = function;
    }

    @Override
    public double value(double point) {
      double value = function.applyAsDouble(point);
      if (Double.isNaN(factor)) {
        factor = Math.abs(value) < 0x1p-200 ? 0x1p600 : 1;
      }
      return factor * value;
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

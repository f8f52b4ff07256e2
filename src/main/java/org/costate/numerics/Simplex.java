package org.costate.numerics;

import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.PointValuePair;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.hipparchus.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.hipparchus.util.MathArrays;

/**
 * The highest point that Nelder and Mead's simplex finds. It needs no derivatives, and bears a
 * little noise.
 *
 * @param converged whether a fresh simplex at that point found nothing higher
 */
public record Simplex(double[] point, double value, boolean converged) {
  /**
   * A value that is not a number counts as the lowest.
   *
   * @param step the size of the first simplex
   * @param tolerance a difference in value that does not matter
   */
  public static Simplex maximize(
      ToDoubleFunction<double[]> function,
      double[] start,
      double step,
      double tolerance,
      int mostEvaluations) {
    Simplex[] best = {new Simplex(start, Double.NEGATIVE_INFINITY, false)};
    ObjectiveFunction objective =
        new ObjectiveFunction(
            point -> {
              double value = function.applyAsDouble(point);
              best[0] = value > best[0].value ? new Simplex(point.clone(), value, false) : best[0];
              return value > -1e300 ? value : -1e300;
            });
    int left = mostEvaluations;
    for (double size = step; left > 0; size = step / 8) {
      double before = best[0].value;
      NelderMeadSimplex simplex = new NelderMeadSimplex(start.length, size);
      SimplexOptimizer optimizer =
          new SimplexOptimizer(
              (iteration, earlier, now) -> hasClosed(simplex, tolerance, 1e-7 * step));
      try {
        optimizer.optimize(
            new MaxEval(left),
            objective,
            GoalType.MAXIMIZE,
            new InitialGuess(best[0].point),
            simplex);
      } catch (MathIllegalStateException e) {
        if (optimizer.getEvaluations() < left) {
          throw e;
        }
        return best[0];
      }
      if (!(best[0].value > before + tolerance)) {
        return new Simplex(best[0].point, best[0].value, Double.isFinite(before));
      }
      left -= optimizer.getEvaluations();
    }
    return best[0];
  }

  /** At a jump the values never agree, so a simplex that has shrunk to a point ends too. */
  private static boolean hasClosed(NelderMeadSimplex simplex, double tolerance, double smallest) {
    PointValuePair first = simplex.getPoint(0);
    return Stream.of(simplex.getPoints())
            .allMatch(other -> Math.abs(other.getValue() - first.getValue()) <= tolerance)
        || Stream.of(simplex.getPoints())
            .allMatch(
                other -> MathArrays.distanceInf(other.getPoint(), first.getPoint()) < smallest);
  }
}

package org.costate.papers.sir;

import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.costate.numerics.Roots;
import org.costate.runtime.Cores;

/** A feedback rule in the plane of the two shares: treat below a prevalence that depends on S. */
public final class SwitchingCurve {
  /** Less than one case in the largest population. */
  static final double FLOOR = 1e-12;

  private static final int FIRST_CELLS = 16;
  private static final double TOLERANCE = 3e-4;
  private static final double NARROWEST = 1e-4;

  private final double[] susceptible;
  private final double[] prevalence;

  private SwitchingCurve(double[] susceptible, double[] prevalence) {
    this.susceptible = susceptible;
    this.prevalence = prevalence;
  }

  public static SwitchingCurve constant(boolean treats) {
    double level = treats ? 2 : 0;
    return new SwitchingCurve(new double[] {0, 1}, new double[] {level, level});
  }

  /** Straight pieces from {@code least} on; {@code level} takes S and a guess at the answer. */
  static SwitchingCurve fit(double least, DoubleBinaryOperator level) {
    if (least >= 1) {
      return constant(false);
    }
    NavigableMap<Double, Double> points = new ConcurrentSkipListMap<>(Map.of(0.0, 0.0));
    points.put(least, 0.0);
    IntToDoubleFunction node = cell -> least + (1 - least) * cell / FIRST_CELLS;
    double[] levels =
        Cores.shared(IntStream.rangeClosed(0, FIRST_CELLS))
            .mapToDouble(
                cell -> cell == 0 ? 0 : level.applyAsDouble(node.applyAsDouble(cell), 0.01))
            .toArray();
    Cores.shared(IntStream.range(0, FIRST_CELLS))
        .forEach(
            cell ->
                refine(
                    points,
                    level,
                    node.applyAsDouble(cell),
                    levels[cell],
                    node.applyAsDouble(cell + 1),
                    levels[cell + 1]));
    return new SwitchingCurve(
        points.keySet().stream().mapToDouble(Double::doubleValue).toArray(),
        points.values().stream().mapToDouble(Double::doubleValue).toArray());
  }

  private static void refine(
      Map<Double, Double> points,
      DoubleBinaryOperator level,
      double from,
      double atFrom,
      double to,
      double atTo) {
    points.put(to, atTo);
    double middle = (from + to) / 2;
    double guess = (atFrom + atTo) / 2;
    // Beyond S + I = 1 there is no population.
    if (to - from < NARROWEST || Math.min(from + atFrom, to + atTo) > 1.2) {
      return;
    }
    double found = level.applyAsDouble(middle, guess);
    points.put(middle, found);
    if (Math.abs(found - guess) > 4 * TOLERANCE * (found + 1e-6)) {
      refine(points, level, from, atFrom, middle, found);
      refine(points, level, middle, found, to, atTo);
    }
  }

  /**
   * Where a falling function of prevalence crosses zero: 0 if before {@code least}, 1 if beyond 1.
   */
  static double lastPositive(DoubleUnaryOperator function, double least, double guess) {
    double near = Math.max(least, Math.min(1, guess));
    boolean positive = function.applyAsDouble(near) > 0;
    for (double factor = 1.1; ; factor *= factor) {
      double far = positive ? Math.min(1, near * factor) : Math.max(least, near / factor);
      if (far == near) {
        return positive ? 1 : 0;
      }
      if ((function.applyAsDouble(far) > 0) != positive) {
        return Math.exp(
            Roots.between(
                y -> function.applyAsDouble(Math.exp(y)), Math.log(near), Math.log(far), 1e-6));
      }
      near = far;
    }
  }

  /** The prevalence below which the infected are treated. */
  public double at(double share) {
    int found = Arrays.binarySearch(susceptible, share);
    int cell = Math.min(susceptible.length - 2, found >= 0 ? found : -found - 2);
    double along = (share - susceptible[cell]) / (susceptible[cell + 1] - susceptible[cell]);
    return prevalence[cell] + along * (prevalence[cell + 1] - prevalence[cell]);
  }

  public boolean treats(double share, double infected) {
    return infected < at(share);
  }

  public boolean isConstant() {
    return Arrays.stream(prevalence).distinct().count() == 1;
  }
}

package org.costate.numerics;

import java.util.Comparator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;

/** The highest point found of a function. */
public record Maximum(double argument, double value) {
  private static final int PEAKS_REFINED = 5;
  private static final double RESOLUTION = 1e-8;
  private static final double SAME_VALUE = 1e-12;

  /**
   * Scans the {@code grid}, then closes in on its best peaks. Of equal values the last wins. The
   * function may jump: unlike a library optimizer, this assumes no continuity.
   */
  public static Maximum over(DoubleUnaryOperator function, DoubleStream grid) {
    Maximum[] scan =
        grid.sorted().distinct().mapToObj(x -> at(function, x)).toArray(Maximum[]::new);
    int last = scan.length - 1;
    return IntStream.rangeClosed(0, last)
        .filter(
            i -> scan[i].isPeak(scan[Math.max(0, i - 1)], scan[Math.min(last, i + 1)]) || i == last)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -scan[i].value))
        .limit(PEAKS_REFINED)
        .map(i -> scan[i].refine(function, scan[Math.max(0, i - 1)], scan[Math.min(last, i + 1)]))
        .reduce((one, other) -> one.beats(other) ? one : other)
        .orElseThrow(() -> new ConvergenceException("A search found no peak."));
  }

  /** The one peak of a smooth function between two points, by Brent's method from {@code start}. */
  public static Maximum near(DoubleUnaryOperator function, double from, double start, double to) {
    var peak =
        new BrentOptimizer(1e-9, 1e-8 * (to - from))
            .optimize(
                new MaxEval(500),
                new UnivariateObjectiveFunction(function::applyAsDouble),
                GoalType.MAXIMIZE,
                new SearchInterval(from, to, start));
    return new Maximum(peak.getPoint(), peak.getValue());
  }

  private static Maximum at(DoubleUnaryOperator function, double argument) {
    return new Maximum(argument, function.applyAsDouble(argument));
  }

  private boolean ties(Maximum other) {
    return Math.abs(value - other.value) <= SAME_VALUE * Math.abs(value);
  }

  private boolean beats(Maximum other) {
    return ties(other) ? argument > other.argument : value > other.value;
  }

  /** The ends of a plateau count, since a narrow ridge can hide just beyond one. */
  private boolean isPeak(Maximum before, Maximum after) {
    boolean flat = before.argument < argument && ties(before) && ties(after);
    return !flat && (ties(before) || value > before.value) && (ties(after) || value > after.value);
  }

  /** Golden-section search around this point. */
  private Maximum refine(DoubleUnaryOperator function, Maximum from, Maximum to) {
    Maximum best = this;
    double narrowest = RESOLUTION * to.argument;
    while (to.argument - from.argument > narrowest) {
      boolean right = to.argument - best.argument > best.argument - from.argument;
      Maximum far = right ? to : from;
      Maximum probe = at(function, best.argument + 0.382 * (far.argument - best.argument));
      // On a plateau, move toward its edge.
      boolean better = probe.ties(best) ? !far.ties(best) : probe.value > best.value;
      Maximum edge = better ? best : probe;
      if (better == right) {
        from = edge;
      } else {
        to = edge;
      }
      best = better ? probe : best;
    }
    return best.beats(this) ? best : this;
  }
}

package org.costate.fit.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.numerics.Simplex;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.util.MathArrays;

/**
 * The highest log-likelihood at each value of one parameter, and the 95% interval in which it falls
 * by less than 1.92.
 *
 * @param steps by rising value
 */
public record Profile(End lower, End upper, List<Step> steps) {
  /** The root of twice the fall at the interval's ends. */
  public static final double ROOT = 1.959963984540054;

  /** The fall at the interval's ends. */
  public static final double FALL = ROOT * ROOT / 2;

  /** A step that lies this far above the maximum has found a higher one. */
  public static final double HIGHER = 0.01;

  private static final int MOST_STEPS = 30;

  /**
   * How far past an end a profile is looked at, in distances from the top, while it falls more
   * slowly than a parabola.
   */
  private static final double[] BEYOND = {1, 2, 3.5};

  /** How an interval ends. */
  public enum Reason {
    CROSSING,
    BOUND,
    UNSETTLED
  }

  /** One end of the interval. */
  public record End(double value, Reason reason) {}

  /**
   * The best {@code values} of all parameters with this one held, and how far their log-likelihood
   * lies below the maximum.
   */
  public record Step(double[] values, double fall) {}

  /**
   * The step that is nearest to an end of the interval. {@code place} is that of the held
   * parameter.
   */
  Step at(End end, int place) {
    double value =
        Math.max(
            steps.get(0).values[place],
            Math.min(steps.get(steps.size() - 1).values[place], end.value));
    return steps.stream()
        .min(Comparator.comparingDouble(step -> Math.abs(step.values[place] - value)))
        .orElseThrow();
  }

  /** The step with the highest likelihood. */
  public static Step highest(List<Profile> profiles) {
    return profiles.stream()
        .flatMap(profile -> profile.steps.stream())
        .min(Comparator.comparingDouble(Step::fall))
        .orElseThrow();
  }

  public static List<Profile> all(
      Work work, Coordinates coordinates, Target target, Climb top, Curvature curvature) {
    int size = coordinates.size();
    List<double[]> sides =
        work.each(
            "Profiling",
            2 * size,
            (index, random, usage) ->
                new Side(
                        coordinates,
                        coordinates.height(target, usage),
                        top,
                        curvature,
                        index / 2,
                        index % 2 == 1)
                    .follow(!(target instanceof Surface)));
    List<Profile> profiles =
        IntStream.range(0, size)
            .mapToObj(
                place -> {
                  List<double[]> both = sides.subList(2 * place, 2 * place + 2);
                  List<End> ends =
                      both.stream()
                          .map(side -> new End(side[0], Reason.values()[(int) side[1]]))
                          .toList();
                  Stream<Step> steps =
                      both.stream()
                          .flatMap(
                              side ->
                                  IntStream.iterate(
                                          2,
                                          start -> start < side.length,
                                          start -> start + size + 1)
                                      .mapToObj(
                                          start ->
                                              new Step(
                                                  Arrays.copyOfRange(
                                                      side, start + 1, start + 1 + size),
                                                  side[start])));
                  return new Profile(
                      ends.get(0),
                      ends.get(1),
                      Stream.concat(steps, Stream.of(new Step(top.values(), 0)))
                          .sorted(Comparator.comparingDouble(step -> step.values[place]))
                          .toList());
                })
            .toList();
    List<Step> likely =
        profiles.stream()
            .flatMap(profile -> profile.steps.stream())
            .filter(step -> step.fall < FALL)
            .toList();
    return IntStream.range(0, size)
        .mapToObj(place -> profiles.get(place).covering(likely, place))
        .toList();
  }

  /**
   * Another parameter's profile can come upon a second ridge, and each likely point on it belongs
   * in this interval too.
   */
  private Profile covering(List<Step> likely, int place) {
    DoubleSummaryStatistics seen =
        likely.stream().mapToDouble(step -> step.values[place]).summaryStatistics();
    double slack = 0.02 * (upper.value - lower.value);
    return new Profile(
        seen.getMin() < lower.value - slack ? new End(seen.getMin(), Reason.UNSETTLED) : lower,
        seen.getMax() > upper.value + slack ? new End(seen.getMax(), Reason.UNSETTLED) : upper,
        steps);
  }

  /**
   * Steps outward on the root of twice the fall, which is nearly linear, and then closes in by
   * false position.
   */
  private static final class Side {
    private record Held(double[] point, double fall, boolean converged) {
      double root() {
        return Math.sqrt(2 * Math.max(0, fall));
      }
    }

    /** A step on each side of the interval's end. */
    private record Bracket(Held inner, Held outer) {
      boolean isSharp() {
        return Math.min(ROOT - inner.root(), outer.root() - ROOT) < 0.01;
      }

      /** The share of the way from the inner to the outer at which the end lies. */
      double part() {
        return Double.isFinite(outer.fall)
            ? (ROOT - inner.root()) / (outer.root() - inner.root())
            : 0.5;
      }
    }

    private final Coordinates coordinates;
    private final ToDoubleFunction<double[]> height;
    private final double top;
    private final int place;
    private final boolean upper;
    private final int[] others;
    private final Curvature curvature;
    private final List<Held> held = new ArrayList<>();

    Side(
        Coordinates coordinates,
        ToDoubleFunction<double[]> height,
        Climb top,
        Curvature curvature,
        int place,
        boolean upper) {
      this.coordinates = coordinates;
      this.height = height;
      this.top = top.height();
      this.place = place;
      this.upper = upper;
      this.curvature = curvature;
      others = IntStream.range(0, coordinates.size()).filter(other -> other != place).toArray();
      held.add(new Held(coordinates.point(top.values()), 0, true));
    }

    /**
     * The end, its reason, and each step's fall and values. A surface that was fitted near the top
     * cannot {@code lookBeyond} an end.
     */
    double[] follow(boolean lookBeyond) {
      End end = end(held.get(0));
      for (int dips = 0; lookBeyond && end.reason == Reason.CROSSING; dips++) {
        Optional<Held> further = beyond();
        if (further.isEmpty()) {
          break;
        }
        end = dips < MOST_STEPS ? end(further.get()) : new End(end.value, Reason.UNSETTLED);
      }
      return DoubleStream.concat(
              DoubleStream.of(end.value, end.reason.ordinal()),
              held.stream()
                  .skip(1)
                  .flatMapToDouble(
                      one ->
                          DoubleStream.concat(
                              DoubleStream.of(one.fall),
                              Arrays.stream(coordinates.values(one.point)))))
          .toArray();
    }

    /**
     * A point past the last one that is within the interval again, as where a weekly cycle ripples
     * the likelihood of a date.
     */
    private Optional<Held> beyond() {
      Held last = held.get(held.size() - 1);
      double[] away = MathArrays.ebeSubtract(last.point, held.get(0).point);
      for (double part : BEYOND) {
        double[] guess = MathArrays.ebeAdd(last.point, MathArrays.scale(part, away));
        if (!((coordinates.limit(place, upper) - guess[place]) / away[place] > 0)) {
          break;
        }
        Held next = hold(guess, last);
        if (next.root() < ROOT) {
          return Optional.of(next);
        }
        held.remove(next);
        if (!(next.root() < 0.75 * (1 + part) * ROOT)) {
          break;
        }
      }
      return Optional.empty();
    }

    private End end(Held from) {
      double[] ridge = curvature.covariance().getColumn(place);
      double[] stride =
          MathArrays.scale(
              (upper ? 1 : -1) * Math.min(0.3, 0.7 * Math.sqrt(ridge[place])) / ridge[place],
              ridge);
      Held inner = from;
      for (int strides = 0; strides < MOST_STEPS; strides++) {
        double room = (coordinates.limit(place, upper) - inner.point[place]) / stride[place];
        if (room < 1e-9) {
          return new End(coordinates.bound(place, upper), Reason.BOUND);
        }
        Held next =
            hold(
                MathArrays.ebeAdd(inner.point, MathArrays.scale(Math.min(1, room), stride)), inner);
        if (next.root() >= ROOT) {
          Bracket bracket = narrowed(inner, next);
          // A long stride can lose a curved ridge, so a jump counts only if it is there from close
          // by.
          next = bracket.isSharp() ? bracket.outer : again(bracket);
          if (next.root() >= ROOT) {
            return new End(
                coordinates.value(
                    place, between(bracket.inner, bracket.outer, bracket.part())[place]),
                isFound(bracket) && next.converged ? Reason.CROSSING : Reason.UNSETTLED);
          }
        }
        double gained = next.root() - inner.root();
        stride =
            MathArrays.scale(
                Math.max(0.5, Math.min(2.5, 0.75 / Math.max(1e-9, gained))),
                MathArrays.ebeSubtract(next.point, inner.point));
        inner = next;
      }
      return new End(coordinates.value(place, inner.point[place]), Reason.UNSETTLED);
    }

    private Bracket narrowed(Held inner, Held outer) {
      Bracket bracket = new Bracket(inner, outer);
      for (int tries = 0; tries < MOST_STEPS && !isFound(bracket); tries++) {
        Held next =
            hold(
                between(bracket.inner, bracket.outer, tries % 3 == 2 ? 0.5 : bracket.part()),
                bracket.inner);
        bracket =
            next.root() < ROOT
                ? new Bracket(next, bracket.outer)
                : new Bracket(bracket.inner, next);
      }
      return bracket;
    }

    /** The outer step, taken anew from the inner one. */
    private Held again(Bracket bracket) {
      double[] start = bracket.inner.point.clone();
      start[place] = bracket.outer.point[place];
      Held next = hold(start, bracket.inner);
      held.remove(next.fall < bracket.outer.fall ? bracket.outer : next);
      return next;
    }

    private boolean isFound(Bracket bracket) {
      double end = bracket.outer.point[place];
      return bracket.isSharp()
          || Math.abs(end - bracket.inner.point[place])
              < 1e-3 * Math.abs(end - held.get(0).point[place]);
    }

    private static double[] between(Held one, Held other, double part) {
      return MathArrays.ebeAdd(
          one.point, MathArrays.scale(part, MathArrays.ebeSubtract(other.point, one.point)));
    }

    /**
     * Maximizes over the others, from the guess or from where they stood at the last step,
     * whichever is higher.
     */
    private Held hold(double[] guess, Held last) {
      double[] unmoved = last.point.clone();
      unmoved[place] = guess[place];
      double[] start =
          others.length == 0 || height.applyAsDouble(guess) >= height.applyAsDouble(unmoved)
              ? guess
              : unmoved;
      held.add(
          others.length == 0
              ? new Held(start, top - height.applyAsDouble(start), true)
              : maximize(start, new Curvature(curvature.matrix().getSubMatrix(others, others)), 3));
      return held.get(held.size() - 1);
    }

    /** Where the simplex does not close, the curvature has changed, and is measured again. */
    private Held maximize(double[] start, Curvature known, int attempts) {
      RealMatrix axes = known.axes();
      Simplex best =
          Simplex.maximize(
              move -> height.applyAsDouble(moved(start, axes.operate(move))),
              new double[others.length],
              0.5,
              1e-3,
              100 + 60 * others.length);
      double[] point = moved(start, axes.operate(best.point()));
      if (best.converged() || attempts == 0 || !Double.isFinite(best.value())) {
        return new Held(point, top - best.value(), best.converged());
      }
      return maximize(
          point,
          Curvature.of(move -> height.applyAsDouble(moved(point, move)), new double[others.length]),
          attempts - 1);
    }

    private double[] moved(double[] start, double[] move) {
      double[] point = start.clone();
      IntStream.range(0, others.length).forEach(other -> point[others[other]] += move[other]);
      return point;
    }
  }
}

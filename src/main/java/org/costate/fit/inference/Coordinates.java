package org.costate.fit.inference;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.costate.fit.spec.FreeParameter;
import org.costate.fit.spec.Prior;
import org.hipparchus.util.FastMath;

/** Numbers without bounds, each of a size near 1, that stand for the free parameters. */
public final class Coordinates {
  /** A coordinate beyond this is as good as infinite. */
  private static final double FARTHEST = 10;

  /** Half the length of a range in straight coordinates, about as in those that turn. */
  private static final double HALF_RANGE = 1.5;

  private final List<FreeParameter> parameters;
  private final boolean byPrior;
  private final List<PriorScale> scales;
  private final double[] medians;
  private final double[] spreads;

  private Coordinates(List<FreeParameter> parameters, boolean byPrior) {
    this.parameters = parameters;
    this.byPrior = byPrior;
    scales = parameters.stream().map(one -> new PriorScale(one.prior())).toList();
    medians = parameters.stream().mapToDouble(one -> one.prior().quantile(0.5)).toArray();
    spreads =
        parameters.stream()
            .mapToDouble(one -> one.prior().quantile(0.75) - one.prior().quantile(0.25))
            .toArray();
  }

  /**
   * As in MINUIT, a coordinate turns back at a bound, so that a maximum on a bound is a smooth one
   * and no plateau can trap a search.
   */
  public static Coordinates turningAtBounds(List<FreeParameter> parameters) {
    return new Coordinates(parameters, false);
  }

  /** Those in which the prior is roughly standard normal. */
  public static Coordinates ofPrior(List<FreeParameter> parameters) {
    return new Coordinates(parameters, true);
  }

  public int size() {
    return medians.length;
  }

  public double[] values(double[] point) {
    return IntStream.range(0, size()).mapToDouble(place -> value(place, point[place])).toArray();
  }

  double value(int place, double coordinate) {
    Prior prior = parameters.get(place).prior();
    double sinh = StrictMath.sinh(Math.max(-FARTHEST, Math.min(FARTHEST, coordinate)));
    double bound = Double.isFinite(prior.min()) ? prior.min() : prior.max();
    return parameters
        .get(place)
        .admissible(
            byPrior
                ? scales.get(place).value(coordinate)
                : prior.isBounded()
                    ? prior.between((1 + StrictMath.sin(coordinate)) / 2)
                    : Double.isFinite(bound)
                        ? bound + (medians[place] - bound) * sinh * sinh
                        : medians[place] + spreads[place] * sinh);
  }

  /** The inverse of {@link #values}. */
  public double[] point(double[] values) {
    return IntStream.range(0, size())
        .mapToDouble(
            place -> {
              Prior prior = parameters.get(place).prior();
              double bound = Double.isFinite(prior.min()) ? prior.min() : prior.max();
              double value = values[place];
              if (byPrior) {
                return scales.get(place).coordinate(value);
              }
              double coordinate =
                  prior.isBounded()
                      ? StrictMath.asin(Math.max(-1, Math.min(1, 2 * prior.position(value) - 1)))
                      : Double.isFinite(bound)
                          ? Math.signum(medians[place] - bound)
                              * FastMath.asinh(
                                  Math.sqrt(
                                      Math.max(0, (value - bound) / (medians[place] - bound))))
                          : FastMath.asinh((value - medians[place]) / spreads[place]);
              return Math.max(-FARTHEST, Math.min(FARTHEST, coordinate));
            })
        .toArray();
  }

  /** A point with its turns taken out. They would bend a straight ridge that meets a bound. */
  double[] straightened(double[] point) {
    return IntStream.range(0, size())
        .mapToDouble(
            place -> {
              Prior prior = parameters.get(place).prior();
              double sinh = StrictMath.sinh(point[place]);
              return prior.isBounded()
                  ? HALF_RANGE * StrictMath.sin(point[place])
                  : hasBound(prior) ? FastMath.asinh(sinh * sinh) / 2 : point[place];
            })
        .toArray();
  }

  /** The inverse of {@link #straightened}. Beyond a bound it is not a number. */
  double[] turned(double[] straight) {
    return IntStream.range(0, size())
        .mapToDouble(
            place -> {
              Prior prior = parameters.get(place).prior();
              return prior.isBounded()
                  ? StrictMath.asin(straight[place] / HALF_RANGE)
                  : hasBound(prior)
                      ? FastMath.asinh(Math.sqrt(StrictMath.sinh(2 * straight[place])))
                      : straight[place];
            })
        .toArray();
  }

  private static boolean hasBound(Prior prior) {
    return Double.isFinite(prior.min()) || Double.isFinite(prior.max());
  }

  /** Where a coordinate that turns at bounds meets the upper or the lower one. */
  double limit(int place, boolean upper) {
    Prior prior = parameters.get(place).prior();
    return (upper ? 1 : -1)
        * (prior.isBounded() ? Math.PI / 2 : Double.isFinite(prior.bound(upper)) ? 0 : FARTHEST);
  }

  double bound(int place, boolean upper) {
    return parameters.get(place).prior().bound(upper);
  }

  /**
   * What is added to the log-likelihood: the prior's log-density, or else a slope that leads back
   * from infinity.
   */
  double logWeight(double[] point) {
    return -IntStream.range(0, size())
        .mapToDouble(
            place ->
                byPrior
                    ? -scales.get(place).logDensity(point[place])
                    : parameters.get(place).prior().isBounded()
                        ? 0
                        : Math.max(0, Math.abs(point[place]) - FARTHEST))
        .sum();
  }

  /** The function to maximize, of a target that needs no seed. */
  ToDoubleFunction<double[]> height(Target target, Usage usage) {
    return point -> target.at(values(point), 0, usage) + logWeight(point);
  }
}

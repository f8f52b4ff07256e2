package org.costate.fit.inference;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.costate.fit.spec.FreeParameter;
import org.costate.fit.spec.Prior;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.util.FastMath;

/** Numbers without bounds, each of a size near 1, that stand for the free parameters. */
public final class Coordinates {
  /** A coordinate beyond this is as good as infinite. */
  private static final double FARTHEST = 10;

  private static final NormalDistribution NORMAL = new NormalDistribution();

  private final List<FreeParameter> parameters;
  private final boolean byPrior;
  private final double[] medians;
  private final double[] spreads;

  private Coordinates(List<FreeParameter> parameters, boolean byPrior) {
    this.parameters = parameters;
    this.byPrior = byPrior;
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

  /** Those in which the prior is standard normal. */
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
                ? prior.quantile(NORMAL.cumulativeProbability(coordinate))
                : isBounded(prior)
                    ? prior.between((1 + StrictMath.sin(coordinate)) / 2)
                    : Double.isFinite(bound)
                        ? bound + (medians[place] - bound) * sinh * sinh
                        : medians[place] + spreads[place] * sinh);
  }

  private static boolean isBounded(Prior prior) {
    return Double.isFinite(prior.min()) && Double.isFinite(prior.max());
  }

  /** The inverse of {@link #values}. */
  public double[] point(double[] values) {
    return IntStream.range(0, size())
        .mapToDouble(
            place -> {
              Prior prior = parameters.get(place).prior();
              double bound = Double.isFinite(prior.min()) ? prior.min() : prior.max();
              double value = values[place];
              double coordinate =
                  byPrior
                      ? NORMAL.inverseCumulativeProbability(
                          Math.max(1e-9, Math.min(1 - 1e-9, prior.shareBelow(value))))
                      : isBounded(prior)
                          ? StrictMath.asin(
                              Math.max(-1, Math.min(1, 2 * prior.position(value) - 1)))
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

  /** Where a coordinate that turns at bounds meets the upper or the lower one. */
  double limit(int place, boolean upper) {
    Prior prior = parameters.get(place).prior();
    return (upper ? 1 : -1)
        * (isBounded(prior) ? Math.PI / 2 : Double.isFinite(prior.bound(upper)) ? 0 : FARTHEST);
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
                    ? point[place] * point[place] / 2
                    : isBounded(parameters.get(place).prior())
                        ? 0
                        : Math.max(0, Math.abs(point[place]) - FARTHEST))
        .sum();
  }

  /** The function to maximize, of a target that needs no seed. */
  ToDoubleFunction<double[]> height(Target target, Usage usage) {
    return point -> target.at(values(point), 0, usage) + logWeight(point);
  }
}

package org.costate.fit.inference;

import org.costate.fit.spec.Prior;
import org.hipparchus.distribution.continuous.NormalDistribution;

/**
 * A coordinate without bounds in which a prior is roughly standard normal. It is a closed form, and
 * the prior enters by its density, so it reaches as far into a tail as the data ask.
 */
final class PriorScale {
  private static final NormalDistribution NORMAL = new NormalDistribution();

  /** A bound lies at infinity, so a value on it is moved inside by this share. */
  private static final double EDGE = 1e-15;

  private final Prior prior;
  private final double median;

  /** The only finite one, if there is just one. */
  private final double bound;

  private final double spread;

  PriorScale(Prior prior) {
    this.prior = prior;
    median = prior.quantile(0.5);
    bound = Double.isFinite(prior.min()) ? prior.min() : prior.max();
    // A prior can be narrower than the rounding of its median.
    spread =
        Math.max(
            EDGE, Math.abs(unbounded(prior.quantile(0.84)) - unbounded(prior.quantile(0.16))) / 2);
  }

  private double unbounded(double value) {
    return Double.isFinite(bound)
        ? StrictMath.log(Math.max(EDGE, (value - bound) / (median - bound)))
        : value - median;
  }

  double value(double coordinate) {
    if (prior.isBounded()) {
      return prior.between(NORMAL.cumulativeProbability(coordinate));
    }
    return Double.isFinite(bound)
        ? bound + (median - bound) * StrictMath.exp(spread * coordinate)
        : median + spread * coordinate;
  }

  double coordinate(double value) {
    return prior.isBounded()
        ? NORMAL.inverseCumulativeProbability(
            Math.max(EDGE, Math.min(1 - EDGE, prior.position(value))))
        : unbounded(value) / spread;
  }

  /** Of the coordinate, up to a constant. */
  double logDensity(double coordinate) {
    double logSlope =
        prior.isBounded()
            ? -coordinate * coordinate / 2
            : Double.isFinite(bound) ? spread * coordinate : 0;
    double log =
        logSlope + prior.shape().map(shape -> shape.logDensity(value(coordinate))).orElse(0.0);
    return log < Double.POSITIVE_INFINITY ? log : Double.NEGATIVE_INFINITY;
  }
}

package org.costate.fit.spec;

import java.util.Optional;
import org.hipparchus.distribution.RealDistribution;

/**
 * What is known of a number before the data: a distribution that is cut off at {@code min} and
 * {@code max}.
 *
 * @param shape empty for one that is flat, on a logarithmic scale if {@code log}
 */
public record Prior(double min, double max, boolean log, Optional<RealDistribution> shape) {
  public boolean isBounded() {
    return Double.isFinite(min) && Double.isFinite(max);
  }

  public double bound(boolean upper) {
    return upper ? max : min;
  }

  /** For shares well inside 0 and 1, since the library finds it only to 1e-15 of the weight. */
  public double quantile(double share) {
    if (shape.isEmpty()) {
      return between(share);
    }
    double below = below(min);
    return Math.max(
        min, Math.min(max, shape.get().inverseCumulativeProbability(below + share * mass())));
  }

  /** The inverse of {@link #quantile}. */
  public double shareBelow(double value) {
    return shape.isEmpty() ? position(value) : (below(value) - below(min)) / mass();
  }

  /** What the cuts leave of the distribution. */
  double mass() {
    return shape.isEmpty() ? 1 : below(max) - below(min);
  }

  private double below(double value) {
    return Double.isFinite(value)
        ? shape.orElseThrow().cumulativeProbability(value)
        : value > 0 ? 1 : 0;
  }

  /** The value at a share of the way between two finite ends. */
  public double between(double share) {
    return log ? min * StrictMath.pow(max / min, share) : min + share * (max - min);
  }

  /** The inverse of {@link #between}. */
  public double position(double value) {
    return log
        ? StrictMath.log(value / min) / StrictMath.log(max / min)
        : (value - min) / (max - min);
  }
}

package org.costate.statistics;

import org.hipparchus.distribution.continuous.BetaDistribution;
import org.hipparchus.distribution.continuous.TDistribution;

/** A mean with its standard error and 95% interval; what cannot be estimated is not a number. */
public record Estimate(double mean, double standardError, double lower, double upper) {
  private static final double TAIL = 0.025;

  /** With Student's interval. */
  public static Estimate ofMean(double mean, double standardError, long count) {
    if (count < 2) {
      return new Estimate(mean, Double.NaN, Double.NaN, Double.NaN);
    }
    double reach =
        standardError * new TDistribution(count - 1.0).inverseCumulativeProbability(1 - TAIL);
    return new Estimate(mean, standardError, mean - reach, mean + reach);
  }

  /** With Clopper and Pearson's interval, which holds at 0 and 1 too. */
  public static Estimate ofProportion(long successes, long trials) {
    return ofProportion(successes, trials, TAIL);
  }

  static Estimate ofProportion(long successes, long trials, double tail) {
    double share = (double) successes / trials;
    double failures = (double) (trials - successes);
    return new Estimate(
        share,
        trials < 2 ? Double.NaN : Math.sqrt(share * (1 - share) / (trials - 1.0)),
        successes == 0 ? 0 : quantile((double) successes, failures + 1, tail),
        failures == 0 ? 1 : quantile(successes + 1.0, failures, 1 - tail));
  }

  private static double quantile(double alpha, double beta, double level) {
    return new BetaDistribution(alpha, beta, 1e-13).inverseCumulativeProbability(level);
  }

  public double halfWidth() {
    return (upper - lower) / 2;
  }

  public Estimate plus(double constant) {
    return new Estimate(mean + constant, standardError, lower + constant, upper + constant);
  }

  /** The estimate of {@code constant} minus this quantity. */
  public Estimate subtractedFrom(double constant) {
    return new Estimate(constant - mean, standardError, constant - upper, constant - lower);
  }
}

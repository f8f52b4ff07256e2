package org.costate.statistics;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * The least-squares line through the logarithms of several means.
 *
 * @param exponent its interval is for the Monte Carlo error, not for any bend in the true curve
 * @param factor the fitted mean where the argument is 1
 * @param largestResidual how far the furthest point lies from the line, in standard errors
 * @param bends whether that is too far for chance, by Bonferroni's bound
 */
public record PowerLaw(Estimate exponent, double factor, double largestResidual, boolean bends) {
  private static final double FALSE_ALARMS = 0.001;

  /**
   * The points share their random streams, so each error comes from the replications' joint
   * influence: the delta method.
   *
   * @param values gives the replications of a point; the same number for each
   */
  public static PowerLaw fit(double[] arguments, IntFunction<double[]> values) {
    double center = Arrays.stream(arguments).map(Math::log).average().orElseThrow();
    double[] logs = Arrays.stream(arguments).map(one -> Math.log(one) - center).toArray();
    double spread = Arrays.stream(logs).map(log -> log * log).sum();
    int runs = values.apply(0).length;
    double[] slopes = new double[runs];
    double[] levels = new double[runs];
    for (int point = 0; point < logs.length; point++) {
      double[] own = linearizedLogs(values.apply(point));
      for (int run = 0; run < runs; run++) {
        slopes[run] += logs[point] / spread * own[run];
        levels[run] += own[run] / logs.length;
      }
    }
    double largest = 0;
    for (int point = 0; point < logs.length; point++) {
      double[] own = linearizedLogs(values.apply(point));
      double log = logs[point];
      Arrays.setAll(own, run -> own[run] - levels[run] - slopes[run] * log);
      Estimate residual = mean(own);
      // A line through two points misses them by rounding alone.
      if (Math.abs(residual.mean()) > 1e-9) {
        largest = Math.max(largest, Math.abs(residual.mean()) / residual.standardError());
      }
    }
    Estimate slope = mean(slopes);
    return new PowerLaw(
        slope,
        Math.exp(mean(levels).mean() - slope.mean() * center),
        largest,
        runs > 1
            && largest
                > new TDistribution(runs - 1.0)
                    .inverseCumulativeProbability(1 - FALSE_ALARMS / (2 * logs.length)));
  }

  /** The logarithm of the mean, plus each replication's influence on it. */
  private static double[] linearizedLogs(double[] values) {
    double mean = Arrays.stream(values).average().orElse(Double.NaN);
    return Arrays.stream(values).map(value -> Math.log(mean) + value / mean - 1).toArray();
  }

  private static Estimate mean(double[] values) {
    RunningMean tally = new RunningMean();
    Arrays.stream(values).forEach(tally::add);
    return tally.estimate();
  }
}

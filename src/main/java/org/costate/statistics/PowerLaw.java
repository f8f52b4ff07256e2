package org.costate.statistics;

import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * The least-squares line through the logarithms of several means.
 *
 * @param exponent its interval is for the Monte Carlo error, not for any bend in the true curve
 * @param factor the fitted mean where the argument is 1
 */
public record PowerLaw(Estimate exponent, double factor) {
  /**
   * The points share their random streams, so the error comes from each replication's joint
   * influence on the slope: the delta method.
   *
   * @param values gives the replications of a point; the same number for each
   */
  public static PowerLaw fit(double[] arguments, IntFunction<double[]> values) {
    double[] logs = Arrays.stream(arguments).map(Math::log).toArray();
    double center = Arrays.stream(logs).average().orElseThrow();
    double spread = Arrays.stream(logs).map(log -> (log - center) * (log - center)).sum();
    double slope = 0;
    double level = 0;
    double[] influence = new double[0];
    for (int point = 0; point < logs.length; point++) {
      double[] own = values.apply(point);
      double mean = Arrays.stream(own).average().orElse(Double.NaN);
      double weight = (logs[point] - center) / spread;
      slope += weight * Math.log(mean);
      level += Math.log(mean) / logs.length;
      influence = Arrays.copyOf(influence, own.length);
      for (int run = 0; run < own.length; run++) {
        influence[run] += weight * own[run] / mean;
      }
    }
    RunningMean tally = new RunningMean();
    Arrays.stream(influence).forEach(tally::add);
    return new PowerLaw(
        Estimate.ofMean(slope, tally.standardError(), influence.length),
        Math.exp(level - slope * center));
  }
}

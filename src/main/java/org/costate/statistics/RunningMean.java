package org.costate.statistics;

import org.hipparchus.stat.descriptive.moment.Mean;
import org.hipparchus.stat.descriptive.moment.Variance;

/** A running mean and variance. Values that are not numbers do not apply, and are skipped. */
public final class RunningMean {
  private final Mean mean = new Mean();
  private final Variance variance = new Variance();

  public void add(double value) {
    if (!Double.isNaN(value)) {
      mean.increment(value);
      variance.increment(value);
    }
  }

  public long count() {
    return mean.getN();
  }

  public double mean() {
    return mean.getResult();
  }

  public double variance() {
    return variance.getResult();
  }

  public double standardError() {
    return count() < 2 ? Double.NaN : Math.sqrt(variance() / (double) count());
  }

  public Estimate estimate() {
    return Estimate.ofMean(mean(), standardError(), count());
  }
}

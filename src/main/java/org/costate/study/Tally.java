package org.costate.study;

import org.hipparchus.stat.descriptive.moment.Mean;
import org.hipparchus.stat.descriptive.moment.Variance;

/** A running mean and variance. Values that are not numbers do not apply, and are skipped. */
final class Tally {
  private final Mean mean = new Mean();
  private final Variance variance = new Variance();

  void add(double value) {
    if (!Double.isNaN(value)) {
      mean.increment(value);
      variance.increment(value);
    }
  }

  long count() {
    return mean.getN();
  }

  double mean() {
    return mean.getResult();
  }

  double variance() {
    return variance.getResult();
  }

  double standardError() {
    return count() < 2 ? Double.NaN : Math.sqrt(variance() / (double) count());
  }

  Estimate estimate() {
    return Estimate.ofMean(mean(), standardError(), count());
  }
}

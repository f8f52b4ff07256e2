package org.costate.statistics;

/** The mean difference between replications that met the same luck. */
public final class Contrast {
  private final boolean probability;
  private final RunningMean difference = new RunningMean();
  private long gained;
  private long lost;

  /** With {@code probability}, every value is 0 or 1. */
  public Contrast(boolean probability) {
    this.probability = probability;
  }

  public void add(double value, double baseline) {
    difference.add(value - baseline);
    gained += value > baseline ? 1 : 0;
    lost += value < baseline ? 1 : 0;
  }

  /**
   * For a probability the interval joins Clopper and Pearson's 97.5% intervals for the chances of a
   * gain and a loss, so that it holds even if no pair differs.
   */
  public Estimate estimate() {
    if (!probability) {
      return difference.estimate();
    }
    long pairs = difference.count();
    Estimate up = Estimate.ofProportion(gained, pairs, 0.0125);
    Estimate down = Estimate.ofProportion(lost, pairs, 0.0125);
    return new Estimate(
        up.mean() - down.mean(),
        difference.standardError(),
        up.lower() - down.upper(),
        up.upper() - down.lower());
  }
}

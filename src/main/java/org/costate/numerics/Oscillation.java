package org.costate.numerics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The level of prevalence over a long time: its mean, its range, and its cycle if it has one.
 *
 * @param period the mean time between rises through the middle; not a number without a cycle
 */
public record Oscillation(double mean, double lowest, double highest, double period) {
  /**
   * Swings below this share of the mean are chatter on a threshold or a finite population's noise.
   */
  private static final double NOTICEABLE = 5e-3;

  public static final Oscillation UNMEASURED = steady(Double.NaN);

  public static Oscillation steady(double level) {
    return new Oscillation(level, level, level, Double.NaN);
  }

  /** A cycle, unless it is too slight to count as one. */
  public static Oscillation between(double mean, double lowest, double highest, double period) {
    return highest - lowest < 2 * NOTICEABLE * mean
        ? steady(mean)
        : new Oscillation(mean, lowest, highest, period);
  }

  /** Of prevalence at evenly spaced times. */
  public static Oscillation of(double[] prevalence, double spacing) {
    var range = Arrays.stream(prevalence).summaryStatistics();
    double amplitude = (range.getMax() - range.getMin()) / 2;
    double middle = range.getMin() + amplitude;
    List<Integer> rises = new ArrayList<>();
    boolean low = false;
    for (int i = 0; i < prevalence.length; i++) {
      // A rise counts only after a real trough, so that noise around the middle makes none.
      if (low && prevalence[i] > middle) {
        rises.add(i);
      }
      low = prevalence[i] < middle - amplitude / 3 || (low && prevalence[i] <= middle);
    }
    if (rises.size() < 3 || amplitude < NOTICEABLE * range.getAverage()) {
      return new Oscillation(range.getAverage(), range.getMin(), range.getMax(), Double.NaN);
    }
    int first = rises.get(0);
    int last = rises.get(rises.size() - 1);
    return new Oscillation(
        Arrays.stream(prevalence, first, last).average().orElseThrow(),
        range.getMin(),
        range.getMax(),
        (last - first) * spacing / (rises.size() - 1));
  }

  /** Half the distance from trough to peak. */
  public double amplitude() {
    return (highest - lowest) / 2;
  }

  public boolean cycles() {
    return !Double.isNaN(period);
  }

  public boolean isSteady() {
    return lowest == highest;
  }
}

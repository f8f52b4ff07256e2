package org.costate.theory.mixed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The long-run level of prevalence, and its cycle if it has one.
 *
 * @param amplitude half the distance from trough to peak
 * @param period the mean time between rises through the middle; not a number without a cycle
 */
public record Swings(double mean, double amplitude, double period) {
  /**
   * Swings below this share of the mean are a time step's chatter or a finite population's noise.
   */
  private static final double NOTICEABLE = 5e-3;

  public static final Swings UNMEASURED = new Swings(Double.NaN, Double.NaN, Double.NaN);

  /** Of prevalence at evenly spaced times. */
  public static Swings of(double[] prevalence, double spacing) {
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
      return new Swings(range.getAverage(), amplitude, Double.NaN);
    }
    int first = rises.get(0);
    int last = rises.get(rises.size() - 1);
    return new Swings(
        Arrays.stream(prevalence, first, last).average().orElseThrow(),
        amplitude,
        (last - first) * spacing / (rises.size() - 1));
  }

  public boolean cycles() {
    return !Double.isNaN(period);
  }
}

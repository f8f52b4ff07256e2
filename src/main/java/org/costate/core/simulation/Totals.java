package org.costate.core.simulation;

/**
 * What has accrued so far.
 *
 * @param welfare discounted, per head
 * @param outlay discounted public spending per head
 * @param peak the most infected at one time
 * @param extinctionTime not a number while someone is infected
 * @param peaks by state, the most in it at one time; empty where the engine does not keep them
 */
public record Totals(
    double welfare,
    double outlay,
    long transitions,
    long infections,
    int peak,
    double extinctionTime,
    int[] peaks) {
  private static final int[] NO_PEAKS = {};

  public Totals {
    peaks = peaks.length == 0 ? NO_PEAKS : peaks;
  }

  public Totals(
      double welfare,
      double outlay,
      long transitions,
      long infections,
      int peak,
      double extinctionTime) {
    this(welfare, outlay, transitions, infections, peak, extinctionTime, NO_PEAKS);
  }
}

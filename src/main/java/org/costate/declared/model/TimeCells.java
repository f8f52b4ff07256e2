package org.costate.declared.model;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.costate.numerics.Quadrature;

/**
 * Spans of time in which every part of the formulas is monotone, and makes at most a quarter of its
 * way from one turn to the next.
 *
 * @param times one more than there are cells
 * @param moves by cell, the largest such share
 */
public record TimeCells(double[] times, double[] moves) {
  /** Over this share of a cell, the formulas are as good as linear in the time. */
  private static final double LINEAR = 1e-3;

  /** The first cell that ends after a time. */
  public int after(double time) {
    int found = Arrays.binarySearch(times, time);
    return Math.max(0, Math.min(moves.length - 1, found >= 0 ? found : -found - 2));
  }

  /** The share of its way that the fastest part makes per unit of time. */
  public double speedAt(double time) {
    int cell = after(time);
    return moves[cell] / (times[cell + 1] - times[cell]);
  }

  /** Adds the integrals of some figures that depend on the time through the formulas. */
  public void integrate(DoubleFunction<double[]> figures, double from, double to, double[] sums) {
    double start = from;
    for (int cell = after(from); start < to; cell++) {
      double end = cell + 1 < moves.length ? Math.min(to, times[cell + 1]) : to;
      Quadrature.add(figures, start, end, sums);
      start = end;
    }
  }

  /** Whether the value at its middle stands for a span. */
  public boolean isBrief(double from, double to) {
    int cell = after(from);
    return to <= times[cell + 1] && to - from <= LINEAR * (times[cell + 1] - times[cell]);
  }
}

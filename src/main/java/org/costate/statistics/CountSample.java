package org.costate.statistics;

import java.util.Arrays;

/** Exact quantiles of counts, kept as a list or as a histogram, whichever is smaller. */
public final class CountSample {
  private final int[] cells;
  private final boolean histogram;
  private int size;
  private boolean sorted;

  public CountSample(int capacity, int largest) {
    histogram = largest < capacity;
    cells = new int[histogram ? largest + 1 : capacity];
  }

  public void add(int count) {
    if (histogram) {
      cells[count]++;
    } else {
      cells[size] = count;
      sorted = false;
    }
    size++;
  }

  /** Interpolated between order statistics, as R and NumPy do by default. */
  public double quantile(double level) {
    double position = level * (size - 1);
    int below = ranked((int) position);
    return below + (position - Math.floor(position)) * (ranked((int) Math.ceil(position)) - below);
  }

  private int ranked(int rank) {
    if (histogram) {
      int count = 0;
      for (int seen = cells[0]; seen <= rank; seen += cells[count]) {
        count++;
      }
      return count;
    }
    if (!sorted) {
      Arrays.sort(cells, 0, size);
      sorted = true;
    }
    return cells[rank];
  }
}

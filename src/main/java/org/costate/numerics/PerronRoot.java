package org.costate.numerics;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;

/**
 * The spectral radius of a matrix with no negative entry. Every step keeps it between two bounds,
 * whereas the QR algorithm can fail on a matrix of rank one and loses digits at a repeated root.
 */
public final class PerronRoot {
  private static final double TOLERANCE = 1e-13;
  private static final int POWER_STEPS = 100;

  private PerronRoot() {}

  /** An infinite entry counts only if it lies on a cycle. */
  public static double of(double[][] matrix) {
    double[][] finite = new double[matrix.length][];
    for (int row = 0; row < matrix.length; row++) {
      finite[row] = matrix[row].clone();
      for (int column = 0; column < matrix.length; column++) {
        boolean infinite = Double.isInfinite(matrix[row][column]);
        if (Double.isNaN(matrix[row][column])
            || (infinite && leads(matrix, column, row, new BitSet()))) {
          return matrix[row][column];
        }
        finite[row][column] = infinite ? 0 : matrix[row][column];
      }
    }
    return ofFinite(finite);
  }

  private static boolean leads(double[][] matrix, int from, int to, BitSet seen) {
    seen.set(from);
    for (int next = 0; next < matrix.length && !seen.get(to); next++) {
      if (matrix[from][next] > 0 && !seen.get(next) && leads(matrix, next, to, seen)) {
        return true;
      }
    }
    return seen.get(to);
  }

  /**
   * The power method gives Collatz and Wielandt's bounds. Bisection closes them where it is slow.
   */
  private static double ofFinite(double[][] matrix) {
    double[] vector = new double[matrix.length];
    Arrays.fill(vector, 1);
    double lower = 0;
    double upper = Double.MAX_VALUE;
    for (int step = 0; step < POWER_STEPS && isOpen(lower, upper); step++) {
      double[] next = new double[vector.length];
      DoubleSummaryStatistics growth = new DoubleSummaryStatistics();
      for (int row = 0; row < next.length; row++) {
        for (int column = 0; column < next.length; column++) {
          next[row] += matrix[row][column] * vector[column];
        }
        if (vector[row] > 0) {
          growth.accept(next[row] / vector[row]);
        }
      }
      double largest = Arrays.stream(next).max().orElse(0);
      if (largest == 0) {
        return 0;
      }
      lower = Math.max(lower, growth.getMin());
      upper = Math.min(upper, growth.getMax());
      Arrays.setAll(vector, row -> next[row] / largest);
      // An entry near underflow has lost the digits that the bounds rest on.
      if (Arrays.stream(vector).anyMatch(entry -> entry > 0 && entry < 1e-100)) {
        break;
      }
    }
    while (isOpen(lower, upper)) {
      double middle = (lower + upper) / 2;
      if (isBelow(matrix, middle)) {
        upper = middle;
      } else {
        lower = middle;
      }
    }
    return (lower + upper) / 2;
  }

  private static boolean isOpen(double lower, double upper) {
    return upper - lower > TOLERANCE * upper + Double.MIN_NORMAL;
  }

  /**
   * The radius of A is below λ exactly if Gaussian elimination of λI − A meets only positive
   * pivots.
   */
  private static boolean isBelow(double[][] matrix, double bound) {
    double[][] left = Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
    for (int place = 0; place < left.length; place++) {
      double pivot = bound - left[place][place];
      if (!(pivot > 0)) {
        return false;
      }
      for (int row = place + 1; row < left.length; row++) {
        double factor = left[row][place] / pivot;
        for (int column = place + 1; column < left.length && factor > 0; column++) {
          left[row][column] += factor * left[place][column];
        }
      }
    }
    return true;
  }
}

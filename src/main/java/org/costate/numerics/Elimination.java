package org.costate.numerics;

/**
 * Gaussian elimination without pivoting, in place. The systems here are small and near to
 * M-matrices, for which this keeps the relative accuracy of a share of 10⁻³⁰; a library's row
 * exchanges would lose it.
 */
public final class Elimination {
  private Elimination() {}

  /** Both are stored by rows. The pivots are left on the diagonal of {@code matrix}. */
  public static void solve(double[] matrix, int size, double[] right, int columns) {
    for (int pivot = 0; pivot < size; pivot++) {
      for (int row = pivot + 1; row < size; row++) {
        if (matrix[row * size + pivot] != 0) {
          double factor = matrix[row * size + pivot] / matrix[pivot * size + pivot];
          subtract(matrix, row * size, pivot * size, pivot + 1, size, factor);
          subtract(right, row * columns, pivot * columns, 0, columns, factor);
        }
      }
    }
    for (int row = size - 1; row >= 0; row--) {
      for (int later = row + 1; later < size; later++) {
        if (matrix[row * size + later] != 0) {
          subtract(right, row * columns, later * columns, 0, columns, matrix[row * size + later]);
        }
      }
      double inverse = 1 / matrix[row * size + row];
      for (int column = 0; column < columns; column++) {
        right[row * columns + column] *= inverse;
      }
    }
  }

  private static void subtract(
      double[] cells, int target, int source, int from, int to, double factor) {
    for (int column = from; column < to; column++) {
      cells[target + column] -= factor * cells[source + column];
    }
  }

  /**
   * Sets {@code matrix} to I − diag(steps)·J, where J begins at {@code first} in {@code jacobian}.
   */
  public static void implicit(double[] matrix, double[] steps, double[] jacobian, int first) {
    int size = steps.length;
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < size; column++) {
        matrix[row * size + column] = -steps[row] * jacobian[first + row * size + column];
      }
      matrix[row * size + row] += 1;
    }
  }
}

package org.costate.formula;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The derivatives of some expressions that are not always zero, row by row. */
public record Jacobian(int[] rows, int[] columns, int[] nodes) {
  /** A row for each root, and a column for each of {@code count} inputs from {@code first} on. */
  public static Jacobian of(Tape tape, int[] roots, int first, int count) {
    IntUnaryOperator node = cell -> tape.derivative(roots[cell / count], first + cell % count);
    int[] cells =
        IntStream.range(0, roots.length * count)
            .filter(cell -> tape.valueOf(node.applyAsInt(cell)) != 0)
            .toArray();
    return new Jacobian(
        IntStream.of(cells).map(cell -> cell / count).toArray(),
        IntStream.of(cells).map(cell -> cell % count).toArray(),
        IntStream.of(cells).map(node).toArray());
  }

  /** Adds the product with {@code vector} to {@code sums}. The entries begin at {@code first}. */
  public void addProduct(double[] entries, int first, double[] vector, double[] sums) {
    for (int entry = 0; entry < rows.length; entry++) {
      sums[rows[entry]] += entries[first + entry] * vector[columns[entry]];
    }
  }
}

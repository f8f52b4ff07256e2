package org.costate.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Matrices whose roots are known, and on which the QR algorithm or the power method fails. */
class PerronRootTest {
  private static double[][] matrix(int size, ToDoubleBiFunction<Integer, Integer> entry) {
    return IntStream.range(0, size)
        .mapToObj(
            row ->
                IntStream.range(0, size)
                    .mapToDouble(column -> entry.applyAsDouble(row, column))
                    .toArray())
        .toArray(double[][]::new);
  }

  @Test
  void ofRankOneItIsTheTrace() {
    assertThat(PerronRoot.of(matrix(40, (row, column) -> row + 1.0))).isCloseTo(820, within(1e-9));
  }

  @Test
  void ofATriangleItIsTheLargestOnTheDiagonal() {
    assertThat(
            PerronRoot.of(
                matrix(16, (row, column) -> row > column ? 1.25 : row < column ? 0 : 2.5)))
        .isCloseTo(2.5, within(1e-12));
    assertThat(PerronRoot.of(matrix(120, (row, column) -> row > column ? 1 : 0)))
        .isCloseTo(0, within(1e-300));
  }

  @Test
  void ofACycleItIsTheGeometricMean() {
    assertThat(PerronRoot.of(new double[][] {{0, 1e6, 0}, {0, 0, 8}, {1e-6, 0, 0}}))
        .isCloseTo(2, within(1e-12));
  }

  @Test
  void anInfiniteEntryCountsOnlyOnACycle() {
    double endless = Double.POSITIVE_INFINITY;
    assertThat(PerronRoot.of(new double[][] {{2, endless}, {0, 1}})).isCloseTo(2, within(1e-12));
    assertThat(PerronRoot.of(new double[][] {{2, endless}, {1e-9, 1}})).isInfinite();
  }
}

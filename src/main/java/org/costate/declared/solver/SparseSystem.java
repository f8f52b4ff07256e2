package org.costate.declared.solver;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.costate.core.model.Compartments;
import org.costate.numerics.Elimination;

/**
 * Solves (I − diag(steps)·J)·x = b for a J whose zeros are known in advance, by Gaussian
 * elimination without pivoting, as in {@link Elimination}. The infected compartments go last.
 * Groups meet through them, so all fill stays in their block.
 */
final class SparseSystem {
  private final int[] rows;
  private final int[] order;

  /** By entry of J, its cell. The first cells are the diagonal. */
  private final int[] cells;

  private final int cellCount;

  // By pivot in its order: the rows below and the columns beside it, their cells, and the cells at
  // which those cross.
  private final int[][] below;
  private final int[][] beside;
  private final int[][] belowCells;
  private final int[][] besideCells;
  private final int[][] crossings;

  /**
   * Entries in a row beyond the compartments must come last, and are left out. One may be given
   * twice.
   */
  SparseSystem(Compartments compartments, int[] rows, int[] columns) {
    int size = compartments.size();
    this.rows = IntStream.of(rows).filter(row -> row < size).toArray();
    order =
        IntStream.range(0, size)
            .boxed()
            .sorted(
                Comparator.comparing((Integer part) -> compartments.stateOf(part).isInfected())
                    .thenComparing(part -> part - compartments.susceptibleLike(part)))
            .mapToInt(Integer::intValue)
            .toArray();
    Map<Integer, Integer> numbers = new HashMap<>();
    IntBinaryOperator cell =
        (row, column) -> numbers.computeIfAbsent(row * size + column, any -> numbers.size());
    IntStream.range(0, size).forEach(part -> numbers.put(part * size + part, part));
    cells =
        IntStream.range(0, this.rows.length)
            .map(entry -> cell.applyAsInt(rows[entry], columns[entry]))
            .toArray();
    below = new int[size][];
    beside = new int[size][];
    belowCells = new int[size][];
    besideCells = new int[size][];
    crossings = new int[size][];
    for (int place = 0; place < size; place++) {
      int pivot = order[place];
      int[] across =
          Arrays.stream(order, place + 1, size)
              .filter(column -> numbers.containsKey(pivot * size + column))
              .toArray();
      beside[place] = across;
      below[place] =
          Arrays.stream(order, place + 1, size)
              .filter(row -> numbers.containsKey(row * size + pivot))
              .toArray();
      besideCells[place] =
          IntStream.of(across).map(column -> cell.applyAsInt(pivot, column)).toArray();
      belowCells[place] =
          IntStream.of(below[place]).map(row -> cell.applyAsInt(row, pivot)).toArray();
      crossings[place] =
          IntStream.of(below[place])
              .flatMap(row -> IntStream.of(across).map(column -> cell.applyAsInt(row, column)))
              .toArray();
    }
    cellCount = numbers.size();
  }

  /** Room for one thread's eliminations. Afterward it begins with the pivots, by compartment. */
  double[] workspace() {
    return new double[cellCount];
  }

  /** The entries of J begin at {@code first}. The solution takes the place of {@code right}. */
  void solve(double[] work, double[] steps, double[] entries, int first, double[] right) {
    Arrays.fill(work, 0, order.length, 1);
    Arrays.fill(work, order.length, work.length, 0);
    for (int entry = 0; entry < cells.length; entry++) {
      work[cells[entry]] -= steps[rows[entry]] * entries[first + entry];
    }
    for (int place = 0; place < order.length; place++) {
      int pivot = order[place];
      int[] across = besideCells[place];
      int[] targets = crossings[place];
      for (int down = 0; down < below[place].length; down++) {
        double entry = work[belowCells[place][down]];
        if (entry != 0) {
          double factor = entry / work[pivot];
          right[below[place][down]] -= factor * right[pivot];
          for (int column = 0; column < across.length; column++) {
            work[targets[down * across.length + column]] -= factor * work[across[column]];
          }
        }
      }
    }
    for (int place = order.length - 1; place >= 0; place--) {
      double sum = right[order[place]];
      for (int column = 0; column < beside[place].length; column++) {
        sum -= work[besideCells[place][column]] * right[beside[place][column]];
      }
      right[order[place]] = sum / work[order[place]];
    }
  }
}

package org.costate.declared.model;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.costate.formula.Tape;

/**
 * The parameters by kind of agent and by time, as agents expect them from the start or from a
 * surprise on. Groups and announced events are only ways to fill it; solvers, engines, fits and the
 * console all ask it. A change holds from its time on.
 */
public final class ParameterSchedule {
  /**
   * The values by which a tape simplifies. A coefficient that keeps one is folded, so that k·log(c)
   * vanishes with k.
   */
  private static final List<Double> FOLDED = List.of(0.0, 1.0, 2.0);

  /** What holds from a time on: the scenario's own parameters, and those of each kind. */
  public record Row(double time, Binding common, List<Binding> kinds) {}

  private final List<Row> rows;
  private final double[] times;

  /**
   * By kind and coefficient, its number among the inputs, or −1 less its folded value. Those that
   * always agree share an input.
   */
  private final List<Integer> slots = new ArrayList<>();

  /** By row, the values of those inputs. */
  private final double[][] inputs;

  /** In the order of their times. */
  public ParameterSchedule(List<Row> rows) {
    this.rows = rows;
    times = new double[rows.size()];
    Arrays.setAll(times, row -> rows.get(row).time);
    Map<DoubleBuffer, Integer> columns = new LinkedHashMap<>();
    for (int kind = 0; kind < rows.get(0).kinds.size(); kind++) {
      for (int number = 0; number < rows.get(0).common.coefficients().length; number++) {
        double[] column = new double[times.length];
        boolean constant = true;
        for (int row = 0; row < times.length; row++) {
          column[row] = rows.get(row).kinds.get(kind).coefficients()[number];
          constant &= column[row] == column[0];
        }
        slots.add(
            constant && FOLDED.contains(column[0])
                ? -1 - (int) column[0]
                : columns.computeIfAbsent(DoubleBuffer.wrap(column), any -> columns.size()));
      }
    }
    inputs = new double[times.length][columns.size()];
    columns.forEach(
        (column, slot) -> {
          for (int row = 0; row < times.length; row++) {
            inputs[row][slot] = column.get(row);
          }
        });
  }

  private int rowAt(double time) {
    int found = Arrays.binarySearch(times, time);
    return Math.max(0, found >= 0 ? found : -found - 2);
  }

  public Row at(double time) {
    return rows.get(rowAt(time));
  }

  public List<Row> rows() {
    return rows;
  }

  /** The times at which the parameters jump. */
  public double[] changes() {
    return Arrays.copyOfRange(times, 1, times.length);
  }

  /** The first of them after a time; infinite if there is none. */
  public double nextChange(double time) {
    int next = rowAt(time) + 1;
    return next < times.length ? times[next] : Double.POSITIVE_INFINITY;
  }

  /** Schedules that agree in this can share their programs. */
  List<Integer> slots() {
    return slots;
  }

  double[] inputsAt(double time) {
    return inputs[rowAt(time)];
  }

  int nodeOf(int kind, int coefficient, Tape tape, Inputs layout) {
    int slot = slots.get(kind * rows.get(0).common.coefficients().length + coefficient);
    return slot < 0 ? tape.constant(-1 - slot) : tape.input(layout.coefficient(slot));
  }
}

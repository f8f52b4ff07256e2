package org.costate.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** Level lines of values on a grid that is stored row by row, by marching squares. */
public record Contours(double[] x, double[] y, double[] value, int columns) {
  /** At a few round levels, each labeled with its value. */
  public List<Mark> marks(String label) {
    var range = Arrays.stream(value).filter(Double::isFinite).summaryStatistics();
    List<Mark> marks = new ArrayList<>();
    if (range.getMax() > range.getMin()) {
      Scales.evenTicks(range.getMin(), range.getMax())
          .forEach(level -> addLevel(marks, label, level));
    }
    return marks;
  }

  private void addLevel(List<Mark> marks, String label, double level) {
    DoubleStream.Builder xs = DoubleStream.builder();
    DoubleStream.Builder ys = DoubleStream.builder();
    for (int cell = 0; cell < value.length - columns; cell++) {
      int[] corners = {cell, cell + 1, cell + 1 + columns, cell + columns, cell};
      int crossings = 0;
      for (int side = 0; side < 4 && cell % columns < columns - 1; side++) {
        int from = corners[side];
        int to = corners[side + 1];
        if ((value[from] > level) != (value[to] > level)) {
          double along = (level - value[from]) / (value[to] - value[from]);
          xs.add(x[from] + along * (x[to] - x[from]));
          ys.add(y[from] + along * (y[to] - y[from]));
          if (++crossings % 2 == 0) {
            xs.add(x[from]);
            ys.add(Double.NaN);
          }
        }
      }
    }
    Mark.Line line =
        new Mark.Line(
            label, xs.build().toArray(), ys.build().toArray(), Ink.BLACK, Mark.Style.FAINT);
    if (line.x().length > 0) {
      int point = line.x().length / 3 * 3 / 4 * 3;
      marks.add(line);
      // A label at the edge would be cut off.
      if (line.x()[point] < x[columns - 1 - columns / 20] && line.y()[point] > y[2 * columns]) {
        marks.add(new Mark.Label(line.x()[point], line.y()[point], Scales.label(level, false)));
      }
    }
  }
}

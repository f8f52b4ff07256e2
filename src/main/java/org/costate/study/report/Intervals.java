package org.costate.study.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.costate.chart.Axis;
import org.costate.chart.Figure;
import org.costate.chart.Ink;
import org.costate.chart.Mark;

/** A chart with a row for each name, and estimates along it. The first name is at the bottom. */
final class Intervals {
  private final List<String> names;
  private final List<Mark> marks = new ArrayList<>();
  private final List<double[]> drawn = new ArrayList<>();

  Intervals(List<String> names) {
    this.names = names;
  }

  private double[] heights(double offset) {
    return IntStream.range(0, names.size()).mapToDouble(row -> row + offset).toArray();
  }

  void add(String label, double[] means, double[] low, double[] high, Ink ink, double offset) {
    double[] heights = heights(offset);
    for (int row = 0; row < heights.length; row++) {
      if (low[row] < high[row]) {
        marks.add(
            new Mark.Line(
                "",
                new double[] {low[row], high[row]},
                new double[] {heights[row], heights[row]},
                ink,
                Mark.Style.SOLID));
      }
    }
    marks.add(new Mark.Dots(label, means, heights, ink, true));
    drawn.addAll(List.of(means, low, high));
  }

  void addHollow(String label, double[] values, Ink ink, double offset) {
    marks.add(new Mark.Dots(label, values, heights(offset), ink, false));
    drawn.add(values);
  }

  void addZero(String label) {
    marks.add(new Mark.Rule(label, 0, Ink.GRAY, Mark.Style.DASHED));
    drawn.add(new double[] {0});
  }

  Figure figure(String name, String title, String caption, String label, boolean percent) {
    return new Figure(
        name,
        title,
        caption,
        Scaling.of(label, percent, false, drawn.stream().flatMapToDouble(DoubleStream::of)),
        Axis.ofRows(names).over(-0.6, names.size() - 0.4),
        marks);
  }
}

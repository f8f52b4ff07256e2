package org.costate.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Amounts by named row, as dots on stems from zero. The first row is at the top. */
public record DotChart(List<String> rows, List<Series> all) {
  /** One amount for each row. */
  public record Series(String label, Ink ink, double[] amounts) {}

  public Figure figure(String name, String title, String caption, String amount) {
    List<Mark> marks = new ArrayList<>();
    for (int place = 0; place < all.size(); place++) {
      Series series = all.get(place);
      double shift = 0.18 * ((all.size() - 1) / 2.0 - place);
      double[] heights =
          IntStream.range(0, rows.size())
              .mapToDouble(row -> rows.size() - 1 - row + shift)
              .toArray();
      for (int row = 0; row < heights.length; row++) {
        marks.add(
            new Mark.Line(
                "",
                new double[] {0, series.amounts[row]},
                new double[] {heights[row], heights[row]},
                series.ink,
                Mark.Style.SOLID));
      }
      marks.add(new Mark.Dots(series.label, series.amounts, heights, series.ink, true));
    }
    DoubleSummaryStatistics range =
        DoubleStream.concat(
                DoubleStream.of(0),
                all.stream().flatMapToDouble(series -> Arrays.stream(series.amounts)))
            .filter(Double::isFinite)
            .summaryStatistics();
    double margin = 0.03 * (range.getMax() - range.getMin());
    List<String> upward = new ArrayList<>(rows);
    Collections.reverse(upward);
    return new Figure(
        name,
        title,
        caption,
        Axis.of(amount).over(range.getMin() - margin, range.getMax() + margin),
        Axis.ofRows(upward),
        marks);
  }
}

package org.costate.chart;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.Range;

/** JFreeChart axes with few, round ticks, written the same in every locale. */
final class Scales {
  static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
  static final Color DARK = new Color(0x222222);

  private Scales() {}

  static ValueAxis of(Axis axis) {
    ValueAxis scale = axis.log() ? logarithmic(axis) : linear(axis);
    scale.setLabel(
        axis.label().isEmpty() ? null : axis.label() + (axis.log() ? ", log scale" : ""));
    if (axis.from() < axis.to()) {
      scale.setRange(axis.from(), axis.to());
    }
    scale.setLabelFont(TEXT);
    scale.setTickLabelFont(TEXT.deriveFont(12f));
    scale.setLabelPaint(DARK);
    scale.setTickLabelPaint(DARK);
    scale.setAxisLinePaint(DARK);
    scale.setTickMarkPaint(DARK);
    scale.setTickLabelInsets(new RectangleInsets(5, 6, 3, 6));
    return scale;
  }

  private static ValueAxis linear(Axis axis) {
    NumberAxis scale =
        new NumberAxis() {
          @Override
          public List<NumberTick> refreshTicks(
              Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
            if (!axis.rows().isEmpty()) {
              return IntStream.range(0, axis.rows().size())
                  .filter(row -> !axis.rows().get(row).isEmpty())
                  .mapToObj(row -> tick(row, axis.rows().get(row), edge))
                  .toList();
            }
            return axis.levels().isEmpty()
                ? ticks(evenTicks(getLowerBound(), getUpperBound()), axis, edge)
                : levelTicks(axis, edge);
          }
        };
    scale.setAutoRangeIncludesZero(false);
    return scale;
  }

  /** At round numbers, wherever those fall between the levels. */
  private static List<NumberTick> levelTicks(Axis axis, RectangleEdge edge) {
    double[] levels = axis.levels().stream().mapToDouble(Double::doubleValue).toArray();
    double low = levels[0];
    double high = levels[levels.length - 1];
    boolean decades = low > 0 && high > 8 * low && levels[levels.length / 2] < (low + high) / 3;
    return (decades ? decadeTicks(new Range(low, high)) : evenTicks(low, high))
        .mapToObj(
            value -> {
              int above =
                  Math.max(
                      1,
                      IntStream.range(0, levels.length)
                          .filter(level -> levels[level] >= value)
                          .findFirst()
                          .orElse(levels.length - 1));
              return tick(
                  above - (levels[above] - value) / (levels[above] - levels[above - 1]),
                  label(value, axis.percent()),
                  edge);
            })
        .toList();
  }

  private static ValueAxis logarithmic(Axis axis) {
    return new LogAxis() {
      @Override
      public List<NumberTick> refreshTicks(
          Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
        return ticks(decadeTicks(getRange()), axis, edge);
      }
    };
  }

  static DoubleStream evenTicks(double from, double to) {
    Range range = new Range(from, to);
    double decade = Math.pow(10, Math.floor(Math.log10(range.getLength() / 7)));
    double step =
        decade
            * DoubleStream.of(1, 2, 5, 10)
                .filter(by -> range.getLength() / (by * decade) <= 7.5)
                .findFirst()
                .orElse(10);
    double first = Math.ceil(range.getLowerBound() / step - 1e-9);
    return IntStream.range(0, 10)
        .mapToDouble(i -> (first + i) * step)
        .filter(at -> at <= range.getUpperBound() + 1e-9 * step);
  }

  private static DoubleStream decadeTicks(Range range) {
    double low = Math.log10(range.getLowerBound());
    double high = Math.log10(range.getUpperBound());
    int every = (int) Math.ceil((high - low) / 7);
    double[] leading = high - low < 2.1 ? new double[] {1, 2, 5} : new double[] {1};
    return IntStream.rangeClosed((int) Math.floor(low), (int) Math.ceil(high))
        .filter(power -> power % every == 0)
        .boxed()
        .flatMapToDouble(power -> Arrays.stream(leading).map(digit -> digit * Math.pow(10, power)))
        .filter(
            at ->
                at >= range.getLowerBound() * (1 - 1e-9)
                    && at <= range.getUpperBound() * (1 + 1e-9));
  }

  private static List<NumberTick> ticks(DoubleStream values, Axis axis, RectangleEdge edge) {
    return values.mapToObj(value -> tick(value, label(value, axis.percent()), edge)).toList();
  }

  static String label(double value, boolean percent) {
    BigDecimal shown =
        new BigDecimal(percent ? 100 * value : value, new MathContext(12)).stripTrailingZeros();
    double size = Math.abs(shown.doubleValue());
    String digits =
        size != 0 && (size < 1e-4 || size >= 1e7)
            ? shown.toString().replace("E+", "e").replace('E', 'e')
            : shown.toPlainString();
    return digits.replace('-', '\u2212') + (percent ? "%" : "");
  }

  private static NumberTick tick(double value, String label, RectangleEdge edge) {
    TextAnchor anchor =
        RectangleEdge.isTopOrBottom(edge)
            ? TextAnchor.TOP_CENTER
            : edge.equals(RectangleEdge.LEFT) ? TextAnchor.CENTER_RIGHT : TextAnchor.CENTER_LEFT;
    return new NumberTick(value, label, anchor, anchor, 0);
  }
}

package org.costate.chart;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One point of a chart's data. What it lacks is not a number.
 *
 * @param y for a band, its lower edge
 * @param upper a band's upper edge
 * @param value a map's
 * @param joined whether it lies on a line or band, and so is read by its x alone
 */
public record Datum(
    int panel, String series, double x, double y, double upper, double value, boolean joined) {
  /** Mark by mark. */
  public static List<Datum> of(Figure figure) {
    return IntStream.range(0, figure.panels().size())
        .boxed()
        .flatMap(
            panel -> figure.panels().get(panel).marks().stream().flatMap(mark -> of(panel, mark)))
        .filter(datum -> Double.isFinite(datum.x) && Double.isFinite(datum.y))
        .toList();
  }

  private static Stream<Datum> of(int panel, Mark mark) {
    if (mark instanceof Mark.Line line) {
      return points(panel, line.label(), line.x(), line.y(), any -> Double.NaN, true);
    }
    if (mark instanceof Mark.Dots dots) {
      return points(panel, dots.label(), dots.x(), dots.y(), any -> Double.NaN, false);
    }
    if (mark instanceof Mark.Cells cells) {
      return points(panel, cells.label(), cells.x(), cells.y(), any -> Double.NaN, false);
    }
    if (mark instanceof Mark.Heat heat) {
      return points(
          panel,
          heat.above().equals(heat.below()) ? heat.above() : "",
          heat.x(),
          heat.y(),
          cell -> heat.value()[cell],
          false);
    }
    if (mark instanceof Mark.Dot dot) {
      return Stream.of(
          new Datum(
              panel,
              (dot.label() + " " + dot.text()).strip(),
              dot.x(),
              dot.y(),
              Double.NaN,
              Double.NaN,
              false));
    }
    if (mark instanceof Mark.Bars bars) {
      return points(
          panel,
          bars.label(),
          IntStream.range(0, bars.heights().length)
              .mapToDouble(bar -> (bars.edges()[bar] + bars.edges()[bar + 1]) / 2)
              .toArray(),
          bars.heights(),
          any -> Double.NaN,
          true);
    }
    return mark instanceof Mark.Ribbon band
        ? IntStream.range(0, band.x().length)
            .mapToObj(
                point ->
                    new Datum(
                        panel,
                        band.label(),
                        band.x()[point],
                        band.low()[point],
                        band.high()[point],
                        Double.NaN,
                        true))
        : Stream.empty();
  }

  private static Stream<Datum> points(
      int panel, String series, double[] x, double[] y, IntToDoubleFunction value, boolean joined) {
    return IntStream.range(0, x.length)
        .mapToObj(
            point ->
                new Datum(
                    panel,
                    series,
                    x[point],
                    y[point],
                    Double.NaN,
                    value.applyAsDouble(point),
                    joined));
  }
}

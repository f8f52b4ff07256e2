package org.costate.chart;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.costate.input.keys.Spacing;

/** Applies a user's style to a figure. A label and a scale of y apply to every panel. */
public final class Restyling {
  private Restyling() {}

  public static Figure apply(ChartStyle style, Figure figure) {
    List<Datum> data = Datum.of(figure);
    List<Figure.Panel> panels =
        IntStream.range(0, figure.panels().size())
            .mapToObj(
                place -> {
                  Figure.Panel panel = figure.panels().get(place);
                  return new Figure.Panel(
                      panel.title(),
                      apply(
                          style.y(),
                          panel.y(),
                          data.stream()
                              .filter(datum -> figure.sideBySide() || datum.panel() == place)
                              .flatMapToDouble(datum -> DoubleStream.of(datum.y(), datum.upper()))),
                      panel.marks());
                })
            .toList();
    return new Figure(
        figure.name(),
        style.title().isEmpty() ? figure.title() : style.title(),
        figure.caption(),
        apply(style.x(), figure.x(), data.stream().mapToDouble(Datum::x)),
        panels,
        figure.sideBySide());
  }

  /** An end that is not given stays, if the spacing allows it, and otherwise fits the data. */
  private static Axis apply(ChartStyle.Scale scale, Axis axis, DoubleStream values) {
    Axis labelled = scale.label().isEmpty() ? axis : axis.labelled(scale.label());
    boolean log = scale.spacing().map(Spacing.LOG::equals).orElse(axis.log());
    if (axis.isListed()
        || (log == axis.log() && Double.isNaN(scale.from()) && Double.isNaN(scale.to()))) {
      return labelled;
    }
    DoubleSummaryStatistics range =
        values.filter(value -> Double.isFinite(value) && (!log || value > 0)).summaryStatistics();
    boolean keeps = log == axis.log() && axis.from() < axis.to();
    double to =
        !Double.isNaN(scale.to())
            ? scale.to()
            : keeps ? axis.to() : range.getMax() + 0.05 * Math.abs(range.getMax());
    double from =
        !Double.isNaN(scale.from()) && (!log || scale.from() > 0)
            ? scale.from()
            : keeps
                ? axis.from()
                : log ? Math.max(range.getMin(), 1e-8 * to) : Math.min(0, range.getMin());
    return from < to
        ? new Axis(labelled.label(), log, axis.percent(), from, to, List.of())
        : labelled;
  }
}

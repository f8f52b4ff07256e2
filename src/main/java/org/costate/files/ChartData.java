package org.costate.files;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.costate.chart.Axis;
import org.costate.chart.Datum;
import org.costate.chart.Drawing;
import org.costate.chart.Figure;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** A chart's numbers: as a CSV file, and as what the report shows under the pointer. */
public final class ChartData {
  /** A line is thinned to about this many points for the pointer. */
  private static final int POINTS = 200;

  private ChartData() {}

  /** Shares are fractions there, even where the chart shows percentages. */
  public static Sheet sheet(Figure figure, String fileName) {
    List<Datum> data = Datum.of(figure);
    IntFunction<Figure.Panel> panel = row -> figure.panels().get(data.get(row).panel());
    Sheet sheet = new Sheet(fileName, data.size());
    sheet
        .columns()
        .add(
            Column.text(
                "panel",
                row ->
                    panel.apply(row).title().isEmpty()
                        ? panel.apply(row).y().label()
                        : panel.apply(row).title()));
    sheet.columns().add(Column.text("series", row -> data.get(row).series()));
    sheet.columns().add(position("x", row -> figure.x(), row -> data.get(row).x()));
    sheet.columns().add(position("y", row -> panel.apply(row).y(), row -> data.get(row).y()));
    return sheet
        .number("upper", row -> data.get(row).upper())
        .number("value", row -> data.get(row).value());
  }

  private static Column<Integer> position(
      String name, IntFunction<Axis> axis, IntToDoubleFunction position) {
    return Column.either(
        name,
        row -> {
          List<String> names = axis.apply(row).rows();
          double at = position.applyAsDouble(row);
          return names.isEmpty()
              ? Json.digits(axis.apply(row).numberAt(at))
              : names.get((int) Math.max(0, Math.min(names.size() - 1, Math.round(at))));
        },
        row -> axis.apply(row).rows().isEmpty());
  }

  /** For report.js, once the drawings have been made. */
  static String forPointer(Figure figure, List<Drawing> drawings) {
    ObjectNode root = JsonNodeFactory.instance.objectNode();
    ArrayNode layouts = root.putArray("layouts");
    for (Drawing drawing : drawings) {
      ArrayNode frames = layouts.addArray();
      drawing.frames().forEach(frame -> numbers(frames.addArray(), Arrays.stream(frame)));
    }
    axis(root.putObject("x"), figure.x());
    ArrayNode panels = root.putArray("panels");
    List<Datum> data = Datum.of(figure);
    for (int place = 0; place < figure.panels().size(); place++) {
      int own = place;
      ObjectNode panel = panels.addObject();
      axis(panel.putObject("y"), figure.panels().get(place).y());
      ArrayNode series = panel.putArray("series");
      data.stream()
          .filter(datum -> datum.panel() == own)
          .collect(
              Collectors.groupingBy(
                  datum -> datum.joined() + " " + Double.isNaN(datum.upper()) + datum.series(),
                  LinkedHashMap::new,
                  Collectors.toList()))
          .values()
          .forEach(all -> series(series.addObject(), all));
    }
    return root.toString();
  }

  private static void series(ObjectNode node, List<Datum> all) {
    Datum first = all.get(0);
    int stride = first.joined() ? 1 + all.size() / POINTS : 1;
    List<Datum> kept =
        IntStream.range(0, all.size())
            .filter(point -> point % stride == 0 || point == all.size() - 1)
            .mapToObj(all::get)
            .toList();
    // A line that turns back, or several with one name, cannot be read by x alone.
    boolean byX =
        first.joined()
            && IntStream.range(1, all.size())
                .allMatch(point -> all.get(point).x() > all.get(point - 1).x());
    node.put("name", first.series()).put("byX", byX);
    numbers(node.putArray("x"), kept.stream().mapToDouble(Datum::x));
    numbers(node.putArray("y"), kept.stream().mapToDouble(Datum::y));
    numbers(
        node.putArray("upper"),
        kept.stream().filter(any -> !Double.isNaN(first.upper())).mapToDouble(Datum::upper));
    numbers(
        node.putArray("value"),
        kept.stream().anyMatch(datum -> !Double.isNaN(datum.value()))
            ? kept.stream().mapToDouble(Datum::value)
            : DoubleStream.empty());
  }

  private static void axis(ObjectNode node, Axis axis) {
    node.put("label", axis.label()).put("log", axis.log()).put("percent", axis.percent());
    axis.rows().forEach(node.putArray("rows")::add);
    numbers(node.putArray("levels"), axis.levels().stream().mapToDouble(Double::doubleValue));
  }

  private static void numbers(ArrayNode list, DoubleStream values) {
    values.forEach(
        value ->
            list.add(
                Double.isFinite(value)
                    ? new BigDecimal(value, new MathContext(5)).stripTrailingZeros()
                    : null));
  }
}

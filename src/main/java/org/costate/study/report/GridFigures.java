package org.costate.study.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.costate.chart.Axis;
import org.costate.chart.Figure;
import org.costate.chart.Ink;
import org.costate.chart.Mark;
import org.costate.files.Format;
import org.costate.study.design.Study;

/** The charts of a grid: bands against one key, maps against two, and intervals for cases. */
record GridFigures(Study study, ReportData data, Slice slice, List<Trend> trends, Labels labels) {
  List<Figure> all() {
    List<Figure> figures = new ArrayList<>();
    // Against one point of a range, the differences would repeat the outcome's own curve.
    boolean contrasts =
        study.hasBaseline()
            && (!slice.x().isNumeric()
                || study.baseline().applyAsInt(0)
                    != study.baseline().applyAsInt(study.design().size() - 1));
    for (OutcomeColumn outcome : data.outcomes()) {
      if (outcome.words().size() == 1 || (outcome.words().isEmpty() && !outcome.varies())) {
        continue;
      }
      // Against a baseline of zero, they would repeat the outcome itself.
      if (contrasts
          && outcome.isNumeric()
          && shown()
              .anyMatch(
                  row ->
                      Math.abs(
                              row.number(outcome.path())
                                  - row.number(OutcomeColumn.DIFFERENCE + outcome.path()))
                          > 1e-9 * Math.abs(row.number(outcome.path())))) {
        figures.addAll(of(outcome, OutcomeColumn.DIFFERENCE));
      }
      figures.addAll(of(outcome, ""));
    }
    if (study.mode() == Study.Mode.SOLVE && slice.x().isNumeric()) {
      new Bifurcation(data, slice, labels).figure().ifPresent(figures::add);
    }
    return figures;
  }

  private List<Figure> of(OutcomeColumn outcome, String prefix) {
    String path = prefix + outcome.path();
    if (shown().map(row -> row.word(path) + (float) row.number(path)).distinct().count() == 1) {
      return List.of();
    }
    String title = outcome.title() + (prefix.isEmpty() ? "" : ", less the baseline's");
    if (!outcome.isNumeric() || slice.isMap()) {
      return List.of(map(outcome, path, title));
    }
    return List.of(
        slice.x().isNumeric() ? bands(outcome, path, title) : intervals(outcome, path, title));
  }

  private Stream<Row> shown() {
    return IntStream.of(slice.rows())
        .boxed()
        .flatMap(
            row ->
                IntStream.of(slice.columns())
                    .mapToObj(column -> data.row(slice.point(column, row))));
  }

  private String label(OutcomeColumn outcome, String path) {
    return labels.of(outcome, path.startsWith(OutcomeColumn.DIFFERENCE));
  }

  /** Says where the figure is highest and lowest. */
  private String extremes(OutcomeColumn outcome, String path) {
    List<Row> known =
        shown()
            .filter(row -> !Double.isNaN(row.number(path)))
            .sorted(Comparator.comparingDouble(row -> row.number(path)))
            .toList();
    Function<Row, String> place =
        row ->
            outcome.text(row.number(path))
                + " ("
                + IntStream.of(slice.across(), slice.beside())
                    .filter(factor -> factor >= 0)
                    .mapToObj(
                        factor ->
                            StringUtils.uncapitalize(
                                Scaling.inWords(
                                    slice.grid().factors().get(factor), row.levels().get(factor))))
                    .collect(Collectors.joining(", "))
                + ")";
    return known.size() < 2
        ? ""
        : "It goes from "
            + place.apply(known.get(0))
            + " to "
            + place.apply(known.get(known.size() - 1))
            + ".";
  }

  private double[] along(int row, String path) {
    return IntStream.of(slice.columns())
        .mapToDouble(column -> data.row(slice.point(column, row)).number(path))
        .toArray();
  }

  private static boolean any(double[] values) {
    return DoubleStream.of(values).anyMatch(Double::isFinite);
  }

  private String series(int row) {
    return slice.beside() < 0 ? "" : Scaling.inWords(slice.y(), slice.y().level(row));
  }

  private Figure bands(OutcomeColumn outcome, String path, String title) {
    double[] x =
        IntStream.of(slice.columns())
            .mapToDouble(column -> slice.x().level(column).number())
            .toArray();
    boolean fitted = study.fit().filter(fit -> fit.outcome().path().equals(path)).isPresent();
    int[] rows = slice.rows();
    List<Mark> marks = new ArrayList<>();
    List<Mark> solved = new ArrayList<>();
    List<double[]> drawn = new ArrayList<>();
    boolean uncertain = false;
    for (int series = 0; series < rows.length; series++) {
      int row = rows[series];
      Ink ink = Scaling.ink(series);
      double[] mean = along(row, path);
      double[] low = along(row, path + ".lower95");
      double[] high = along(row, path + ".upper95");
      String label = rows.length == 1 && any(low) ? "Agents" : series(row);
      drawn.addAll(List.of(mean, low, high));
      if (any(low)) {
        marks.add(new Mark.Ribbon("", x, low, high, ink, 0.22));
        uncertain = true;
      }
      marks.add(
          fitted
              ? new Mark.Dots(label, x, mean, ink, true)
              : new Mark.Line(label, x, mean, ink, Mark.Style.SOLID));
      trends.stream()
          .filter(trend -> fitted && trend.point() == slice.point(0, row))
          .map(Trend::law)
          .forEach(
              law ->
                  marks.add(
                      Mark.Line.of(
                          "Exponent "
                              + Format.within(
                                  law.exponent().mean(), law.exponent().standardError()),
                          x,
                          at -> law.factor() * Math.pow(at, law.exponent().mean()),
                          ink,
                          Mark.Style.DASHED)));
      // Beside several lines there is room for only the closest benchmark.
      Benchmark.of(path).stream()
          .filter(benchmark -> any(along(row, benchmark.column())))
          .limit(rows.length == 1 ? 3 : 1)
          .forEach(
              benchmark -> {
                double[] values = along(row, benchmark.column());
                Ink color = rows.length == 1 ? benchmark.ink() : Ink.BLACK;
                drawn.add(values);
                solved.add(
                    benchmark.label().equals(Benchmark.EXACT)
                        ? new Mark.Dots(benchmark.label(), x, values, color, false)
                        : new Mark.Line(benchmark.label(), x, values, color, benchmark.style()));
              });
    }
    marks.addAll(solved);
    return new Figure(
        Scaling.fileName(path),
        title,
        extremes(outcome, path)
            + (uncertain
                ? " The lines are means over the replications, and the bands their 95% intervals."
                : ""),
        Scaling.of(labels.of(slice.x()), false, slice.x().isLog(), DoubleStream.of(x)),
        Scaling.of(
            label(outcome, path),
            outcome.isShare(),
            fitted,
            drawn.stream().flatMapToDouble(DoubleStream::of)),
        marks);
  }

  private Figure intervals(OutcomeColumn outcome, String path, String title) {
    List<String> names = new ArrayList<>();
    List<Row> points = new ArrayList<>();
    for (int row : slice.rows()) {
      for (int column : slice.columns()) {
        names.add(
            0,
            (slice.beside() < 0 ? "" : Scaling.label(slice.y().level(row)) + ", ")
                + Scaling.label(slice.x().level(column)));
        points.add(0, data.row(slice.point(column, row)));
      }
    }
    Function<String, double[]> values =
        column -> points.stream().mapToDouble(row -> row.number(column)).toArray();
    Intervals chart = new Intervals(names);
    chart.add(
        any(values.apply(path + ".lower95")) ? "Agents, with 95% interval" : "",
        values.apply(path),
        values.apply(path + ".lower95"),
        values.apply(path + ".upper95"),
        Ink.AGENTS,
        0);
    Benchmark.of(path).stream()
        .filter(benchmark -> any(values.apply(benchmark.column())))
        .forEach(
            benchmark ->
                chart.addHollow(
                    benchmark.label(),
                    values.apply(benchmark.column()),
                    benchmark.ink(),
                    benchmark.ink() == Ink.PLANNER ? -0.2 : 0.2));
    String caption =
        extremes(outcome, path)
            + (path.startsWith(OutcomeColumn.DIFFERENCE) && study.mode() == Study.Mode.RUN
                ? " Each replication is compared with the baseline's under the same luck."
                : "");
    return chart.figure(
        Scaling.fileName(path), title, caption, label(outcome, path), outcome.isShare());
  }

  private Figure map(OutcomeColumn outcome, String path, String title) {
    int[] columns = slice.columns();
    int[] rows = slice.rows();
    double[] x =
        IntStream.range(0, columns.length * rows.length)
            .mapToDouble(cell -> cell % columns.length)
            .toArray();
    double[] y =
        IntStream.range(0, x.length)
            .mapToDouble(cell -> Math.floorDiv(cell, columns.length))
            .toArray();
    IntFunction<Row> at =
        cell -> data.row(slice.point(columns[(int) x[cell]], rows[(int) y[cell]]));
    List<Mark> marks = new ArrayList<>();
    if (outcome.isNumeric()) {
      String scale = label(outcome, path) + (outcome.isShare() ? " (%)" : "");
      double unit = outcome.isShare() ? 100 : 1;
      // Maps of one figure, whoever's it is and in whichever slice, share their colors.
      String prefix = path.startsWith(OutcomeColumn.DIFFERENCE) ? OutcomeColumn.DIFFERENCE : "";
      DoubleSummaryStatistics range =
          data.outcomes().stream()
              .filter(other -> label(other, path).equals(label(outcome, path)))
              .flatMapToDouble(
                  other ->
                      data.rows().values().stream()
                          .mapToDouble(row -> unit * row.number(prefix + other.path())))
              .filter(Double::isFinite)
              .summaryStatistics();
      marks.add(
          new Mark.Heat(
              scale,
              scale,
              x,
              y,
              IntStream.range(0, x.length)
                  .mapToDouble(cell -> unit * at.apply(cell).number(path))
                  .toArray(),
              1,
              1,
              range.getMin(),
              range.getMax()));
    }
    List<String> words = List.copyOf(outcome.words().keySet());
    for (String word : words) {
      new Mark.Cells("", x, y, 1, 1, Ink.GRAY)
          .where(
              cell -> at.apply(cell).word(path).equals(word),
              word,
              Scaling.ink(words.indexOf(word)))
          .ifPresent(marks::add);
    }
    return new Figure(
        Scaling.fileName(path),
        title,
        outcome.isNumeric()
            ? extremes(outcome, path)
            : "Each color covers the settings that give one result, and a border is where it changes.",
        Scaling.ofLevels(labels.of(slice.x()), slice.x(), columns),
        slice.beside() < 0
            ? Axis.ofRows(List.of("")).over(-0.5, 0.5)
            : Scaling.ofLevels(labels.of(slice.y()), slice.y(), rows),
        marks);
  }
}

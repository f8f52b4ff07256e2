package org.costate.declared.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.chart.Axis;
import org.costate.chart.Figure;
import org.costate.chart.Ink;
import org.costate.chart.Mark;
import org.costate.core.model.Snapshot;
import org.costate.core.report.TimeSeries;
import org.costate.declared.solution.DeclaredSolution;
import org.costate.declared.solver.DeclaredPath;
import org.costate.files.Column;
import org.costate.files.Sheet;

/** Each group and class over time, as figures and as a sheet. */
record StrataPaths(DeclaredSolution solution, List<Stratum> strata, List<NamedPath> planners) {
  /** With more groups than this, a chart over time shows an even selection. */
  private static final int MOST_CURVES = 6;

  private static final List<Ink> INKS =
      List.of(Ink.BLUE, Ink.VERMILLION, Ink.GREEN, Ink.ORANGE, Ink.PURPLE, Ink.BLACK);

  StrataPaths(DeclaredSolution solution) {
    this(solution, Stratum.all(solution.scenario()), NamedPath.planners(solution));
  }

  List<Figure> figures(TimeSeries series) {
    List<Stratum> first =
        strata.stream()
            .filter(stratum -> stratum.label().by().equals(strata.get(0).label().by()))
            .toList();
    if (first.size() < 2) {
      return List.of();
    }
    int curves = Math.min(MOST_CURVES, first.size());
    List<Stratum> shown =
        IntStream.range(0, curves)
            .mapToObj(place -> first.get(place * (first.size() - 1) / (curves - 1)))
            .toList();
    String note =
        curves < first.size()
            ? " " + curves + " of the " + first.size() + " are shown; groups.csv has them all."
            : "";
    List<Figure> figures = new ArrayList<>();
    figures.add(
        overTime(
            "groups-prevalence",
            "Prevalence by group",
            "Each curve is the share of one group that is infected." + note,
            Axis.percent("Infected"),
            Snapshot::prevalence,
            shown,
            series));
    solution.scenario().structure().choices().stream()
        .limit(4)
        .forEach(
            choice ->
                figures.add(
                    overTime(
                        "groups-choice-" + (choice.index() + 1),
                        "The choice " + choice.name() + " by group",
                        "Each curve is what the members of one group choose." + note,
                        Axis.of(choice.name()),
                        choice::levelIn,
                        shown,
                        series)));
    return figures;
  }

  private List<NamedPath> benchmarks() {
    return Stream.concat(NamedPath.all(solution).stream().limit(1), planners.stream())
        .filter(path -> path.path().isPresent())
        .toList();
  }

  private Figure overTime(
      String name,
      String title,
      String caption,
      Axis axis,
      ToDoubleFunction<Snapshot> figure,
      List<Stratum> shown,
      TimeSeries series) {
    List<Figure.Panel> panels = new ArrayList<>();
    for (NamedPath whole : benchmarks()) {
      panels.add(
          new Figure.Panel(
              whole.label(),
              axis,
              shown.stream()
                  .<Mark>map(
                      stratum -> {
                        DeclaredPath path = whole.among(stratum.kinds()).path().orElseThrow();
                        int place = shown.indexOf(stratum);
                        return Mark.Line.of(
                            stratum.name(),
                            series.fineTimes(),
                            time -> figure.applyAsDouble(path.at(time)),
                            INKS.get(place),
                            place % 2 == 0 ? Mark.Style.SOLID : Mark.Style.DASHED);
                      })
                  .toList()));
    }
    DoubleSummaryStatistics range =
        panels.stream()
            .flatMap(panel -> panel.marks().stream())
            .flatMapToDouble(line -> Arrays.stream(((Mark.Line) line).y()))
            .filter(Double::isFinite)
            .summaryStatistics();
    Axis shared =
        range.getMax() > range.getMin()
            ? axis.over(
                Math.min(0, range.getMin()),
                range.getMax() + 0.05 * (range.getMax() - range.getMin()))
            : axis;
    return new Figure(
        name,
        title,
        caption,
        series.timeAxis(),
        panels.isEmpty()
            ? List.of(new Figure.Panel(axis, List.of()))
            : panels.stream()
                .map(panel -> new Figure.Panel(panel.title(), shared, panel.marks()))
                .toList(),
        true);
  }

  /** A row for each stratum and time. */
  List<Sheet> sheets() {
    if (strata.isEmpty()) {
      return List.of();
    }
    double[] times = solution.scenario().simulation().sampleTimes();
    Sheet sheet =
        new Sheet("groups.csv", strata.size() * times.length)
            .number("time", row -> times[row % times.length]);
    sheet.columns().add(Column.text("group", row -> strata.get(row / times.length).name()));
    for (NamedPath whole :
        Stream.concat(NamedPath.all(solution).stream(), planners.stream()).toList()) {
      List<NamedPath> parts = strata.stream().map(stratum -> whole.among(stratum.kinds())).toList();
      solution
          .scenario()
          .structure()
          .shown()
          .forEach(
              variable ->
                  sheet.number(
                      whole.key() + "." + variable.name(),
                      row ->
                          parts
                              .get(row / times.length)
                              .level(variable, times[row % times.length])));
    }
    return List.of(sheet);
  }
}

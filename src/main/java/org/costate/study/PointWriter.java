package org.costate.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.core.experiment.Measure;
import org.costate.core.experiment.Replication;
import org.costate.core.report.ReplicationColumns;
import org.costate.core.scenario.Scenario;
import org.costate.files.Column;
import org.costate.files.Csv;
import org.costate.runtime.Progress;
import org.costate.statistics.Contrast;
import org.costate.statistics.Estimate;
import org.costate.statistics.PowerLaw;
import org.costate.study.design.Design;
import org.costate.study.design.Factor;
import org.costate.study.design.Study;
import org.costate.study.report.Cell;
import org.costate.study.report.OutcomeColumn;
import org.costate.study.report.PointsCsv;
import org.costate.study.report.ReportData;
import org.costate.study.report.Row;
import org.costate.study.report.StudyReport;
import org.costate.study.report.Trend;

/**
 * Goes through the finished points in order: compares each with its baseline, and writes its rows.
 */
final class PointWriter {
  private record Run(int point, int size, Replication replication) {}

  private final Study study;
  private final SavedResults results;
  private final List<String> columns;
  private final List<Measure> paired;
  private final List<String> subtracted;
  private final ReportData data;

  PointWriter(Study study, SavedResults results) {
    this.study = study;
    this.results = results;
    columns = new ArrayList<>(results.columns());
    paired =
        Arrays.stream(Measure.values())
            .filter(
                measure ->
                    study.hasBaseline()
                        && measure != Measure.POLICY_GAIN
                        && columns.contains(measure.path() + ".mean"))
            .toList();
    data = new ReportData(study, columns);
    subtracted =
        data.outcomes().stream()
            .map(OutcomeColumn::path)
            .filter(
                path ->
                    study.hasBaseline()
                        && columns.contains(path)
                        && !Double.isNaN(
                            row(study.baseline().applyAsInt(0), Stream.empty()).number(path)))
            .toList();
    paired.forEach(
        measure ->
            Cell.of(OutcomeColumn.DIFFERENCE + measure.path(), new Estimate(0, 0, 0, 0))
                .forEach(cell -> columns.add(cell.column())));
    subtracted.forEach(path -> columns.add(OutcomeColumn.DIFFERENCE + path));
  }

  void write(Path folder) {
    try (Csv<Row> points = PointsCsv.open(folder, study, columns);
        Progress progress = Progress.of("Writing", 0, study.design().size())) {
      for (int point = 0; point < study.design().size(); point++) {
        Row row =
            row(
                point,
                study.hasBaseline()
                    ? differences(point, study.baseline().applyAsInt(point))
                    : Stream.empty());
        points.add(row);
        data.add(row);
        progress.advance();
      }
    }
    if (study.writesReplications()) {
      writeReplications(folder);
    }
  }

  private Row row(int point, Stream<Cell> more) {
    PointResult result = results.row(point);
    return Row.of(
        point,
        study.design().levels(point),
        Stream.concat(result.cells().stream(), more),
        result.warnings(),
        result.error());
  }

  private boolean failed(int point) {
    return !results.row(point).error().isEmpty();
  }

  /** Where the two have different numbers of replications, those that both have are compared. */
  private Stream<Cell> differences(int point, int baseline) {
    if (failed(point) || failed(baseline)) {
      return Stream.empty();
    }
    Row own = row(point, Stream.empty());
    Row other = row(baseline, Stream.empty());
    Stream<Cell> plain =
        subtracted.stream()
            .flatMap(
                path ->
                    Cell.of(
                        OutcomeColumn.DIFFERENCE + path, own.number(path) - other.number(path)));
    return paired.isEmpty() ? plain : Stream.concat(plain, contrasts(point, baseline));
  }

  private Stream<Cell> contrasts(int point, int baseline) {
    Scenario own = study.at(point).check();
    Scenario other = study.at(baseline).check();
    Map<Measure, Contrast> contrasts = new EnumMap<>(Measure.class);
    paired.stream()
        .filter(measure -> measure.existsIn(own.model()) && measure.existsIn(other.model()))
        .forEach(measure -> contrasts.put(measure, new Contrast(measure.isProbability())));
    Iterator<Replication> runs = results.pairedRuns(point);
    Iterator<Replication> twins = results.pairedRuns(baseline);
    while (runs.hasNext() && twins.hasNext()) {
      Replication run = runs.next();
      Replication twin = twins.next();
      contrasts.forEach(
          (measure, contrast) ->
              contrast.add(
                  measure.of(run, own.population()), measure.of(twin, other.population())));
    }
    return contrasts.entrySet().stream()
        .flatMap(
            entry ->
                Cell.of(
                    OutcomeColumn.DIFFERENCE + entry.getKey().path(),
                    point == baseline ? new Estimate(0, 0, 0, 0) : entry.getValue().estimate()));
  }

  private void writeReplications(Path folder) {
    List<Column<Run>> all = new ArrayList<>(List.of(Column.whole("point", Run::point)));
    all.addAll(ReplicationColumns.of(Run::replication, Run::size, true));
    try (Csv<Run> csv = new Csv<>(folder.resolve("replications.csv"), all)) {
      IntStream.range(0, study.design().size())
          .filter(point -> !failed(point))
          .forEach(
              point -> {
                int size = study.at(point).check().population().size();
                results.runs(point).forEachRemaining(run -> csv.add(new Run(point, size, run)));
              });
    }
  }

  StudyReport report() {
    return new StudyReport(study, data, study.fit().map(this::fits).orElse(List.of()));
  }

  /** One for each combination of the other factors. */
  private List<Trend> fits(Study.Fit fit) {
    Design.Grid grid = (Design.Grid) study.design();
    Factor factor = grid.factors().get(fit.factor());
    List<Trend> trends = new ArrayList<>();
    for (int first = 0; first < grid.size(); first++) {
      int[] places = grid.places(first);
      if (places[fit.factor()] == 0) {
        int[] points =
            IntStream.range(0, factor.size())
                .map(
                    level -> {
                      places[fit.factor()] = level;
                      return grid.point(places);
                    })
                .filter(point -> !failed(point))
                .toArray();
        long common =
            IntStream.of(points)
                .map(point -> values(fit, point, Long.MAX_VALUE).length)
                .min()
                .orElse(0);
        double[] arguments =
            IntStream.of(points)
                .mapToDouble(point -> grid.levels(point).get(fit.factor()).number())
                .toArray();
        if (points.length > 1) {
          trends.add(
              new Trend(
                  first, PowerLaw.fit(arguments, index -> values(fit, points[index], common))));
        }
      }
    }
    return trends;
  }

  private double[] values(Study.Fit fit, int point, long most) {
    Scenario.Population population = study.at(point).check().population();
    DoubleStream.Builder values = DoubleStream.builder();
    results.runs(point).forEachRemaining(run -> values.add(fit.outcome().of(run, population)));
    return values.build().limit(most).toArray();
  }
}

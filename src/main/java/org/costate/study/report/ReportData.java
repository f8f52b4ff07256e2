package org.costate.study.report;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.input.keys.KeyPath;
import org.costate.study.design.Design;
import org.costate.study.design.Study;

/** What the report needs of the rows, without holding them all. */
public final class ReportData {
  static final int LISTED_POINTS = 24;
  private static final int LISTED_FAULTS = 10;
  private static final int SCATTERED = 2048;

  private final List<OutcomeColumn> outcomes;
  private final List<String> missing;
  private final IntUnaryOperator baseline;
  private final Set<Integer> shown = new HashSet<>();
  private final Set<Integer> withSteadyStates = new HashSet<>();
  private final Set<String> drawn = new HashSet<>();
  private final SortedMap<Integer, Row> rows = new TreeMap<>();
  private final List<Row> failures = new ArrayList<>();
  private final Notices warnings = new Notices();
  private int failed;
  private double replications;

  public ReportData(Study study, List<String> columns) {
    missing = columns.isEmpty() ? List.of() : OutcomeColumn.missing(study, columns);
    baseline = study.baseline();
    Design design = study.design();
    int kept = kept(design);
    outcomes =
        study.outcomes().stream()
            .map(KeyPath::dotted)
            .filter(path -> columns.contains(path) || columns.contains(path + ".mean"))
            .map(path -> new OutcomeColumn(path, kept))
            .toList();
    for (OutcomeColumn outcome : outcomes) {
      Stream.of("", ".mean", ".standardError", ".lower95", ".upper95")
          .forEach(
              end ->
                  drawn.addAll(
                      List.of(
                          outcome.path() + end, OutcomeColumn.DIFFERENCE + outcome.path() + end)));
      Benchmark.of(outcome.path()).forEach(benchmark -> drawn.add(benchmark.column()));
    }
    if (design.size() <= LISTED_POINTS || study.isOverDraws()) {
      IntStream.range(0, design.size()).forEach(shown::add);
    }
    if (design instanceof Design.Sobol sobol) {
      IntStream.range(0, SCATTERED).forEach(draw -> shown.add(draw * sobol.stride()));
    }
    (study.isOverDraws() ? List.<Slice>of() : Slice.of(study))
        .forEach(
            slice -> {
              int[] columnsShown = slice.columns();
              IntStream.of(slice.rows())
                  .forEach(
                      row ->
                          IntStream.of(columnsShown)
                              .forEach(column -> shown.add(slice.point(column, row))));
              int middle = slice.middleRow();
              IntStream.of(columnsShown)
                  .forEach(column -> withSteadyStates.add(slice.point(column, middle)));
            });
  }

  /** Sensitivity indices need the outcomes of every point at once. */
  private static int kept(Design design) {
    return design instanceof Design.Sobol sobol && sobol.hasSensitivity() ? design.size() : 0;
  }

  public static double bytes(Study study) {
    return 8.0 * kept(study.design()) * study.outcomes().size();
  }

  public void add(Row row) {
    outcomes.forEach(outcome -> outcome.add(row, baseline.applyAsInt(row.point()) != row.point()));
    double runs = row.number("simulation.replications");
    replications += Double.isNaN(runs) ? 0 : runs;
    if (!row.error().isEmpty() && ++failed <= LISTED_FAULTS) {
      failures.add(row);
    }
    row.warnings().forEach(text -> warnings.add(row.point(), text));
    if (shown.contains(row.point())) {
      rows.put(
          row.point(), withSteadyStates.contains(row.point()) ? row : row.keeping(drawn::contains));
    }
  }

  public List<OutcomeColumn> outcomes() {
    return outcomes;
  }

  /** The points that charts and tables show. */
  SortedMap<Integer, Row> rows() {
    return rows;
  }

  Row row(int point) {
    return Objects.requireNonNull(rows.get(point));
  }

  int failed() {
    return failed;
  }

  /** The first few. */
  List<Row> failures() {
    return failures;
  }

  /** Zero if their column was not kept. */
  long replications() {
    return (long) replications;
  }

  List<String> warnings() {
    return Stream.concat(missing.stream(), warnings.sentences().stream()).toList();
  }
}

package org.costate.study.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.costate.files.Column;
import org.costate.files.Csv;
import org.costate.study.design.Factor;
import org.costate.study.design.Study;

/** Writes {@code points.csv}. */
public final class PointsCsv {
  public static final String FILE = "points.csv";

  private PointsCsv() {}

  public static Csv<Row> open(Path folder, Study study, List<String> results) {
    List<Column<Row>> columns = new ArrayList<>(List.of(Column.whole("point", Row::point)));
    List<Factor> factors = study.design().factors();
    IntStream.range(0, factors.size())
        .forEach(
            factor ->
                columns.add(
                    Column.either(
                        factors.get(factor).name(),
                        row -> row.levels().get(factor).label(),
                        row -> !Double.isNaN(row.levels().get(factor).number()))));
    if (study.hasBaseline()) {
      columns.add(Column.whole("baseline", row -> study.baseline().applyAsInt(row.point())));
    }
    Set<String> varied = factors.stream().map(Factor::name).collect(Collectors.toSet());
    Cell empty = new Cell("", "", true);
    // A result can repeat a varied key, as policy.type does.
    results.stream()
        .filter(name -> !varied.contains(name))
        .forEach(
            name ->
                columns.add(
                    Column.either(
                        name,
                        row -> row.cells().getOrDefault(name, empty).text(),
                        row -> row.cells().getOrDefault(name, empty).numeric())));
    columns.add(Column.text("warnings", row -> String.join(" ", row.warnings())));
    columns.add(Column.text("error", Row::error));
    return new Csv<>(folder.resolve(FILE), columns);
  }
}

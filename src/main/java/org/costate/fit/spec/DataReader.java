package org.costate.fit.spec;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.costate.core.scenario.Attachments;
import org.costate.core.scenario.Scenario;
import org.costate.input.Dates;
import org.costate.input.Node;
import org.costate.input.Spelling;
import org.costate.input.TextTable;
import org.costate.input.keys.Form;
import org.costate.input.keys.Numbers;
import org.costate.input.keys.SettingsReader;
import org.costate.input.keys.TextForms;
import org.costate.runtime.InputException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Reads a fit's tables, puts them on one clock, and joins their columns to what they measure. */
final class DataReader {
  private final SettingsReader in;
  private final Scenario scenario;
  private final Consumer<String> warn;
  private final List<DataTable> tables = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final Map<String, String> files = new LinkedHashMap<>();
  private final ArrayNode document = Form.JSON.arrayNode();
  private final List<Node.Entry> observed;
  private boolean blank;

  DataReader(SettingsReader in, Scenario scenario, Attachments attachments, Consumer<String> warn) {
    this.in = in;
    this.scenario = scenario;
    this.warn = warn;
    observed = ((Node.Mapping) in.get(FitKeys.OBSERVE)).entries();
    Node data = in.get(FitKeys.DATA);
    for (Node given : data instanceof Node.Items list ? list.items() : List.of(data)) {
      Node node =
          given instanceof Node.Scalar
              ? new Node.Mapping(
                  given.place(), List.of(new Node.Entry(DataTable.PATH.path(), given)))
              : given;
      SettingsReader item = in.within(DataTable.KEYS, node, "data.");
      ObjectNode written = item.settings().written();
      if (Stream.of(DataTable.PATH.path(), DataTable.ROWS.path(), DataTable.COUNT.section())
              .filter(item::has)
              .count()
          != 1) {
        in.refuse(node, "data", "needs one of path, rows and generate.");
        in.finish();
      }
      tables.add(
          new DataTable(
              item,
              item.has(DataTable.PATH)
                  ? file(item, attachments, written)
                  : item.has(DataTable.ROWS) ? inline(item) : blank(item),
              warn));
      document.add(written);
    }
    if (tables.isEmpty() || (blank && data instanceof Node.Items)) {
      in.refuse(
          FitKeys.DATA,
          tables.isEmpty()
              ? "is empty. Name a table."
              : "generated data are one table. Remove the list.");
    }
    if (observed.isEmpty()) {
      in.refuse(
          FitKeys.OBSERVE,
          "is empty. Say what a column measures, as in cases: {of: new(S -> I), distribution: poisson}.");
    }
    in.finish();
  }

  private TextTable file(SettingsReader item, Attachments attachments, ObjectNode written) {
    try {
      Attachments.File file = attachments.read(item.get(DataTable.PATH), warn);
      String copy = "data-" + (tables.size() + 1) + ".csv";
      files.put(copy, file.text());
      written.put(DataTable.PATH.path(), copy);
      return file.table();
    } catch (InputException e) {
      throw new InputException(item.path(DataTable.PATH) + e.getMessage());
    }
  }

  /** A message counts its rows from 1. */
  private static TextTable inline(SettingsReader item) {
    Form<String> cell = new TextForms.Text(200);
    return new TextTable(
        "data.rows",
        ((Node.Items) item.get(DataTable.ROWS))
            .items().stream()
                .map(
                    row ->
                        (row instanceof Node.Items cells ? cells.items() : List.of(row))
                            .stream()
                                .map(
                                    node ->
                                        node instanceof Node.Absent
                                            ? "NA"
                                            : item.value(DataTable.ROWS.path(), cell, node))
                                .collect(Collectors.joining("\t")))
                .collect(Collectors.joining("\n")));
  }

  private TextTable blank(SettingsReader item) {
    blank = true;
    BigDecimal interval = BigDecimal.valueOf(item.get(DataTable.INTERVAL, 1.0));
    return new TextTable(
        "data.generate",
        observed.stream().map(Node.Entry::key).collect(Collectors.joining("\t", "time\t", "\n"))
            + LongStream.rangeClosed(1, item.get(DataTable.COUNT))
                .mapToObj(
                    row ->
                        interval.multiply(BigDecimal.valueOf(row)).toPlainString()
                            + "\tNA".repeat(observed.size())
                            + "\n")
                .collect(Collectors.joining()));
  }

  /** Whether the data are yet to be generated. */
  boolean isBlank() {
    return blank;
  }

  List<String> notes() {
    return notes;
  }

  /** By the names that {@link #document} gives them. */
  Map<String, String> files() {
    return files;
  }

  JsonNode document() {
    return document.size() == 1 ? document.get(0) : document;
  }

  /**
   * Tables of dates share the first origin that is given, or else the day before the first date of
   * all.
   */
  private DataTable.Clock clock(DataTable table) {
    if (!table.isDates()) {
      return new DataTable.Clock(table.origin().orElse(0), 1);
    }
    List<DataTable> dated = tables.stream().filter(DataTable::isDates).toList();
    double shared =
        dated.stream()
            .flatMapToDouble(one -> one.origin().stream())
            .findFirst()
            .orElseGet(
                () -> dated.stream().mapToDouble(DataTable::firstStamp).min().orElseThrow() - 1);
    return new DataTable.Clock(
        table.origin().orElse(shared),
        Dates.daysIn(unit(table))
            .orElseThrow(
                () ->
                    new InputException(
                        table.file()
                            + ": dates cannot be counted in the timeUnit "
                            + Spelling.quote(unit(table))
                            + ". Set it to day, week, month, quarter or year, or give the times as numbers.")));
  }

  private String unit(DataTable table) {
    return table.isDates() && scenario.timeUnit().equals("period") ? "day" : scenario.timeUnit();
  }

  List<Series> read(Set<String> ownNames, FitSpec.ProcessModel process) {
    tables.forEach(table -> notes.add(table.describe(clock(table), unit(table))));
    List<Series> series = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (Node.Entry entry : observed) {
      String name =
          in.value(
              "observe",
              new TextForms.Text(100),
              new Node.Scalar(entry.value().place(), entry.key()));
      int faults = in.faultCount();
      SettingsReader item =
          in.within(MeasurementReader.KEYS, entry.value(), "observe." + name + ".");
      Measurement measurement = new MeasurementReader(item, scenario, ownNames).read(process);
      boolean cumulative = item.get(MeasurementReader.CUMULATIVE, false);
      String column = blank ? name : item.get(MeasurementReader.COLUMN, name);
      Optional<DataTable> table = holder(item, entry, column);
      item.refuseUnread("has no meaning with this distribution or these data. Remove it.");
      if (!seen.add(name)) {
        in.refuse(entry.value(), "observe." + name, "given twice. Keep one.");
      }
      if (cumulative && in.faultCount() == faults && (blank || !measurement.accumulates())) {
        item.refuse(
            MeasurementReader.CUMULATIVE,
            "turns a file's running total into the change since the row before, which only new(X -> Y) measures. Use that, or remove this key.");
      }
      if (in.faultCount() == faults) {
        DataTable found = table.orElseThrow();
        series.add(
            new Series(
                name,
                measurement,
                found.points(found.find(column), measurement, cumulative, clock(found), blank)));
        check(series.get(series.size() - 1), entry.value(), cumulative);
      }
    }
    return series;
  }

  private Optional<DataTable> holder(SettingsReader item, Node.Entry entry, String column) {
    long wanted = item.get(MeasurementReader.TABLE, 0L);
    List<DataTable> holders =
        IntStream.range(0, tables.size())
            .filter(place -> wanted == 0 || place + 1 == wanted)
            .mapToObj(tables::get)
            .filter(table -> table.find(column) >= 0)
            .toList();
    if (holders.isEmpty()) {
      in.refuse(
          entry.value(),
          "observe." + entry.key(),
          (wanted == 0 ? "the data have" : "table " + wanted + " has")
              + " no column "
              + Spelling.quote(column)
              + "."
              + Spelling.suggestion(
                  column,
                  tables.stream().flatMap(table -> table.header().cells().stream()).toList())
              + " The columns are "
              + tables.stream()
                  .map(table -> table.header().listed())
                  .collect(Collectors.joining("; "))
              + ".");
    } else if (holders.size() > 1) {
      in.refuse(
          entry.value(),
          "observe." + entry.key(),
          "several tables have this column. Say which with table: 1 or table: 2.");
    } else if (Collections.frequency(holders.get(0).header().cells(), column) > 1) {
      in.refuse(
          entry.value(),
          "observe." + entry.key(),
          holders.get(0).file() + " has two columns of this name. Rename one.");
    }
    return holders.stream().findFirst();
  }

  private void check(Series series, Node node, boolean cumulative) {
    List<Series.Point> points = series.points();
    if (points.isEmpty()) {
      in.refuse(
          node,
          "observe." + series.name(),
          "this column has no number in the chosen rows. Choose other rows, or remove it.");
      return;
    }
    points.stream()
        .filter(
            point ->
                scenario.isInPeriods()
                    && (point.time() != Math.rint(point.time())
                        || point.from() != Math.rint(point.from())))
        .findFirst()
        .ifPresent(
            point -> {
              throw new InputException(
                  point.place()
                      + ": this row is at time "
                      + Numbers.plain(point.time())
                      + ", and the contacts model has whole periods only. Check timeUnit and data.origin, or number the rows.");
            });
    if (!series.measurement().accumulates() || points.size() < 3 || blank) {
      return;
    }
    double first = points.get(0).time() - points.get(0).from();
    double second = points.get(1).time() - points.get(1).from();
    if (points.get(0).from() == 0
        && !cumulative
        && (first < second / 1.5 || first > 1.5 * second)) {
      warn.accept(
          String.format(
              Locale.ROOT,
              "The first row of %s is taken to count all moves since time 0, over a time of %.3g, while the next covers %.3g. If that is wrong, set data.origin to the start of that row's interval, or leave the row out with data.from.",
              Spelling.quote(series.name()),
              first,
              second));
    }
    if (!cumulative
        && points.size() >= 10
        && points.get(0).value() < points.get(points.size() - 1).value()
        && IntStream.range(1, points.size())
            .allMatch(place -> points.get(place).value() >= points.get(place - 1).value())) {
      warn.accept(
          Spelling.quote(series.name())
              + " never falls. If it is a running total, set observe."
              + series.name()
              + ".cumulative to true.");
    }
  }
}

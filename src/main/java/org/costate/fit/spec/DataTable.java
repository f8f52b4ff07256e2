package org.costate.fit.spec;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.core.reader.Keys;
import org.costate.input.Dates;
import org.costate.input.Decimals;
import org.costate.input.Location;
import org.costate.input.Node;
import org.costate.input.Row;
import org.costate.input.Spelling;
import org.costate.input.TextFile;
import org.costate.input.TextTable;
import org.costate.input.keys.Form;
import org.costate.input.keys.Key;
import org.costate.input.keys.KeySet;
import org.costate.input.keys.Nested;
import org.costate.input.keys.Numbers;
import org.costate.input.keys.SettingsReader;
import org.costate.input.keys.TextForms;
import org.costate.runtime.InputException;

/** One table of a fit's data: its chosen rows in the order of time, and their columns as series. */
final class DataTable {
  static final KeySet KEYS = new KeySet();
  private static final Form<String> TEXT = new TextForms.Text(200);
  static final Key<String> PATH =
      KEYS.optional("path", Keys.NETWORK_PATH.form(), "a table, relative to the fit");
  static final Key<Node> ROWS =
      KEYS.optional(
          "rows",
          Nested.LIST,
          "the table itself, as a list of rows of which the first names the columns");
  static final Key<Node> TIME =
      KEYS.optional(
          "time", Nested.WORD_OR_LIST, "the column of times, or those of the year, month and day");
  private static final Key<String> ORIGIN =
      KEYS.optional("origin", TEXT, "the value of that column at time 0");
  private static final Key<String> FROM = KEYS.optional("from", TEXT, "the first time to use");
  private static final Key<String> TO = KEYS.optional("to", TEXT, "the last time to use");
  private static final Key<Dates.Order> DATE_ORDER =
      KEYS.optional("dateOrder", TextForms.Choice.of(Dates.Order.class), "how to read 03/04/2020");
  private static final Key<Node> WHERE =
      KEYS.optional("where", Nested.NAMES, "for some columns, the text that a row must have");
  private static final Key<Long> EVERY =
      KEYS.optional("every", new Numbers.Whole(1, 1_000_000), "how many rows to join into one");
  static final Key<Double> INTERVAL =
      KEYS.optional("generate.interval", Numbers.POSITIVE, "the time between generated rows");
  static final Key<Long> COUNT =
      KEYS.optional("generate.rows", new Numbers.Whole(1, 100_000), "how many rows to generate");

  private record Entry(Row row, double stamp) {}

  private final TextTable table;
  private final TimeColumn times;
  private final Consumer<String> warn;
  private final OptionalDouble origin;
  private final int every;

  /**
   * Up to {@code to}. Those before {@code first} only say where the first interval or total begins.
   */
  private final List<Entry> entries;

  private final int first;

  DataTable(SettingsReader item, TextTable table, Consumer<String> warn) {
    this.table = table;
    this.warn = warn;
    table.noteTitle(warn);
    List<Row> rows = chosen(item);
    Node named = item.get(TIME, TIME.form().placeholder());
    List<String> columns =
        (named instanceof Node.Items list ? list.items() : List.of(named))
            .stream().map(name -> item.value(TIME.path(), TEXT, name)).toList();
    if (columns.size() == 2 || columns.size() > 3) {
      item.refuse(TIME, "must name one column, or three: the year, the month and the day.");
    }
    Optional<Dates.Order> order =
        item.has(DATE_ORDER) ? Optional.of(item.get(DATE_ORDER)) : Optional.empty();
    every = item.get(EVERY, 1L).intValue();
    item.finish();
    if (rows.isEmpty()) {
      throw new InputException(
          table.file()
              + ": there is no row of data below the names. Check the file, and data.where.");
    }
    times = new TimeColumn(table, columns, order, rows, warn);
    origin = stamp(item, ORIGIN);
    double from = stamp(item, FROM).orElse(Double.NEGATIVE_INFINITY);
    double to = stamp(item, TO).orElse(Double.POSITIVE_INFINITY);
    item.finish();
    entries =
        withoutFooter(rows).stream()
            .map(row -> new Entry(row, times.stamp(row)))
            .filter(entry -> entry.stamp <= to)
            .sorted(Comparator.comparingDouble(Entry::stamp))
            .toList();
    first = (int) entries.stream().filter(entry -> entry.stamp < from).count();
    if (entries.size() - first < every) {
      throw new InputException(
          table.file()
              + ": no row of data is left. Check data.from, data.to, data.where and data.every.");
    }
    IntStream.range(first, entries.size()).forEach(this::check);
  }

  private List<Row> chosen(SettingsReader item) {
    Stream<Row> rows = table.rows().skip(1);
    for (Node.Entry filter :
        ((Node.Mapping) item.get(WHERE, WHERE.form().placeholder())).entries()) {
      int column = find(filter.key());
      String wanted = item.value(WHERE.path(), TEXT, filter.value());
      if (column < 0) {
        item.refuse(
            WHERE,
            "there is no column "
                + Spelling.quote(filter.key())
                + ". The table has "
                + table.header().listed()
                + ".");
      }
      rows = rows.filter(row -> column < 0 || row.cell(column).equalsIgnoreCase(wanted));
    }
    return rows.toList();
  }

  private List<Row> withoutFooter(List<Row> rows) {
    int end = rows.size();
    while (end > 0 && !times.hasTime(rows.get(end - 1))) {
      end--;
    }
    if (end < rows.size()) {
      warn.accept(
          table.file()
              + ": the rows from line "
              + rows.get(end).line()
              + " on have no time, and were left out.");
    }
    return rows.subList(0, end);
  }

  private OptionalDouble stamp(SettingsReader item, Key<String> key) {
    OptionalDouble stamp = item.has(key) ? times.parse(item.get(key)) : OptionalDouble.empty();
    if (item.has(key) && stamp.isEmpty()) {
      item.refuse(key, "must be a " + times.expectation() + ".");
    }
    return stamp;
  }

  private void check(int place) {
    Row row = entries.get(place).row;
    if (row.width() > table.header().width()) {
      throw table.fault(
          row,
          "this row has more cells than the first has names. Put a number such as 1,234 in quotes, or name every column.");
    }
    if (place > 0 && entries.get(place).stamp == entries.get(place - 1).stamp) {
      throw table.fault(
          row,
          "the time "
              + Spelling.quote(times.label(row))
              + " is repeated from line "
              + entries.get(place - 1).row.line()
              + ". Keep one row for each time, or choose the rows with data.where, as in {region: North}.");
    }
  }

  String file() {
    return table.file();
  }

  Row header() {
    return table.header();
  }

  int find(String column) {
    return table.header().find(column);
  }

  boolean isDates() {
    return times.isDates();
  }

  /** As it was given. */
  OptionalDouble origin() {
    return origin;
  }

  double firstStamp() {
    return entries.get(first).stamp;
  }

  /** How the stamps become times. {@code unit} is the stamps in one unit of the model's time. */
  record Clock(double origin, double unit) {
    double time(double stamp) {
      return (stamp - origin) / unit;
    }
  }

  /** Refuses times that make no sense, and says how they were read. */
  String describe(Clock clock, String timeUnit) {
    Entry start = entries.get(first);
    Entry end = entries.get(entries.size() - 1);
    if (start.stamp < clock.origin) {
      throw table.fault(
          start.row,
          "this row lies before time 0, which is "
              + times.text(clock.origin)
              + ". Set data.origin earlier, or leave the row out with data.from.");
    }
    if (origin.isEmpty()
        && !isDates()
        && start.stamp > 1000
        && start.stamp > 10 * (end.stamp - start.stamp)) {
      throw table.fault(
          start.row,
          "the times begin at "
              + times.text(start.stamp)
              + ", far from 0. Say in data.origin when the epidemic starts.");
    }
    DoubleFunction<String> time = stamp -> Numbers.rounded(clock.time(stamp), 5);
    return "%s: %s rows from %s to %s were read as %s %s to %s%s%s."
        .formatted(
            Spelling.shorten(TextFile.pathOf(file()).getFileName().toString()),
            entries.size() - first,
            times.text(start.stamp),
            times.text(end.stamp),
            timeUnit,
            time.apply(start.stamp),
            time.apply(end.stamp),
            isDates() || clock.origin != 0 ? ", with time 0 at " + times.text(clock.origin) : "",
            every > 1 ? ", and each " + every + " were joined into one" : "");
  }

  /** With {@code blank}, the cells are yet to be generated. */
  List<Series.Point> points(
      int column, Measurement measurement, boolean cumulative, Clock clock, boolean blank) {
    boolean counts = measurement.noise() != Noise.NORMAL;
    Decimals decimals =
        table.decimals(
            entries.stream().map(entry -> entry.row.cell(column)), counts ? any -> {} : warn);
    List<Series.Point> points = new ArrayList<>();
    // The end of the last interval, the total by then, and the sum of the rows since.
    double from = 0;
    double total = 0;
    double sum = 0;
    for (int place = 0; place < entries.size(); place++) {
      Row row = entries.get(place).row;
      double time = clock.time(entries.get(place).stamp);
      double value =
          place < first && !cumulative
              ? Double.NaN
              : value(row, column, decimals, measurement.noise());
      sum = cumulative ? value - total : measurement.accumulates() ? sum + value : value;
      if ((place >= first && (place - first + 1) % every != 0)
          || (cumulative && Double.isNaN(value))) {
        continue;
      }
      if (place >= first && (blank || !Double.isNaN(sum))) {
        if (sum < 0 && counts) {
          throw table.fault(
              row,
              "the running total in "
                  + Spelling.quote(header().cell(column))
                  + " falls by "
                  + Numbers.plain(-sum)
                  + " here. Empty the cells that were corrected later, or use a normal distribution.");
        }
        points.add(
            new Series.Point(
                from,
                time,
                sum,
                times.text(entries.get(place).stamp),
                new Location(file(), row.line())));
      }
      from = Math.max(0, time);
      total = value;
      sum = 0;
    }
    return points;
  }

  private double value(Row row, int column, Decimals decimals, Noise noise) {
    String cell = row.cell(column);
    if (TextTable.isMissing(cell)) {
      return Double.NaN;
    }
    Function<String, InputException> fault =
        problem ->
            table.fault(
                row,
                Spelling.quote(cell)
                    + " in "
                    + Spelling.quote(header().cell(column))
                    + " "
                    + problem);
    double value =
        decimals
            .parse(cell)
            .orElseThrow(() -> fault.apply("is no number. Correct it, or leave the cell empty."));
    if (value < 0 && noise != Noise.NORMAL) {
      throw fault.apply("is a negative count. Leave the cell empty, or use a normal distribution.");
    }
    if (value != Math.rint(value) && noise.counts()) {
      throw fault.apply(
          "is no whole count. Use the column of raw counts, or a normal distribution.");
    }
    return value;
  }
}

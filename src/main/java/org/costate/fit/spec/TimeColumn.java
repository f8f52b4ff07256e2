package org.costate.fit.spec;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.input.Dates;
import org.costate.input.Decimals;
import org.costate.input.Row;
import org.costate.input.Spelling;
import org.costate.input.TextTable;
import org.costate.input.keys.Numbers;

/** The times of a table's rows, as numbers or as dates. A date's stamp counts days. */
final class TimeColumn {
  private static final List<String> USUAL =
      List.of("date", "time", "day", "week", "month", "year", "period", "t");

  private final TextTable table;
  private final int[] columns;
  private final Decimals decimals;
  private final boolean isDates;
  private final Dates.Order order;

  /**
   * {@code named} has one column, or those of the year, the month and the day; or none, where the
   * usual names serve.
   */
  TimeColumn(
      TextTable table,
      List<String> named,
      Optional<Dates.Order> given,
      List<Row> rows,
      Consumer<String> note) {
    this.table = table;
    columns = (named.isEmpty() ? usual() : named).stream().mapToInt(this::column).toArray();
    List<Row> timed = rows.stream().filter(this::hasTime).toList();
    isDates =
        columns.length > 1
            || timed.stream()
                .limit(1)
                .anyMatch(
                    row ->
                        Stream.of(Dates.Order.values())
                            .anyMatch(any -> Dates.parse(label(row), any).isPresent()));
    decimals = isDates ? Decimals.POINT : table.decimals(timed.stream().map(this::label), note);
    order = given.orElseGet(() -> isDates ? order(timed) : Dates.Order.DAY_FIRST);
  }

  private List<String> usual() {
    List<String> parts = List.of("year", "month", "day");
    Predicate<String> present = name -> table.header().find(name) >= 0;
    return parts.stream().allMatch(present) && !present.test("date")
        ? parts
        : List.of(
            USUAL.stream()
                .filter(present)
                .findFirst()
                .orElseThrow(
                    () ->
                        table.fault(
                            table.top(),
                            "which column holds the time? Name it in data.time. The first row must name the columns, and has "
                                + table.header().listed()
                                + ".")));
  }

  private int column(String name) {
    if (table.header().find(name) < 0) {
      throw table.fault(
          table.top(),
          "data.time: there is no column "
              + Spelling.quote(name)
              + "."
              + Spelling.suggestion(name, table.header().cells())
              + " The first row has "
              + table.header().listed()
              + ".");
    }
    return table.header().find(name);
  }

  /**
   * The first row that can be read in one way only decides. Points between the parts put the day
   * first.
   */
  private Dates.Order order(List<Row> rows) {
    Optional<Row> doubtful = Optional.empty();
    for (Row row : rows) {
      Optional<LocalDate> dayFirst = Dates.parse(label(row), Dates.Order.DAY_FIRST);
      Optional<LocalDate> monthFirst = Dates.parse(label(row), Dates.Order.MONTH_FIRST);
      if (dayFirst.isPresent() != monthFirst.isPresent()) {
        return dayFirst.isPresent() ? Dates.Order.DAY_FIRST : Dates.Order.MONTH_FIRST;
      }
      if (doubtful.isEmpty()
          && !dayFirst.equals(monthFirst)
          && !label(row).matches("\\d+\\.\\d+\\..*")) {
        doubtful = Optional.of(row);
      }
    }
    if (doubtful.isPresent()) {
      throw table.fault(
          doubtful.get(),
          Spelling.quote(label(doubtful.get()))
              + " can have the day or the month first, and no row decides. Set data.dateOrder to dayFirst or monthFirst.");
    }
    return Dates.Order.DAY_FIRST;
  }

  boolean isDates() {
    return isDates;
  }

  /** As it is written. */
  String label(Row row) {
    return columns.length == 1
        ? row.cell(columns[0])
        : IntStream.of(columns).mapToObj(row::cell).collect(Collectors.joining("-"));
  }

  /** A total or a footnote has none. */
  boolean hasTime(Row row) {
    return label(row).chars().anyMatch(Character::isDigit)
        && (row.filled() > 1 || label(row).split(" ").length < 5);
  }

  double stamp(Row row) {
    return parse(label(row))
        .orElseThrow(
            () ->
                table.fault(
                    row,
                    Spelling.quote(label(row))
                        + " is no "
                        + expectation()
                        + ". Correct it, or remove the row."));
  }

  OptionalDouble parse(String text) {
    if (!isDates) {
      return Stream.of(decimals, Decimals.POINT)
          .map(mark -> mark.parse(text))
          .filter(OptionalDouble::isPresent)
          .findFirst()
          .orElse(OptionalDouble.empty());
    }
    // Three columns may name the month.
    String date = text.replaceFirst("^(\\d{4})-(\\p{L}+)-(\\d\\d?)$", "$3-$2-$1");
    return Dates.parse(date, order).stream().mapToDouble(LocalDate::toEpochDay).findFirst();
  }

  String expectation() {
    return isDates ? "date like the others, such as 2020-03-31" : "number like the other times";
  }

  /** In one spelling, whatever the file's. */
  String text(double stamp) {
    return isDates ? LocalDate.ofEpochDay((long) stamp).toString() : Numbers.plain(stamp);
  }
}

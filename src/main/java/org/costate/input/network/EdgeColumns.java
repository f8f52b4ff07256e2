package org.costate.input.network;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.input.Decimals;
import org.costate.input.Row;
import org.costate.input.Spelling;
import org.costate.input.TextTable;

/** Finds which columns of an edge list hold the nodes, and whether its first row is a header. */
final class EdgeColumns {
  private static final List<List<String>> KNOWN_HEADERS =
      Stream.of(
              "source target",
              "from to",
              "src dst",
              "node1 node2",
              "id1 id2",
              "ego alter",
              "fromnodeid tonodeid",
              "v1 v2",
              "x1 x2",
              "i j",
              "u v",
              "infector infectee",
              "sender receiver",
              "person1 person2")
          .map(pair -> List.of(pair.split(" ")))
          .toList();

  /** The first so many are a header wherever they stand. The others could be two nodes' names. */
  private static final int SURE_HEADERS = 7;

  private static final Pattern KONECT = Pattern.compile("(sym|asym|bip) \\w+");
  private static final Pattern WHOLE = Pattern.compile("\\d{1,9}");

  /** The names of the columns. It has no cells if they have none. */
  final Row names;

  final int one;
  final int other;
  final boolean skipsFirst;

  /** The words of KONECT's two lines of comment; empty in other files. */
  final List<String> konect;

  private final TextTable table;

  EdgeColumns(TextTable table, NetworkLayout layout) {
    this.table = table;
    List<String> comments =
        table.comments().stream()
            .map(row -> String.join(" ", row.cells()).replaceAll("\\s+", " "))
            .toList();
    konect =
        !comments.isEmpty() && KONECT.matcher(comments.get(0)).matches()
            ? List.of(
                String.join(" ", comments.subList(0, Math.min(2, comments.size()))).split(" "))
            : List.of();
    Row top = table.header();
    Optional<Row> commented =
        table.comments().stream()
            .filter(
                row -> row.width() == table.top().width() && known(row, SURE_HEADERS).isPresent())
            .reduce((earlier, later) -> later);
    boolean byName = layout.columns().stream().anyMatch(column -> !column.matches("[1-9]\\d{0,3}"));
    boolean indexed =
        top.cell(0).isEmpty()
            && table.sample().stream().skip(1).noneMatch(row -> row.cell(0).isEmpty())
            && top.filled() > 1;
    boolean sure =
        layout
            .header()
            .orElse(
                (byName && commented.isEmpty()) || indexed || known(top, SURE_HEADERS).isPresent());
    Row header = sure || commented.isEmpty() ? top : commented.get();
    List<Integer> places =
        !layout.columns().isEmpty()
            ? layout.columns().stream()
                .map(column -> place(header, column, byName, "columns"))
                .toList()
            : known(header, sure || header.width() > 2 ? KNOWN_HEADERS.size() : SURE_HEADERS)
                .orElseGet(() -> unnamed(top, indexed));
    one = places.get(0);
    other = places.get(1);
    skipsFirst =
        layout
            .header()
            .orElseGet(
                () ->
                    sure || (commented.isEmpty() && konect.isEmpty() && startsWithHeader(places)));
    names = skipsFirst ? top : commented.orElse(new Row(top.line(), List.of()));
  }

  static Optional<List<Integer>> known(Row row) {
    return known(row, SURE_HEADERS);
  }

  private static Optional<List<Integer>> known(Row row, int among) {
    return KNOWN_HEADERS.stream()
        .limit(among)
        .map(pair -> pair.stream().map(row::find).toList())
        .filter(places -> !places.contains(-1))
        .findFirst();
  }

  /** By a column's name or else its position from 1. */
  int place(Row header, String column, boolean byName, String key) {
    int place = byName ? header.find(column) : Integer.parseInt(column) - 1;
    if (place < 0 || table.sample().stream().allMatch(row -> row.width() <= place)) {
      throw table.fault(
          header,
          "no column is called "
              + Spelling.quote(column)
              + ". Set network."
              + key
              + (header.width() > 0
                  ? " by the names " + header.listed() + "."
                  : " by position, from 1."));
    }
    return place;
  }

  /** Of three or more columns, the first two are the nodes only where the others cannot be. */
  private List<Integer> unnamed(Row top, boolean indexed) {
    List<Row> rows = table.sample();
    List<Integer> used =
        IntStream.range(
                indexed ? 1 : 0,
                Math.max(2, rows.stream().mapToInt(Row::width).max().orElseThrow()))
            .filter(column -> rows.stream().anyMatch(row -> !row.cell(column).isEmpty()))
            .boxed()
            .toList();
    if (used.size() < 2) {
      throw table.fault(top, "there is only one column. Write two nodes on each line.");
    }
    List<Row> body = rows.subList(rows.size() > 1 ? 1 : 0, rows.size());
    BiPredicate<Integer, Predicate<String>> all =
        (column, test) ->
            body.stream()
                .map(row -> row.cell(column))
                .filter(cell -> !TextTable.isMissing(cell))
                .allMatch(test);
    boolean named =
        used.stream().limit(2).noneMatch(column -> all.test(column, Decimals::isNumber));
    boolean whole =
        used.stream().limit(2).allMatch(column -> all.test(column, WHOLE.asMatchPredicate()));
    boolean plain =
        used.stream()
            .skip(2)
            .allMatch(
                column ->
                    all.test(column, cell -> cell.startsWith("{"))
                        || (all.test(column, Decimals::isNumber)
                            && (named
                                || (whole
                                    && !all.test(column, WHOLE.asMatchPredicate())
                                    && !all.test(column, cell -> cell.matches("-?\\d+"))))));
    if (!plain && konect.isEmpty() && top.width() - used.get(0) > 2) {
      throw table.fault(
          top,
          "there are "
              + used.size()
              + " columns, and it is unclear which two hold the nodes. Set network.columns to their names or positions, as in [2, 3].");
    }
    return used.subList(0, 2);
  }

  private boolean startsWithHeader(List<Integer> places) {
    Row top = table.top();
    List<String> pair = places.stream().map(top::cell).toList();
    Supplier<Stream<String>> later =
        () -> table.rows().skip(1).flatMap(row -> places.stream().map(row::cell));
    if (counts().isPresent()) {
      throw table.fault(
          top,
          "this row could be a tie, or the counts of the nodes and ties. Set network.header to true if it is the counts, or else to false.");
    }
    if (table.sample().size() == 1
        || pair.stream().allMatch(Decimals::isNumber)
        || later.get().anyMatch(pair::contains)) {
      return false;
    }
    boolean extraNames =
        IntStream.range(0, top.width())
            .filter(column -> !places.contains(column))
            .anyMatch(
                column ->
                    !Decimals.isNumber(top.cell(column))
                        && !TextTable.isMissing(top.cell(column))
                        && table.sample().stream()
                            .skip(1)
                            .allMatch(row -> Decimals.isNumber(row.cell(column))));
    if (extraNames
        || later.get().allMatch(cell -> Decimals.isNumber(cell) || TextTable.isMissing(cell))) {
      return true;
    }
    if (IntStream.range(0, top.width())
        .anyMatch(
            column ->
                !places.contains(column)
                    && (top.cell(column).startsWith("{") || Decimals.isNumber(top.cell(column))))) {
      return false;
    }
    throw table.fault(
        top,
        "it is unclear whether this row is a header or a tie. Set network.header to true or false.");
  }

  /**
   * The number of nodes, if the first row is that alone, or that and the number of the other rows.
   */
  OptionalInt counts() {
    Row top = table.top();
    if (top.width() > 3
        || !top.cells().stream().allMatch(WHOLE.asMatchPredicate())
        || table.sample().size() < 2) {
      return OptionalInt.empty();
    }
    int nodes = Integer.parseInt(top.cell(0));
    Predicate<Row> within =
        row ->
            Stream.of(row.cell(0), row.cell(1))
                .allMatch(cell -> WHOLE.matcher(cell).matches() && Integer.parseInt(cell) <= nodes);
    return top.width() == 1
            || (table.sample().stream().skip(1).allMatch(within)
                && table.rows().count() - 1 == Integer.parseInt(top.cell(top.width() - 1)))
        ? OptionalInt.of(nodes)
        : OptionalInt.empty();
  }
}

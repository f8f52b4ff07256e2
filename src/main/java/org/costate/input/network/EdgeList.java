package org.costate.input.network;

import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.costate.input.Decimals;
import org.costate.input.Row;
import org.costate.input.Spelling;
import org.costate.input.TextTable;

/** Reads a table with a tie in each row. */
final class EdgeList {
  private static final Set<String> WEIGHTS =
      Set.of(
          "weight",
          "weights",
          "w",
          "value",
          "strength",
          "count",
          "n",
          "freq",
          "frequency",
          "contacts",
          "duration",
          "minutes",
          "seconds");
  private static final Pattern NO_WEIGHT =
      Pattern.compile(
          "t|(.*(time|date|stamp).*)|day|week|month|year|hour|wave|period|step|start|end|onset|terminus|id|key|index|unnamed.*|type|label");
  private static final Set<String> NOBODY =
      Set.of("", "NA", "NaN", "nan", "N/A", "#N/A", "<NA>", "NULL");
  private static final Set<String> NO = Set.of("false", "no");
  private static final Pattern ATTRIBUTE =
      Pattern.compile("['\"]?([^'\"{,:]+)['\"]?\\s*:\\s*(?:np\\.\\w+\\()?([-+\\d.eE]+)");

  private final TextTable table;
  private final NetworkLayout layout;
  private final TieList ties;
  private final EdgeColumns columns;

  EdgeList(TextTable table, NetworkLayout layout, TieList ties) {
    this.table = table;
    this.layout = layout;
    this.ties = ties;
    table.noteTitle(ties.notes::add);
    columns = new EdgeColumns(table, layout);
  }

  private Stream<Row> rows() {
    return table.rows().skip(columns.skipsFirst ? 1 : 0);
  }

  private List<Row> sample() {
    return table.sample().subList(columns.skipsFirst ? 1 : 0, table.sample().size());
  }

  private IntStream others() {
    return IntStream.range(0, sample().stream().mapToInt(Row::width).max().orElse(0))
        .filter(column -> column != columns.one && column != columns.other)
        .filter(column -> columns.names.width() == 0 || !columns.names.cell(column).isEmpty())
        .filter(column -> sample().stream().anyMatch(row -> !row.cell(column).isEmpty()));
  }

  void read() {
    int weight = weightColumn();
    int[] doubtful =
        layout.weight().isEmpty() && weight < 0
            ? others().filter(this::couldWeigh).toArray()
            : new int[0];
    Decimals decimals =
        table.decimals(
            weight < 0 ? Stream.of() : rows().limit(10_000).map(row -> row.cell(weight)),
            layout.weighs() ? ties.notes::add : any -> {});
    boolean twoModes = columns.konect.contains("bip");
    int halves = 0;
    for (Iterator<Row> each = rows().iterator(); each.hasNext(); ) {
      Row row = each.next();
      for (int column : doubtful) {
        requireNoZero(row, column);
      }
      int from = node(twoModes ? "1:" : "", row.cell(columns.one));
      int to = node(twoModes ? "2:" : "", row.cell(columns.other));
      if (from < 0 || to < 0) {
        halves++;
      } else {
        ties.add(
            from, to, weight < 0 ? TieList.UNWEIGHED : weight(row, weight, decimals), row.line());
      }
    }
    declareCounted(twoModes);
    if (halves > 0) {
      ties.notes.add(
          table.file()
              + ": "
              + halves
              + " rows have NA or nothing for a node, and so are no ties. The other node is kept.");
    }
    if (layout.weight().isEmpty() && others().findAny().isPresent()) {
      ties.notes.add(
          "Only columns %s and %s of the network file are used: ties have no weight, time or direction. To weigh them, set network.weight."
              .formatted(columns.one + 1, columns.other + 1));
    }
  }

  private int node(String mode, String cell) {
    return NOBODY.contains(cell) ? -1 : ties.node(mode.isEmpty() ? cell : mode + cell);
  }

  /** KONECT's second comment, or a first row of counts, tells of nodes with no ties. */
  private void declareCounted(boolean twoModes) {
    List<String> words = columns.konect;
    if (words.size() == 5
        && words.subList(2, 5).stream().allMatch(word -> word.matches("\\d{1,9}"))) {
      ties.declare(twoModes ? "1:" : "", 1, Long.parseLong(words.get(3)));
      ties.declare("2:", 1, twoModes ? Long.parseLong(words.get(4)) : 0);
    } else if (columns.skipsFirst) {
      columns
          .counts()
          .ifPresent(
              nodes ->
                  ties.declare(
                      "",
                      rows().anyMatch(row -> row.cell(0).equals("0") || row.cell(1).equals("0"))
                          ? 0
                          : 1,
                      nodes));
    }
  }

  /** The column that the user names, or else one that is plainly a weight, for its zeros; or −1. */
  private int weightColumn() {
    int attributes =
        others()
            .filter(column -> sample().stream().anyMatch(row -> row.cell(column).startsWith("{")))
            .findFirst()
            .orElse(-1);
    if (layout.ignoresZeros() || attributes >= 0) {
      return layout.ignoresZeros() ? -1 : attributes;
    }
    int konect = columns.konect.isEmpty() ? -1 : others().findFirst().orElse(-1);
    if (layout.counts()) {
      return columns.names.find(NetworkLayout.COUNT);
    }
    if (layout.weighs()) {
      String name = layout.weight().orElseThrow();
      boolean byName = columns.names.find(name) >= 0 || !name.matches("[1-9]\\d{0,3}");
      int[] spare = others().toArray();
      int place =
          byName && columns.names.width() == 0 && (konect >= 0 || spare.length == 1)
              ? spare[0]
              : columns.place(columns.names, name, byName, "weight");
      if (place == columns.one || place == columns.other) {
        throw table.fault(
            table.top(), "network.weight names a column of nodes. Name that of the weights.");
      }
      return place;
    }
    return others()
        .filter(column -> WEIGHTS.contains(Spelling.plain(columns.names.cell(column))))
        .findFirst()
        .orElse(konect);
  }

  /**
   * A column with no name that stands before the nodes and never falls is a time, as SocioPatterns
   * writes it.
   */
  private boolean couldWeigh(int column) {
    double[] values =
        sample().stream()
            .mapToDouble(row -> Decimals.POINT.parse(row.cell(column)).orElse(Double.NaN))
            .toArray();
    boolean rises =
        IntStream.range(1, values.length).allMatch(place -> values[place] >= values[place - 1]);
    String name = Spelling.plain(columns.names.cell(column));
    return !NO_WEIGHT.matcher(name).matches() && !(name.isEmpty() && rises && column < columns.one);
  }

  private static boolean isNo(String cell) {
    return cell.length() <= 5 && NO.contains(cell.toLowerCase(Locale.ROOT));
  }

  private void requireNoZero(Row row, int column) {
    String cell = row.cell(column);
    if ((cell.startsWith("0") && StringUtils.containsOnly(cell, "0.,e+")) || isNo(cell)) {
      String name =
          columns.names.cell(column).isEmpty()
              ? Integer.toString(column + 1)
              : Spelling.quote(columns.names.cell(column));
      throw table.fault(
          row,
          "column %s is %s here, which could mean that there is no tie. If so, set network.weight to %1$s; if every row is a tie, set it to none."
              .formatted(name, cell));
    }
  }

  private double weight(Row row, int column, Decimals decimals) {
    String cell = row.cell(column);
    if (cell.startsWith("{")) {
      double value =
          ATTRIBUTE
              .matcher(String.join(" ", row.cells().subList(column, row.width())))
              .results()
              .filter(found -> layout.isWeight(found.group(1)))
              .mapToDouble(found -> Decimals.POINT.parse(found.group(2)).orElse(Double.NaN))
              .findFirst()
              .orElse(TieList.UNWEIGHED);
      return layout.counts() && value != 0 ? TieList.UNWEIGHED : value;
    }
    OptionalDouble value =
        isNo(cell)
            ? OptionalDouble.of(0)
            : cell.equalsIgnoreCase("true") || cell.equalsIgnoreCase("yes")
                ? OptionalDouble.of(1)
                : decimals.parse(cell);
    if (value.isEmpty() && layout.weighs()) {
      throw table.fault(
          row,
          "the weight in column "
              + (column + 1)
              + " must be a number, not "
              + Spelling.quote(cell)
              + ". Correct it, or remove the row.");
    }
    return value.orElse(TieList.UNWEIGHED);
  }
}

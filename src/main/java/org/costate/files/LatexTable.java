package org.costate.files;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table as plain LaTeX that fits the page of the article class. Long cells wrap. Columns that
 * still do not fit go to a further table beside the first column, and so do rows below the page.
 */
final class LatexTable {
  /** The page and the space between two columns, in ems of the small type. */
  private static final double LINE = 35;

  private static final double GAP = 0.9;
  private static final int LINES = 36;

  /** No column is made narrower than this to save a further table, unless its cells are. */
  private static final double WRAPPED = 9;

  /** A line may end at a space, and after the dot or underscore within a key. */
  private static final Pattern BREAK = Pattern.compile("(?<= )|(?<=[._])(?=[a-zA-Z])");

  private final Table table;

  private LatexTable(Table table) {
    this.table = table;
  }

  /** One float for each part. */
  private List<String> floats() {
    List<String> floats = new ArrayList<>();
    for (List<Integer> columns : parts()) {
      double[] widths = widths(columns);
      String header = row(table.header(), columns, widths, 'b');
      StringBuilder rows = new StringBuilder();
      int lines = 0;
      for (List<String> cells : table.rows()) {
        int own =
            IntStream.range(0, widths.length)
                .map(place -> lines(cells.get(columns.get(place)), widths[place]))
                .max()
                .orElse(1);
        if (lines > 0 && lines + own > LINES) {
          floats.add(asFloat(floats.isEmpty(), columns.size(), header, rows));
          rows.setLength(0);
          lines = 0;
        }
        rows.append(row(cells, columns, widths, 't'));
        lines += own;
      }
      floats.add(asFloat(floats.isEmpty(), columns.size(), header, rows));
    }
    return floats;
  }

  private String asFloat(boolean first, int columns, String header, CharSequence rows) {
    return "\\begin{table}\n\\centering\n\\caption{%s}\n\\smallskip\\small\\setlength{\\tabcolsep}{%sem}\n\\begin{tabular}{l%s}\n\\hline\n%s\\hline\n%s\\hline\n\\end{tabular}\n\\end{table}\n"
        .formatted(
            LatexText.of(
                first
                    ? (table.title() + ". " + table.note()).strip()
                    : table.title() + ", continued."),
            GAP / 2,
            "r".repeat(columns - 1),
            header,
            rows);
  }

  /** The columns of each part. */
  private List<List<Integer>> parts() {
    List<List<Integer>> parts = new ArrayList<>(List.of(new ArrayList<>(List.of(0))));
    double room = LINE - least(0) - GAP;
    double used = 0;
    for (int column = 1; column < table.header().size(); column++) {
      if (used > 0 && used + least(column) + GAP > room) {
        parts.add(new ArrayList<>(List.of(0)));
        used = 0;
      }
      parts.get(parts.size() - 1).add(column);
      used += least(column) + GAP;
    }
    return parts;
  }

  /** The room that is left over is shared in proportion to what each column lacks. */
  private double[] widths(List<Integer> columns) {
    double spare = LINE - columns.stream().mapToDouble(column -> least(column) + GAP).sum();
    double lacking =
        columns.stream().mapToDouble(column -> unwrapped(column) - least(column)).sum();
    double share = spare >= lacking ? 1 : Math.max(0, spare / lacking);
    return columns.stream()
        .mapToDouble(
            column -> unwrapped(column) - (1 - share) * (unwrapped(column) - least(column)))
        .toArray();
  }

  private Stream<String> body(int column) {
    return table.rows().stream().map(row -> row.get(column));
  }

  private Stream<String> cells(int column) {
    return Stream.concat(Stream.of(table.header().get(column)), body(column));
  }

  private static double widest(Stream<String> texts) {
    return texts.mapToDouble(LatexText::width).max().orElse(0);
  }

  private double unwrapped(int column) {
    return widest(cells(column));
  }

  private double least(int column) {
    double word = widest(cells(column).flatMap(BREAK::splitAsStream).map(String::strip));
    return Math.min(LINE / 2 - GAP, Math.max(word, Math.min(WRAPPED, widest(body(column)))));
  }

  /** Ragged lines are about four fifths full. */
  private static int lines(String cell, double width) {
    return LatexText.width(cell) <= width
        ? 1
        : (int) Math.ceil(LatexText.width(cell) / (0.8 * width));
  }

  private static String row(
      List<String> cells, List<Integer> columns, double[] widths, char alignment) {
    return IntStream.range(0, widths.length)
        .mapToObj(
            place -> {
              String cell = cells.get(columns.get(place));
              return lines(cell, widths[place]) == 1
                  ? LatexText.of(cell)
                  : String.format(
                      Locale.ROOT,
                      "\\parbox[%s]{%.2fem}{\\ragged%s\\strut %s\\strut}",
                      alignment,
                      widths[place],
                      place == 0 ? "right" : "left",
                      BREAK
                          .splitAsStream(cell)
                          .map(
                              piece ->
                                  LatexText.of(piece)
                                      + (piece.matches(".*[._]") ? "\\allowbreak{}" : ""))
                          .collect(Collectors.joining()));
            })
        .collect(Collectors.joining(" & ", "", " \\\\\n"));
  }

  /**
   * The content of tables.tex. LaTeX holds only so many floats, so the page is cleared now and
   * then.
   */
  static String of(List<Table> tables) {
    List<String> floats =
        tables.stream().flatMap(table -> new LatexTable(table).floats().stream()).toList();
    return IntStream.range(0, floats.size())
        .mapToObj(place -> floats.get(place) + (place % 16 == 15 ? "\\clearpage\n" : ""))
        .collect(Collectors.joining("\n"));
  }
}

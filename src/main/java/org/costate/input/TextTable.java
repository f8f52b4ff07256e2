package org.costate.input;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.costate.runtime.InputException;

/**
 * A table as people save it, with any separator, quotes, comments, empty rows and a title. The rows
 * are parsed anew on each pass, since holding them would take many times the file's size.
 */
public final class TextTable {
  private static final int SAMPLE = 200;
  private static final int MOST_TITLES = 10;

  /** A quoted cell can run over this many lines. */
  private static final int LONGEST_CELL = 10;

  private static final Pattern RULE = Pattern.compile("[|+]?\\s*:?-{3,}[-:|+\\s]*");
  private static final Set<String> MISSING =
      Set.of(
          "", "NA", "NaN", "nan", "N/A", "n/a", "#N/A", "<NA>", "NULL", "null", "None", ".", "-",
          "\u2013", "\u2014");

  private final String file;
  private final String text;
  private final Separator separator;
  private final List<Row> sample;
  private final List<Row> titles;

  public TextTable(String file, String text) {
    this.file = file;
    this.text = text;
    List<String> lines = text.lines().filter(TextTable::hasData).limit(SAMPLE).toList();
    if (lines.isEmpty()) {
      throw new InputException(
          file + ": this file has no rows but comments. Is it the right file?");
    }
    separator = Separator.of(lines);
    List<Row> first = allRows().limit(SAMPLE).toList();
    int top = 0;
    while (top < Math.min(MOST_TITLES, first.size() - 1)
        && isTitle(first.get(top), first.subList(top + 1, first.size()))) {
      top++;
    }
    titles = first.subList(0, top);
    sample = first.subList(top, first.size());
    if (sample.isEmpty()) {
      throw new InputException(file + ": all cells of this file are empty. Is it the right file?");
    }
  }

  private static boolean hasData(String line) {
    String bare = line.strip();
    for (String start : List.of("#", "%", "//", "sep=", "```")) {
      if (bare.startsWith(start) && !bare.startsWith("#N/A")) {
        return false;
      }
    }
    for (int place = 0; place < bare.length(); place++) {
      char letter = bare.charAt(place);
      if (letter != ',' && letter != ';' && letter > ' ') {
        return "|+:-".indexOf(letter) < 0 || !RULE.matcher(bare).matches();
      }
    }
    return false;
  }

  /**
   * A title fills one cell above a wider table. Between blanks it is words that do not fit the
   * columns.
   */
  private boolean isTitle(Row row, List<Row> later) {
    int width = later.get(later.size() / 2).width();
    if (!separator.equals(Separator.BLANKS)) {
      boolean sentence =
          row.width() != width
              && row.width() != width - 1
              && row.filled() < width
              && row.cell(0).split(" ").length > 2;
      return (width > 1
              && row.filled() == 1
              && !(width == 2 && !row.cell(1).isEmpty())
              && !recurs(row, later))
          || sentence;
    }
    return row.width() != width
        && !(row.width() == width - 1 && width > 2)
        && row.cell(0).chars().anyMatch(Character::isLetter)
        && !recurs(row, later)
        && later.subList(later.size() / 2, later.size()).stream()
            .allMatch(other -> other.width() == width);
  }

  private static boolean recurs(Row row, List<Row> later) {
    return row.cell(0).matches("[-+\\d.]+")
        || row.cells().stream()
            .anyMatch(
                cell ->
                    cell.chars().anyMatch(Character::isLetter)
                        && later.stream().anyMatch(other -> other.cells().contains(cell)));
  }

  /** With any title, for a format that has none. */
  public Stream<Row> allRows() {
    Iterator<String> lines = text.lines().iterator();
    var rows =
        new Spliterators.AbstractSpliterator<Row>(Long.MAX_VALUE, Spliterator.ORDERED) {
          private int number;

          @Override
          public boolean tryAdvance(Consumer<? super Row> sink) {
            while (lines.hasNext()) {
              String line = lines.next();
              int own = ++number;
              if (hasData(line)) {
                Optional<List<String>> cells = separator.cells(line);
                while (cells.isEmpty() && lines.hasNext() && number++ < own + LONGEST_CELL) {
                  line = line.concat(" ").concat(lines.next());
                  cells = separator.cells(line);
                }
                Row row =
                    new Row(
                        own,
                        cells.orElseThrow(
                            () ->
                                new InputException(
                                    file
                                        + ":"
                                        + own
                                        + ": a quote is not closed. Close it, or remove it.")));
                if (row.width() > 0) {
                  sink.accept(row);
                  return true;
                }
              }
            }
            return false;
          }
        };
    return StreamSupport.stream(rows, false);
  }

  public String file() {
    return file;
  }

  /** All below the title, with any header. */
  public Stream<Row> rows() {
    return allRows().skip(titles.size());
  }

  /** The first few of those. */
  public List<Row> sample() {
    return sample;
  }

  public Row top() {
    return sample.get(0);
  }

  /** The first row as names of the columns. R leaves out the name of its column of row names. */
  public Row header() {
    boolean shifted =
        sample.size() > 1
            && sample.stream().skip(1).allMatch(row -> row.width() == top().width() + 1);
    return shifted
        ? new Row(top().line(), Stream.concat(Stream.of(""), top().cells().stream()).toList())
        : top();
  }

  /** The comments above the first row, without their marks, as cells. */
  public List<Row> comments() {
    List<String> lines = text.lines().limit(top().line() - 1L).toList();
    return IntStream.range(0, lines.size())
        .filter(place -> lines.get(place).strip().matches("[#%].*"))
        .mapToObj(
            place ->
                new Row(
                    place + 1,
                    separator
                        .cells(lines.get(place).strip().replaceFirst("^[#%]+\\s*", ""))
                        .orElse(List.of())))
        .toList();
  }

  /** Tells of a title, so that no row is passed over in silence. */
  public void noteTitle(Consumer<String> note) {
    if (!titles.isEmpty()) {
      note.accept(
          "%s: %s above line %s was taken for a title and left out."
              .formatted(
                  file, Spelling.quote(String.join(" ", titles.get(0).cells())), top().line()));
    }
  }

  public static boolean isMissing(String cell) {
    return MISSING.contains(cell);
  }

  /** How these cells write their numbers. A guess is told to {@code note}. */
  public Decimals decimals(Stream<String> cells, Consumer<String> note) {
    return Decimals.of(cells, separator.mark() == ';', doubt -> note.accept(file + ": " + doubt));
  }

  public InputException fault(Row row, String problem) {
    return new InputException(file + ":" + row.line() + ": " + problem);
  }
}

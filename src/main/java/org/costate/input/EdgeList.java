package org.costate.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.runtime.Heap;
import org.costate.runtime.InputException;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.dataformat.csv.CsvFactory;
import tools.jackson.dataformat.csv.CsvSchema;

/** Reads a list of ties as people have them, and asks wherever it would have to guess. */
public final class EdgeList {
  static final int MAX_MEGABYTES = 500;

  /** What a tie takes while the ties are sorted. */
  private static final double BYTES_PER_LINE = 40;

  private static final List<List<String>> KNOWN_HEADERS =
      Stream.of(
              "source target",
              "from to",
              "src dst",
              "node1 node2",
              "id1 id2",
              "ego alter",
              "fromnodeid tonodeid")
          .map(pair -> List.of(pair.split(" ")))
          .toList();
  private static final Pattern COMMENT = Pattern.compile("(#|%|//|sep=).*");
  private static final Pattern BLANKS = Pattern.compile("[\\s\\h]+");
  private static final Pattern NUMBER = Pattern.compile("[-+]?\\d+(\\.\\d*)?");
  private static final CsvFactory CSV = new CsvFactory();

  /**
   * The nodes' names in the order of their first mention, and the two nodes of each edge, one after
   * the other.
   */
  public record Edges(List<String> names, int[] ends) {}

  private record Row(int line, List<String> cells) {}

  private final String file;
  private final String text;
  private final char separator;
  private final Row top;
  private final int lines;

  EdgeList(String file, String text) {
    this.file = file;
    this.text = text;
    lines = (int) text.lines().count();
    Heap.require(BYTES_PER_LINE * lines + text.length(), "Reading " + file, "a smaller network");
    separator =
        separatorOf(
            text.lines()
                .filter(EdgeList::hasData)
                .findFirst()
                .orElseThrow(
                    () ->
                        new InputException(
                            file
                                + ": there are no ties in this file. Write two node names on each line.")));
    top = rows().findFirst().orElseThrow();
  }

  private static boolean hasData(String line) {
    return !line.chars().allMatch(c -> c == ',' || c == ';' || Character.isWhitespace(c))
        && !COMMENT.matcher(line.strip()).matches();
  }

  /** Parsed anew on each pass, since holding the rows would take many times the file's size. */
  private Stream<Row> rows() {
    AtomicInteger number = new AtomicInteger();
    return text.lines()
        .mapMulti(
            (line, rows) -> {
              int own = number.incrementAndGet();
              if (hasData(line)) {
                rows.accept(new Row(own, cells(line, own)));
              }
            });
  }

  private static char separatorOf(String line) {
    String bare = line.replaceAll("\"[^\"]*\"", "x").strip();
    return (char)
        IntStream.of('\t', ';', ',', '|')
            .filter(mark -> bare.indexOf(mark) >= 0)
            .findFirst()
            .orElse(' ');
  }

  private List<String> cells(String line, int number) {
    if (line.indexOf('"') < 0) {
      String[] cells =
          separator == ' '
              ? BLANKS.split(line.strip())
              : line.split(separator == '|' ? "\\|" : String.valueOf(separator));
      return Arrays.stream(cells).map(EdgeList::trim).toList();
    }
    var context =
        new ObjectReadContext.Base() {
          @Override
          public CsvSchema getSchema() {
            return CsvSchema.emptySchema().withColumnSeparator(separator);
          }
        };
    List<String> cells = new ArrayList<>();
    try (JsonParser parser =
        CSV.createParser(
            context,
            separator == ' ' ? line.strip() : line.replace(separator + " \"", separator + "\""))) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token.isScalarValue()) {
          cells.add(trim(parser.getString()));
        }
      }
    } catch (JacksonException e) {
      throw new InputException(
          file + ":" + number + ": a quote is not closed. Keep each tie on one line.");
    }
    return cells;
  }

  private static String trim(String cell) {
    return cell.replace('\u00A0', ' ').strip();
  }

  /**
   * @param columns two names or positions from 1, or none to go by the header
   * @param header whether the first row is one, if the user has said
   * @param note hears what was merged or dropped
   */
  Edges read(List<String> columns, Optional<Boolean> header, Consumer<String> note) {
    List<String> first = top.cells.stream().map(Spelling::plain).toList();
    Optional<List<String>> known = KNOWN_HEADERS.stream().filter(first::containsAll).findFirst();
    boolean named = columns.stream().anyMatch(column -> !column.matches("[1-9]\\d{0,3}"));
    List<String> wanted = !columns.isEmpty() ? columns : known.orElse(List.of("1", "2"));
    if (columns.isEmpty() && known.isEmpty() && first.size() > 2) {
      throw new InputException(
          "%s:%s: there are %s columns, and it is unclear which two hold the nodes. Set network.columns to their names or positions, as in [2, 3]."
              .formatted(file, top.line, first.size()));
    }
    boolean byName = named || (columns.isEmpty() && known.isPresent());
    int one = position(wanted.get(0), first, byName);
    int other = position(wanted.get(1), first, byName);
    boolean skip =
        header.orElseGet(() -> byName || known.isPresent() || startsWithHeader(one, other));
    return ties(rows().skip(skip ? 1 : 0), one, other, note);
  }

  private int position(String column, List<String> first, boolean byName) {
    int position = byName ? first.indexOf(Spelling.plain(column)) : Integer.parseInt(column) - 1;
    if (position < 0) {
      throw new InputException(
          file
              + ":"
              + top.line
              + ": no column is called "
              + Spelling.quote(column)
              + ". Set network.columns to two of "
              + Spelling.shorten(String.join(", ", top.cells))
              + ".");
    }
    return position;
  }

  private boolean startsWithHeader(int one, int other) {
    List<String> pair = List.of(cell(top, one), cell(top, other));
    Supplier<Stream<String>> later =
        () -> rows().skip(1).flatMap(row -> Stream.of(cell(row, one), cell(row, other)));
    if (later.get().findAny().isEmpty()
        || pair.stream().allMatch(NUMBER.asMatchPredicate())
        || later.get().anyMatch(pair::contains)) {
      return false;
    }
    if (later.get().allMatch(NUMBER.asMatchPredicate())) {
      return true;
    }
    throw new InputException(
        file
            + ":"
            + top.line
            + ": it is unclear whether this row is a header or a tie. Set network.header to true or false.");
  }

  private String cell(Row row, int column) {
    if (column >= row.cells.size() || row.cells.get(column).isEmpty()) {
      throw new InputException(
          file
              + ":"
              + row.line
              + ": column "
              + (column + 1)
              + " has no node. Complete the row, or start it with # if it is a comment.");
    }
    return row.cells.get(column);
  }

  private Edges ties(Stream<Row> rows, int one, int other, Consumer<String> note) {
    Map<String, Integer> ids = new LinkedHashMap<>();
    long[] pairs = new long[lines];
    int count = 0;
    int data = 0;
    for (Iterator<Row> each = rows.iterator(); each.hasNext(); data++) {
      Row row = each.next();
      int from = ids.computeIfAbsent(cell(row, one), name -> ids.size());
      int to = ids.computeIfAbsent(cell(row, other), name -> ids.size());
      if (from != to) {
        pairs[count++] = (long) Math.min(from, to) << 32 | Math.max(from, to);
      }
    }
    long[] distinct = Arrays.stream(pairs, 0, count).sorted().distinct().toArray();
    if (distinct.length == 0) {
      throw new InputException(file + ": no row ties two different nodes. Check network.columns.");
    }
    if (distinct.length < data) {
      note.accept(
          "The network has %s nodes and %s ties: %s repeated or reversed rows were merged, and %s that tie a node to itself were dropped."
              .formatted(ids.size(), distinct.length, count - distinct.length, data - count));
    }
    if (top.cells.size() > 2) {
      note.accept(
          "Only columns "
              + (one + 1)
              + " and "
              + (other + 1)
              + " of the network file are used: ties have no weight, time or direction.");
    }
    int[] ends = new int[2 * distinct.length];
    Arrays.setAll(ends, end -> (int) (end % 2 == 0 ? distinct[end / 2] >> 32 : distinct[end / 2]));
    return new Edges(List.copyOf(ids.keySet()), ends);
  }
}

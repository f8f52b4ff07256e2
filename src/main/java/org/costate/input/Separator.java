package org.costate.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.regex.Pattern;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.dataformat.csv.CsvFactory;
import tools.jackson.dataformat.csv.CsvSchema;

/** What stands between the cells of a table. A space means any run of blanks. */
record Separator(char mark) {
  static final Separator BLANKS = new Separator(' ');

  private static final String MARKS = "\t;,|";
  private static final Pattern ENCLOSED = Pattern.compile("\"[^\"]*\"|\\{.*}");
  private static final Pattern DECIMAL = Pattern.compile("[-+]?\\d+([.,]\\d+)?([eE][-+]?\\d+)?");
  private static final CsvFactory CSV = new CsvFactory();

  /** That of the first line if the others agree, and otherwise that of most. */
  static Separator of(List<String> lines) {
    List<String> bare =
        lines.stream().map(line -> ENCLOSED.matcher(line).replaceAll("x").strip()).toList();
    IntToLongFunction having =
        mark -> bare.stream().filter(line -> line.indexOf(mark) >= 0).count();
    int first =
        MARKS.chars().filter(mark -> bare.get(0).indexOf(mark) >= 0).findFirst().orElse(' ');
    boolean agreed =
        first == ' '
            ? bare.stream()
                .map(line -> BLANKS.split(line).size())
                .allMatch(width -> width > 1 && width == BLANKS.split(bare.get(0)).size())
            : having.applyAsLong(first) >= 0.9 * bare.size();
    int mark =
        agreed
            ? first
            : MARKS
                .chars()
                .filter(other -> 2 * having.applyAsLong(other) >= bare.size())
                .findFirst()
                .orElse(' ');
    return mark == ','
            && bare.stream()
                .filter(line -> line.contains(","))
                .allMatch(Separator::hasDecimalCommas)
        ? BLANKS
        : new Separator((char) mark);
  }

  private static boolean hasDecimalCommas(String line) {
    List<String> words = BLANKS.split(line);
    return words.stream().filter(DECIMAL.asMatchPredicate()).count() > 1
        && words.stream().allMatch(word -> !word.contains(",") || DECIMAL.matcher(word).matches());
  }

  private boolean isAt(String line, int place) {
    char letter = line.charAt(place);
    return mark == ' ' ? letter <= ' ' || Character.isSpaceChar(letter) : letter == mark;
  }

  /**
   * Without regard to quotes. Between blanks, all from an opening brace on is one cell, as networkx
   * writes it.
   */
  private List<String> split(String line) {
    List<String> cells = new ArrayList<>(4);
    int start = 0;
    for (int place = 0; place <= line.length(); place++) {
      if (place == line.length()
          || (isAt(line, place)
              && !(mark == ' ' && line.startsWith("{", start) && line.endsWith("}")))) {
        if (mark != ' ' || place > start) {
          cells.add(trim(line.substring(start, place)));
        }
        start = place + 1;
      }
    }
    return cells;
  }

  /** Empty if a quote is not closed. */
  Optional<List<String>> cells(String line) {
    Optional<List<String>> cells = line.indexOf('"') < 0 ? Optional.of(split(line)) : quoted(line);
    cells.ifPresent(
        all -> {
          while (!all.isEmpty() && all.get(all.size() - 1).isEmpty()) {
            all.remove(all.size() - 1);
          }
        });
    return cells;
  }

  private Optional<List<String>> quoted(String line) {
    var context =
        new ObjectReadContext.Base() {
          @Override
          public CsvSchema getSchema() {
            return CsvSchema.emptySchema().withColumnSeparator(mark);
          }
        };
    List<String> cells = new ArrayList<>();
    try (JsonParser parser =
        CSV.createParser(
            context, mark == ' ' ? line.strip() : line.replace(mark + " \"", mark + "\""))) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token.isScalarValue()
            && (mark != ' ' || cells.isEmpty() || !parser.getString().isEmpty())) {
          cells.add(trim(parser.getString()));
        }
      }
    } catch (JacksonException e) {
      return Optional.empty();
    }
    return Optional.of(cells);
  }

  private static String trim(String cell) {
    return cell.replace('\u00A0', ' ').replace('\u202F', ' ').replace("\u200B", "").strip();
  }
}

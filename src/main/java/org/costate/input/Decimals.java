package org.costate.input;

import java.math.BigDecimal;
import java.util.Iterator;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.costate.formula.Typography;

/**
 * The decimal mark of some cells of a table. The other mark, a space or an apostrophe can group
 * thousands.
 */
public enum Decimals {
  POINT("\\.", ","),
  COMMA(",", "\\.");

  private static final Pattern EITHER = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}%?");

  private final Pattern number;
  private final Pattern grouping;

  Decimals(String decimal, String thousands) {
    String groups = "[" + thousands + " '\u2019_]";
    grouping = Pattern.compile(groups);
    number =
        Pattern.compile(
            "[-+]?((\\d+|[1-9]\\d{0,2}(%s\\d{3})+|[1-9]\\d?(,\\d\\d)+,\\d{3})(%s\\d*)?|%2$s\\d+)([eE][-+]?\\d{1,3})?\\s?%%?"
                .formatted(groups, decimal));
  }

  /**
   * Cells such as 1,234 can be read both ways. If no other cell decides, the table's separator
   * does.
   */
  static Decimals of(Stream<String> cells, boolean semicolons, Consumer<String> note) {
    Optional<String> doubt = Optional.empty();
    for (Iterator<String> each = cells.iterator(); each.hasNext(); ) {
      String cell = each.next();
      boolean point = POINT.parse(cell).isPresent();
      if (point != COMMA.parse(cell).isPresent()) {
        return point ? POINT : COMMA;
      }
      if (doubt.isEmpty() && EITHER.matcher(cell).matches() && (semicolons || cell.contains(","))) {
        doubt = Optional.of(cell);
      }
    }
    Decimals guess = semicolons ? COMMA : POINT;
    doubt.ifPresent(
        cell ->
            note.accept(
                "%s can be read in two ways, and was taken for %s. If that is wrong, save the numbers with a decimal point and nothing between thousands."
                    .formatted(
                        Spelling.quote(cell),
                        BigDecimal.valueOf(guess.parse(cell).orElseThrow())
                            .stripTrailingZeros()
                            .toPlainString())));
    return guess;
  }

  /** Whether the cell is a number with either mark. */
  public static boolean isNumber(String cell) {
    return POINT.parse(cell).isPresent() || COMMA.parse(cell).isPresent();
  }

  /** Empty if the cell is no finite number. */
  public OptionalDouble parse(String cell) {
    if (!cell.isEmpty() && cell.length() < 16 && StringUtils.containsOnly(cell, "0123456789")) {
      return OptionalDouble.of((double) Long.parseLong(cell));
    }
    String text = Typography.plain(cell);
    if (text.length() > 400 || !number.matcher(text).matches()) {
      return OptionalDouble.empty();
    }
    String plain = grouping.matcher(text).replaceAll("").replace(',', '.').replace("%", "");
    if (plain.indexOf('.') != plain.lastIndexOf('.')) {
      return OptionalDouble.empty();
    }
    double value = Double.parseDouble(plain) / (text.endsWith("%") ? 100 : 1);
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }
}

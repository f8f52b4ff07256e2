package org.costate.files;

import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import tools.jackson.core.JsonGenerator;

/** One column of a CSV file whose rows are of type {@code R}. */
public record Column<R>(String name, BiConsumer<R, JsonGenerator> writer) {
  private static final Pattern SIGNED_NUMBER =
      Pattern.compile("[+-](\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

  /** Empty where the value is not finite. */
  public static <R> Column<R> number(String name, ToDoubleFunction<R> value) {
    return new Column<>(
        name,
        (row, out) -> {
          double number = value.applyAsDouble(row);
          out.writeNumber(Double.isFinite(number) ? Json.digits(number) : "");
        });
  }

  public static <R> Column<R> whole(String name, ToLongFunction<R> value) {
    return new Column<>(name, (row, out) -> out.writeNumber(value.applyAsLong(row)));
  }

  public static <R> Column<R> text(String name, Function<R, String> value) {
    return either(name, value, row -> false);
  }

  /**
   * Digits or text. Text that a spreadsheet would take for a formula gets an apostrophe in front; a
   * name such as -1 is no formula, and stays as it is so that it still joins.
   */
  public static <R> Column<R> either(String name, Function<R, String> value, Predicate<R> numeric) {
    return new Column<>(
        name,
        (row, out) -> {
          String text = value.apply(row);
          if (numeric.test(row)) {
            out.writeNumber(text);
          } else {
            out.writeString(
                !text.isEmpty()
                        && "=+-@".indexOf(text.charAt(0)) >= 0
                        && !SIGNED_NUMBER.matcher(text).matches()
                    ? "'" + text
                    : text);
          }
        });
  }
}

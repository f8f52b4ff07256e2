package org.costate.report;

import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import tools.jackson.core.JsonGenerator;

/** One column of a CSV file whose rows are of type {@code R}. */
public record Column<R>(String name, BiConsumer<R, JsonGenerator> writer) {
  /** Empty where the value is not finite. */
  static <R> Column<R> number(String name, ToDoubleFunction<R> value) {
    return new Column<>(
        name,
        (row, out) -> {
          double number = value.applyAsDouble(row);
          out.writeNumber(Double.isFinite(number) ? Json.digits(number) : "");
        });
  }

  static <R> Column<R> whole(String name, ToLongFunction<R> value) {
    return new Column<>(name, (row, out) -> out.writeNumber(value.applyAsLong(row)));
  }

  /** Text that a spreadsheet would take for a formula gets an apostrophe in front. */
  static <R> Column<R> text(String name, Function<R, String> value) {
    return new Column<>(
        name,
        (row, out) -> {
          String text = value.apply(row);
          out.writeString(
              !text.isEmpty() && "=+-@".indexOf(text.charAt(0)) >= 0 ? "'" + text : text);
        });
  }
}

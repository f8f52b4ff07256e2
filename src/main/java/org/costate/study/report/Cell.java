package org.costate.study.report;

import java.util.stream.Stream;
import org.costate.files.Json;
import org.costate.statistics.Estimate;

/** One entry of a point's row, as it is written. */
public record Cell(String column, String text, boolean numeric) {
  /** None if the value is not finite. */
  public static Stream<Cell> of(String column, double value) {
    return Double.isFinite(value)
        ? Stream.of(new Cell(column, Json.digits(value), true))
        : Stream.empty();
  }

  public static Stream<Cell> of(String path, Estimate estimate) {
    return Stream.of(
            of(path + ".mean", estimate.mean()),
            of(path + ".standardError", estimate.standardError()),
            of(path + ".lower95", estimate.lower()),
            of(path + ".upper95", estimate.upper()))
        .flatMap(cells -> cells);
  }

  double number() {
    return numeric ? Double.parseDouble(text) : Double.NaN;
  }
}

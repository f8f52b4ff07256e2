package org.costate.study.report;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.costate.study.design.Level;

/**
 * A point with its results.
 *
 * @param cells by their columns
 * @param error why it failed; empty if it did not
 */
public record Row(
    int point, List<Level> levels, Map<String, Cell> cells, List<String> warnings, String error) {
  public static Row of(
      int point, List<Level> levels, Stream<Cell> cells, List<String> warnings, String error) {
    Map<String, Cell> byColumn = new HashMap<>();
    cells.forEach(cell -> byColumn.put(cell.column(), cell));
    return new Row(point, levels, byColumn, warnings, error);
  }

  /** The figure at a path, or its mean; not a number if there is none. */
  public double number(String path) {
    Cell cell = cells.getOrDefault(path, cells.get(path + ".mean"));
    return cell == null ? Double.NaN : cell.number();
  }

  /** Empty unless the cell holds a word. */
  String word(String column) {
    Cell cell = cells.get(column);
    return cell == null || cell.numeric() ? "" : cell.text();
  }

  Row keeping(Predicate<String> columns) {
    return of(
        point,
        levels,
        cells.values().stream().filter(cell -> columns.test(cell.column())),
        List.of(),
        error);
  }
}

package org.costate.files;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import org.costate.runtime.Progress;

/**
 * A CSV file's content, computed row by row as it is written.
 *
 * @param columns each maps a row's number to its cell
 */
public record Sheet(String fileName, int rows, List<Column<Integer>> columns) {
  public Sheet(String fileName, int rows) {
    this(fileName, rows, new ArrayList<>());
  }

  public Sheet number(String name, IntToDoubleFunction value) {
    columns.add(Column.number(name, value::applyAsDouble));
    return this;
  }

  public Sheet whole(String name, IntToLongFunction value) {
    columns.add(Column.whole(name, value::applyAsLong));
    return this;
  }

  public void write(Path folder) {
    try (Csv<Integer> csv = new Csv<>(folder.resolve(fileName), columns);
        Progress progress = Progress.of("Writing " + fileName, 0, rows)) {
      for (int row = 0; row < rows; row++) {
        csv.add(row);
        progress.advance();
      }
    }
  }
}

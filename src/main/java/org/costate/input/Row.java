package org.costate.input;

import java.util.List;
import java.util.stream.Collectors;

/** One row of a table, without its empty cells at the end. {@code line} counts from 1. */
public record Row(int line, List<String> cells) {
  /** Empty beyond the last. */
  public String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  public int width() {
    return cells.size();
  }

  public int filled() {
    return (int) cells.stream().filter(cell -> !cell.isEmpty()).count();
  }

  /**
   * The column with this name, in any case and spacing, or −1. One that is spelled just so comes
   * first.
   */
  public int find(String name) {
    return cells.contains(name)
        ? cells.indexOf(name)
        : cells.stream().map(Spelling::plain).toList().indexOf(Spelling.plain(name));
  }

  /** For a message. */
  public String listed() {
    String all =
        cells.stream()
            .filter(cell -> !cell.isEmpty())
            .limit(20)
            .map(Spelling::shorten)
            .collect(Collectors.joining(", "));
    return filled() > 20 ? all + ", ..." : all;
  }
}

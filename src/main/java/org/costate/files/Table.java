package org.costate.files;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table for people to read; its cells are text. */
public record Table(String title, String note, List<String> header, List<List<String>> rows) {
  public Table(String title, String note, String... header) {
    this(title, note, List.of(header), new ArrayList<>());
  }

  public void add(String... cells) {
    rows.add(List.of(cells));
  }

  /** A copy that lacks one column. */
  public Table without(int column) {
    UnaryOperator<List<String>> rest =
        cells ->
            IntStream.range(0, cells.size())
                .filter(place -> place != column)
                .mapToObj(cells::get)
                .toList();
    return new Table(title, note, rest.apply(header), rows.stream().map(rest).toList());
  }

  /** In aligned columns, for a terminal. */
  public String asText() {
    List<List<String>> lines = Stream.concat(Stream.of(header), rows.stream()).toList();
    int[] widths =
        IntStream.range(0, header.size())
            .map(
                column ->
                    lines.stream().mapToInt(line -> line.get(column).length()).reduce(1, Math::max))
            .toArray();
    StringBuilder text = new StringBuilder();
    for (List<String> line : lines) {
      for (int column = 0; column < widths.length; column++) {
        text.append(
            ("  %" + (column == 0 ? "-" : "") + widths[column] + "s").formatted(line.get(column)));
      }
      text.append('\n');
    }
    return text.toString();
  }

  /** As plain LaTeX, which needs no package. */
  public String asLatex() {
    return LatexTable.of(List.of(this));
  }
}

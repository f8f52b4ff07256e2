package org.costate.input;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.costate.runtime.InputException;

/** Reads a square table of contacts, with or without the names of its rows and columns. */
public record ContactMatrix(TextTable table, List<String> groups, Consumer<String> note) {
  /** In the order of the groups. */
  public double[][] read() {
    table.noteTitle(note);
    int size = groups.size();
    List<Row> rows = table.rows().limit(10_000).toList();
    int first =
        rows.stream()
            .mapToInt(
                row -> row.width() - (int) row.cells().stream().dropWhile(String::isEmpty).count())
            .min()
            .orElseThrow();
    int width = rows.get(rows.size() - 1).width() - first;
    List<String> top = rows.get(0).cells().subList(first, rows.get(0).width());
    // With a number in the corner, a spare row and column are those of one group too many.
    boolean larger = rows.size() == width && top.size() == width && Decimals.isNumber(top.get(0));
    List<Row> body =
        rows.subList(areNames(top, rows.size() == size + 1 && !larger) ? 1 : 0, rows.size());
    List<String> side = body.stream().map(row -> row.cell(first)).toList();
    int left = first + (!body.isEmpty() && areNames(side, width == size + 1 && !larger) ? 1 : 0);
    if (body.size() != size || first + width - left != size) {
      throw new InputException(
          "%s: there are %s rows of %s numbers, and %s %s. Give one row and one column for each group, in the order of population.groups. Labels that are numbers must rise, or be the groups' names."
              .formatted(
                  table.file(),
                  body.size(),
                  first + width - left,
                  size,
                  size == 1 ? "group" : "groups"));
    }
    int[] down = order(left > first ? side : List.of(), "rows");
    int[] across =
        order(
            body.size() < rows.size()
                ? top.subList(Math.max(0, top.size() - size), top.size())
                : List.of(),
            "columns");
    // Names on one side alone order both.
    int[] byRow = down.length > 0 ? down : across;
    int[] byColumn = across.length > 0 ? across : down;
    Decimals decimals =
        table.decimals(body.stream().flatMap(row -> row.cells().stream().skip(left)), note);
    double[][] contacts = new double[size][size];
    for (int own = 0; own < size; own++) {
      Row row = body.get(byRow.length > 0 ? byRow[own] : own);
      if (row.width() != left + size) {
        throw table.fault(
            row,
            "this row has "
                + (row.width() - left)
                + " numbers, and there are "
                + size
                + " groups. Give one for each.");
      }
      Arrays.setAll(
          contacts[own],
          other -> number(row, left + (byColumn.length > 0 ? byColumn[other] : other), decimals));
    }
    return contacts;
  }

  /**
   * Numbers are names only where they are {@code spare}, and are the groups' names or else whole
   * and rising, as ages or an index are.
   */
  private boolean areNames(List<String> cells, boolean spare) {
    if (cells.stream().filter(cell -> !Decimals.isNumber(cell)).count() * 2 > cells.size()) {
      return true;
    }
    List<String> rest =
        cells.subList(cells.size() > 1 && !Decimals.isNumber(cells.get(0)) ? 1 : 0, cells.size());
    if (spare && cells.containsAll(groups)) {
      return true;
    }
    List<Long> numbers =
        rest.stream()
            .filter(cell -> cell.matches("\\d{1,9}\\+?"))
            .map(cell -> Long.valueOf(cell.replace("+", "")))
            .toList();
    return spare
        && numbers.size() == rest.size()
        && numbers.equals(numbers.stream().distinct().sorted().toList());
  }

  /** By group, its place among these names; empty where they are not the groups' names. */
  private int[] order(List<String> names, String side) {
    Row row = new Row(0, names);
    int[] places = groups.stream().mapToInt(row::find).toArray();
    if (IntStream.of(places).filter(place -> place >= 0).distinct().count() == groups.size()) {
      return places;
    }
    if (IntStream.range(0, places.length)
        .anyMatch(
            group ->
                places[group] >= 0
                    && places[group] != group
                    && !Decimals.isNumber(groups.get(group)))) {
      throw new InputException(
          "%s: the %s are called %s, which are the groups' names only in part, and in another order. Use the names in population.groups."
              .formatted(table.file(), side, row.listed()));
    }
    if (!names.isEmpty()) {
      note.accept(
          "%s: the names of the %s are not those of the groups, so they are taken in order: %s is %s, and so on."
              .formatted(
                  table.file(), side, Spelling.quote(names.get(0)), Spelling.quote(groups.get(0))));
    }
    return new int[0];
  }

  private double number(Row row, int column, Decimals decimals) {
    double value = decimals.parse(row.cell(column)).orElse(-1);
    if (value < 0) {
      throw table.fault(
          row,
          "column "
              + (column + 1)
              + " must be a number of contacts, 0 or more, not "
              + Spelling.quote(row.cell(column))
              + ".");
    }
    // Fitted matrices hold such dust, which a scenario's numbers may not.
    return value < 1e-12 ? 0 : value;
  }
}

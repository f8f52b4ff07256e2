package org.costate.input.network;

import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.lang3.Strings;
import org.costate.input.Decimals;
import org.costate.input.Row;
import org.costate.input.Spelling;
import org.costate.input.TextTable;

/** Reads the tables that are no edge lists: adjacency lists, matrices, and Matrix Market. */
record NetworkTables(TextTable table, TieList ties) {
  /** Where the numbers of a matrix begin. */
  private record Corner(int row, int column) {}

  /** Of a table with no marks of a format. */
  static NetworkFormat formatOf(TextTable table) {
    String name = table.file().toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
    if (name.endsWith(".adjlist")) {
      return NetworkFormat.ADJACENCY_LIST;
    }
    if (isMatrix(table)) {
      return NetworkFormat.MATRIX;
    }
    List<Row> rows = table.sample();
    long widths = rows.stream().mapToInt(Row::width).distinct().count();
    boolean listsOnce = rows.stream().map(row -> row.cell(0)).distinct().count() == rows.size();
    if (widths == 1
        || !listsOnce
        || !table.header().equals(table.top())
        || table.top().cell(0).isEmpty()
        || EdgeColumns.known(table.top()).isPresent()
        || rows.stream().anyMatch(row -> row.cell(2).startsWith("{"))
        || (widths == 2
            && rows.stream().skip(1).mapToInt(Row::width).distinct().count() == 1
            && table.top().cells().stream().allMatch(Decimals::isNumber)
            && table.top().width() != 3)) {
      return NetworkFormat.EDGE_LIST;
    }
    if (widths > 2
        || name.endsWith(".adj")
        || rows.get(0).cell(0).endsWith(":")
        || rows.stream().allMatch(row -> row.width() <= 2)) {
      return NetworkFormat.ADJACENCY_LIST;
    }
    throw table.fault(
        table.top(),
        "the rows differ in length, so this could be an edge list or an adjacency list. Set network.format to edgeList or adjacencyList.");
  }

  private static Corner corner(TextTable table, Optional<Boolean> header) {
    Row top = table.header();
    List<Row> rows = table.sample();
    boolean named =
        header.orElse(
            !top.cells().stream().allMatch(Decimals::isNumber)
                || table.rows().count() == top.width() + 1);
    boolean sided =
        named
            ? top.cell(0).isEmpty()
                || table.rows().count() == top.width()
                || !Decimals.isNumber(rows.get(rows.size() - 1).cell(0))
            : !Decimals.isNumber(top.cell(0));
    boolean sideOnly =
        sided
            && header.isEmpty()
            && !top.cell(0).isEmpty()
            && top.cells().stream().skip(1).allMatch(Decimals::isNumber)
            && table.rows().count() == top.width() - 1;
    return new Corner(named && !sideOnly ? 1 : 0, sided ? 1 : 0);
  }

  /**
   * A few rows of three or four numbers could be ties, so so small a matrix must also be symmetric
   * or have an empty diagonal.
   */
  private static boolean isMatrix(TextTable table) {
    Row top = table.header();
    boolean numbered =
        top.cells().stream().map(cell -> cell.replaceAll("\\d+", "")).distinct().count() == 1;
    if (top.width() < 3
        || table.sample().size() > top.width() + 1
        || (EdgeColumns.known(top).isPresent() && !numbered)) {
      return false;
    }
    Corner corner = corner(table, Optional.empty());
    List<List<String>> cells =
        table.sample().stream()
            .skip(corner.row)
            .map(row -> row.cells().subList(corner.column, row.width()))
            .toList();
    int size = top.width() - corner.column;
    if (table.rows().count() - corner.row != size
        || !cells.stream()
            .allMatch(
                row ->
                    row.size() <= size
                        && row.stream()
                            .allMatch(
                                cell -> Decimals.isNumber(cell) || TextTable.isMissing(cell)))) {
      return false;
    }
    BinaryOperator<Integer> none =
        (row, column) -> new Row(0, cells.get(row)).cell(column).matches("0*[.,]?0*(e.*)?") ? 0 : 1;
    return size > 4
        || IntStream.range(0, size).allMatch(place -> none.apply(place, place) == 0)
        || (cells.stream().allMatch(row -> row.size() == size)
            && IntStream.range(0, size * size)
                .allMatch(
                    cell ->
                        cells
                            .get(cell / size)
                            .get(cell % size)
                            .equals(cells.get(cell % size).get(cell / size))));
  }

  /** Each row is a node and then its neighbors. */
  void readLists() {
    table
        .allRows()
        .forEach(
            row -> {
              int own = ties.node(Strings.CS.removeEnd(row.cell(0), ":"));
              row.cells().stream()
                  .skip(1)
                  .filter(cell -> !cell.isEmpty() && !cell.equals("NA") && !cell.equals(":"))
                  .forEach(cell -> ties.add(own, ties.node(cell), TieList.UNWEIGHED, row.line()));
            });
  }

  /** One that is not square ties two kinds of node. */
  void readMatrix(Optional<Boolean> header) {
    table.noteTitle(ties.notes::add);
    Corner corner = corner(table, header);
    int width = table.header().width() - corner.column;
    List<String> side = table.rows().skip(corner.row).map(row -> row.cell(0)).toList();
    List<String> top =
        corner.row == 0
            ? List.of()
            : table.header().cells().subList(corner.column, corner.column + width);
    boolean square = side.size() == width;
    // R puts X before a name that is a number, so the names of a square matrix are matched only if
    // they all agree.
    boolean matched = corner.column == 1 && Set.copyOf(top).equals(Set.copyOf(side));
    List<String> down =
        IntStream.range(0, side.size())
            .mapToObj(
                row ->
                    corner.column == 1
                        ? side.get(row)
                        : square && corner.row == 1 ? top.get(row) : "" + (row + 1))
            .toList();
    int[] rows = down.stream().mapToInt(name -> ties.node(square ? name : "1:" + name)).toArray();
    int[] across =
        square && !matched
            ? rows
            : IntStream.range(0, width)
                .map(
                    column ->
                        ties.node(
                            (square ? "" : "2:")
                                + (top.isEmpty() ? "" + (column + 1) : top.get(column))))
                .toArray();
    if (ties.nodes() != (square ? width : width + rows.length)) {
      throw table.fault(table.top(), "two rows or columns have one name. Give each its own.");
    }
    Decimals decimals =
        table.decimals(
            table.sample().stream()
                .skip(corner.row)
                .flatMap(row -> row.cells().stream().skip(corner.column)),
            ties.notes::add);
    Iterator<Row> each = table.rows().skip(corner.row).iterator();
    for (int own : rows) {
      Row row = each.next();
      if (row.width() > corner.column + width) {
        throw table.fault(
            row, "this row is longer than the first. Give each row " + width + " numbers.");
      }
      for (int column = 0; column < width; column++) {
        String cell = row.cell(corner.column + column);
        double value =
            TextTable.isMissing(cell) ? 0 : number(row, corner.column + column, decimals);
        if (value != 0) {
          ties.addValued(own, across[column], value, row.line());
        }
      }
    }
  }

  private double number(Row row, int column, Decimals decimals) {
    return decimals
        .parse(row.cell(column))
        .orElseThrow(
            () ->
                table.fault(
                    row,
                    "column "
                        + (column + 1)
                        + " must be a number, not "
                        + Spelling.quote(row.cell(column))
                        + "."));
  }

  private int whole(Row row, int column, long most) {
    double value = number(row, column, Decimals.POINT);
    if (value < 1 || value > (double) most || value % 1 != 0) {
      throw table.fault(
          row, "column " + (column + 1) + " must be a whole number from 1 to " + most + ".");
    }
    return (int) value;
  }

  /** The first row has the counts. The entries follow as coordinates, or else column by column. */
  void readMatrixMarket(String banner) {
    List<String> words = List.of(banner.toLowerCase(Locale.ROOT).split("\\s+"));
    Iterator<Row> each = table.allRows().iterator();
    Row counts = each.next();
    int rows = whole(counts, 0, 1_000_000_000);
    int columns = whole(counts, 1, 1_000_000_000);
    int offset = rows == columns ? 0 : rows;
    ties.declare(rows == columns ? "" : "1:", 1, rows);
    ties.declare("2:", 1, rows == columns ? 0 : columns);
    boolean dense = words.contains("array");
    boolean lower = words.contains("symmetric");
    long promised =
        !dense
            ? whole(counts, 2, Integer.MAX_VALUE)
            : lower ? rows * (rows + 1L) / 2 : (long) rows * columns;
    long found = 0;
    for (int row = 0, column = 0; each.hasNext(); found++) {
      Row entry = each.next();
      if (!dense) {
        ties.addValued(
            whole(entry, 0, rows) - 1,
            offset + whole(entry, 1, columns) - 1,
            entry.width() > 2 ? number(entry, 2, Decimals.POINT) : TieList.UNWEIGHED,
            entry.line());
      } else if (found < promised && number(entry, 0, Decimals.POINT) != 0) {
        ties.addValued(row, offset + column, number(entry, 0, Decimals.POINT), entry.line());
      }
      if (++row == rows) {
        column++;
        row = lower ? column : 0;
      }
    }
    if (found != promised) {
      throw table.fault(
          counts,
          "this row promises "
              + promised
              + " entries, and "
              + found
              + " follow. The file may have been cut short.");
    }
  }
}

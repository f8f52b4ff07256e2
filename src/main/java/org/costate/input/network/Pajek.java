package org.costate.input.network;

import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.costate.input.Decimals;
import org.costate.input.Row;
import org.costate.input.Spelling;
import org.costate.runtime.InputException;

/** Reads Pajek's sections of vertices, edges and arcs, the last two also as lists or a matrix. */
final class Pajek {
  private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|\\S+");

  private final String file;
  private final TieList ties;
  private String section = "";
  private int line;

  /** The nodes of the first kind in a two-mode network, or else 0. */
  private int firstMode;

  private int matrixRow;

  Pajek(String file, TieList ties) {
    this.file = file;
    this.ties = ties;
  }

  void read(String text) {
    text.lines()
        .forEach(
            content -> {
              line++;
              Row row =
                  new Row(
                      line,
                      WORD.matcher(content)
                          .results()
                          .map(word -> Objects.requireNonNullElse(word.group(1), word.group()))
                          .toList());
              if (row.cell(0).startsWith("*")) {
                begin(row);
              } else if (row.width() > 0 && !row.cell(0).startsWith("%")) {
                add(row);
              }
            });
  }

  private void begin(Row row) {
    String name = row.cell(0).toLowerCase(Locale.ROOT);
    // A project file goes on with partitions and vectors, which have vertices of their own.
    boolean later = name.equals("*vertices") && ties.nodes() > 0;
    if (name.equals("*network") && ties.nodes() > 0) {
      throw new InputException(
          file + ":" + line + ": a second network begins here. Keep one in each file.");
    }
    section = later ? "" : name;
    matrixRow = 0;
    if (section.equals("*vertices")) {
      ties.declare("", 1, number(row.cell(1), 1_000_000_000));
      firstMode = row.width() > 2 ? number(row.cell(2), ties.nodes()) : 0;
    }
  }

  private void add(Row row) {
    switch (section) {
      case "*vertices" -> ties.label(node(row.cell(0)), row.cell(1));
      case "*edges", "*arcs" ->
          ties.addValued(
              node(row.cell(0)),
              node(row.cell(1)),
              Decimals.POINT.parse(row.cell(2)).orElse(TieList.UNWEIGHED),
              line);
      case "*edgeslist", "*arcslist" ->
          row.cells().stream()
              .skip(1)
              .forEach(cell -> ties.add(node(row.cell(0)), node(cell), TieList.UNWEIGHED, line));
      case "*matrix" -> {
        int own = node("" + ++matrixRow);
        for (int column = 0; column < row.width(); column++) {
          double value =
              Decimals.POINT
                  .parse(row.cell(column))
                  .orElseThrow(
                      () ->
                          new InputException(file + ":" + line + ": a matrix holds numbers only."));
          if (value != 0) {
            ties.addValued(own, node("" + (firstMode + column + 1)), value, line);
          }
        }
      }
      default -> {}
    }
  }

  private int node(String cell) {
    return number(cell, ties.nodes()) - 1;
  }

  private int number(String cell, int most) {
    int value = cell.matches("\\d{1,9}") ? Integer.parseInt(cell) : 0;
    if (value < 1 || value > most) {
      throw new InputException(
          file
              + ":"
              + line
              + ": expected a whole number from 1 to "
              + most
              + ", not "
              + Spelling.quote(cell)
              + ". Check the count after *Vertices.");
    }
    return value;
  }
}

package org.costate.core.reader;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.costate.input.Decimals;
import org.costate.input.Location;
import org.costate.input.Node;
import org.costate.input.Row;
import org.costate.input.Spelling;
import org.costate.input.TextTable;
import org.costate.input.keys.Numbers;

/**
 * Turns a table with a row for each group into the list that a scenario could have in its place.
 *
 * @param settable the keys in which a group can differ
 */
record GroupTable(List<String> settable, Consumer<String> note) {
  private static final List<String> NAME_COLUMNS =
      List.of("name", "group", "groupName", "ageGroup", "age", "ages", "label");
  private static final List<String> SIZE_COLUMNS =
      List.of("share", "population", "people", "count", "size", "value");

  private static int column(Row header, List<String> names) {
    return names.stream().mapToInt(header::find).filter(place -> place >= 0).findFirst().orElse(-1);
  }

  /** The key that a column sets: by its whole path, or by a parameter's own name. */
  private Optional<String> key(String column) {
    return Stream.of(
            column, Keys.PARAMETERS.path() + "." + column, Keys.ALL.find(column).orElse(""))
        .filter(settable::contains)
        .findFirst()
        .or(
            () ->
                Optional.of(
                        settable.stream()
                            .filter((Keys.PARAMETERS.path() + "." + column)::equalsIgnoreCase)
                            .toList())
                    .filter(alike -> alike.size() == 1)
                    .map(alike -> alike.get(0)));
  }

  Node read(TextTable table) {
    table.noteTitle(note);
    Row header = table.header();
    List<Row> rows = table.rows().skip(1).limit(10 * GroupsReader.MOST_GROUPS).toList();
    int sizes = column(header, SIZE_COLUMNS.stream().filter(name -> key(name).isEmpty()).toList());
    if (sizes < 0 || rows.isEmpty()) {
      throw table.fault(
          header,
          "a table of groups needs a header with a column called share or population, and a row for each group. The first row is "
              + header.listed()
              + ".");
    }
    int named = column(header, NAME_COLUMNS.stream().filter(name -> key(name).isEmpty()).toList());
    int names = named >= 0 || sizes == 0 || key(header.cell(0)).isPresent() ? named : 0;
    double[] shares = shares(table, rows, sizes);
    Map<Integer, String> keys = new TreeMap<>();
    for (int column = 0; column < header.width(); column++) {
      String name = header.cell(column);
      if (!name.isEmpty() && header.cells().indexOf(name) < column) {
        throw table.fault(header, "two columns are called " + Spelling.quote(name) + ". Keep one.");
      }
      if (name.startsWith("initial.") || key(name).isPresent()) {
        keys.put(column, key(name).orElse(name));
      } else if (column != names && column != sizes && !name.isEmpty()) {
        note.accept(
            table.file()
                + ": the column "
                + Spelling.quote(name)
                + " is nothing that a group can set, and is left out."
                + Spelling.suggestion(
                    name, settable.stream().map(path -> path.replace("parameters.", "")).toList()));
      }
    }
    Decimals decimals =
        table.decimals(rows.stream().flatMap(row -> keys.keySet().stream().map(row::cell)), note);
    List<Node> groups = new ArrayList<>();
    for (Row row : rows) {
      if (row.width() > header.width()) {
        throw table.fault(
            row,
            "this row has more cells than the header. Put quotes around a cell that holds the separator.");
      }
      groups.add(
          group(
              new Location(table.file(), row.line()),
              names < 0 ? Integer.toString(groups.size() + 1) : row.cell(names),
              shares[groups.size()],
              keys,
              row,
              decimals));
    }
    return new Node.Items(new Location(table.file(), 0), groups);
  }

  /** An empty cell leaves the scenario's own value. */
  private static Node group(
      Location place,
      String name,
      double share,
      Map<Integer, String> keys,
      Row row,
      Decimals decimals) {
    List<Node.Entry> set = new ArrayList<>();
    List<Node.Entry> initial = new ArrayList<>();
    keys.forEach(
        (column, key) -> {
          String cell = row.cell(column);
          if (!TextTable.isMissing(cell)) {
            Node value =
                new Node.Scalar(
                    place,
                    decimals.parse(cell).stream()
                        .mapToObj(Numbers::plain)
                        .findFirst()
                        .orElse(cell));
            boolean starts = key.startsWith("initial.");
            (starts ? initial : set)
                .add(new Node.Entry(starts ? key.substring("initial.".length()) : key, value));
          }
        });
    List<Node.Entry> entries =
        new ArrayList<>(
            List.of(
                new Node.Entry(GroupsReader.NAME.path(), new Node.Scalar(place, name)),
                new Node.Entry(
                    GroupsReader.SHARE.path(), new Node.Scalar(place, Numbers.plain(share))),
                new Node.Entry(GroupsReader.SET.path(), new Node.Mapping(place, set))));
    if (!initial.isEmpty()) {
      entries.add(new Node.Entry(GroupsReader.INITIAL.path(), new Node.Mapping(place, initial)));
    }
    return new Node.Mapping(place, entries);
  }

  /** Counts, or shares and percentages that add up but for their rounding. */
  private double[] shares(TextTable table, List<Row> rows, int column) {
    Decimals decimals = table.decimals(rows.stream().map(row -> row.cell(column)), note);
    double[] sizes =
        rows.stream().mapToDouble(row -> decimals.parse(row.cell(column)).orElse(0)).toArray();
    double total = Arrays.stream(sizes).sum();
    for (int place = 0; place < sizes.length; place++) {
      Row row = rows.get(place);
      if (!(sizes[place] > 0)) {
        throw table.fault(
            row,
            "the size of a group must be a number above 0, not "
                + Spelling.quote(row.cell(column))
                + ". Correct it, or remove the row.");
      }
      if (sizes.length > 2
          && Math.abs(2 * sizes[place] / total - 1) < 0.01
          && row.cells().stream()
              .map(Spelling::plain)
              .anyMatch(Set.of("total", "all", "sum", "allages")::contains)) {
        throw table.fault(row, "this row is the total of the others. Remove it.");
      }
    }
    if (table.header().find("share") == column
        && Math.abs(total - 1) > 0.02
        && Math.abs(total - 100) > 2) {
      throw table.fault(
          table.top(),
          "the shares add up to "
              + Numbers.plain((float) total)
              + ". Make them add up to 1 or 100, or call the column population.");
    }
    return Arrays.stream(sizes).map(size -> size / total).toArray();
  }
}

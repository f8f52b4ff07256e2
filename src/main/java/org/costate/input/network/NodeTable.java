package org.costate.input.network;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.costate.input.Row;
import org.costate.input.Spelling;
import org.costate.input.TextTable;

/**
 * A table with a row for each node.
 *
 * @param groups by row; empty where the table has no column called group
 */
public record NodeTable(List<String> names, List<String> groups, List<String> notes) {
  private static final List<String> NAMES = List.of("node", "id", "name", "label", "person");

  public static NodeTable of(TextTable table) {
    List<String> notes = new ArrayList<>();
    table.noteTitle(notes::add);
    Row header = table.header();
    int named =
        NAMES.stream().mapToInt(header::find).filter(place -> place >= 0).findFirst().orElse(-1);
    int group = header.find("group");
    if (named < 0) {
      throw table.fault(
          header,
          "a table of nodes needs a header with a column called node, and perhaps one called group. The first row is "
              + header.listed()
              + ".");
    }
    if (group < 0 && header.filled() > 1) {
      notes.add(
          table.file()
              + ": no column is called group, so this table only declares nodes. Its columns are "
              + header.listed()
              + ".");
    }
    Set<String> names = new LinkedHashSet<>();
    List<String> groups = new ArrayList<>();
    table
        .rows()
        .skip(1)
        .forEach(
            row -> {
              if (row.cell(named).isEmpty() || !names.add(row.cell(named))) {
                throw table.fault(
                    row,
                    "each row needs a node of its own, and "
                        + Spelling.quote(row.cell(named))
                        + " is none. Remove the row.");
              }
              if (group >= 0 && TextTable.isMissing(row.cell(group))) {
                throw table.fault(row, "this node has no group. Give it one, such as \"unknown\".");
              }
              if (group >= 0) {
                groups.add(row.cell(group).intern());
              }
            });
    return new NodeTable(List.copyOf(names), groups, notes);
  }
}

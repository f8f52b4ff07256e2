package org.costate.study.design;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.costate.core.reader.Draft;
import org.costate.core.reader.Keys;
import org.costate.input.Decimals;
import org.costate.input.Location;
import org.costate.input.Node;
import org.costate.input.Row;
import org.costate.input.Spelling;
import org.costate.input.TextTable;
import org.costate.input.keys.Numbers;
import org.costate.input.keys.SettingsReader;
import org.costate.runtime.InputException;

/** Reads a posterior's draws as one factor of a study. */
record DrawsReader(SettingsReader in, Draft scenario) {
  static final String DRAW = "draw";
  private static final long USUAL = 200;

  /**
   * The draws are taken evenly from the whole table. Each has a seed of its own, which its cases
   * share.
   */
  Factor read() {
    String path = in.get(StudyKeys.DRAWS);
    if (!in.isSound(StudyKeys.DRAWS)) {
      in.finish();
    }
    TextTable table;
    try {
      table = scenario.attachments().read(path, any -> {}).table();
    } catch (InputException e) {
      throw new InputException(
          in.path(StudyKeys.DRAWS)
              + e.getMessage()
              + " A fit writes draws.csv only with method: posterior.");
    }
    List<Row> rows = table.rows().skip(1).toList();
    Row header = table.header();
    int[] keys =
        IntStream.range(0, header.width())
            .filter(column -> header.cell(column).contains("."))
            .toArray();
    if (keys.length == 0 || rows.size() < 2) {
      throw table.fault(
          header,
          "the draws need two or more rows, and a column that is a key of the scenario, such as disease.recoveryRate. Use the draws.csv of a fit that estimates one.");
    }
    long count = in.get(StudyKeys.POINTS, Math.min(USUAL, rows.size()));
    if (count > rows.size() || count < 2) {
      in.refuse(
          StudyKeys.POINTS,
          "must be from 2 to " + rows.size() + ", the draws in " + table.file() + ".");
      in.finish();
    }
    Decimals decimals =
        table.decimals(
            rows.stream().flatMap(row -> IntStream.of(keys).mapToObj(row::cell)), any -> {});
    long seed = in.instead(scenario.settings()).get(Keys.SEED, 1L);
    List<Level> levels = new ArrayList<>();
    for (int draw = 0; draw < count; draw++) {
      Row row = rows.get((int) ((draw + 0.5) * rows.size() / (double) count));
      Location place = new Location(table.file(), row.line());
      List<Node.Entry> settings =
          new ArrayList<>(
              List.of(
                  new Node.Entry(
                      Keys.SEED.path(), new Node.Scalar(place, Long.toString(seed + draw)))));
      for (int column : keys) {
        double value =
            decimals
                .parse(row.cell(column))
                .orElseThrow(
                    () ->
                        table.fault(
                            row,
                            Spelling.quote(row.cell(column))
                                + " is no number. Correct it, or remove the row."));
        settings.add(
            new Node.Entry(header.cell(column), new Node.Scalar(place, Numbers.plain(value))));
      }
      levels.add(new Level(Integer.toString(draw + 1), draw + 1, settings));
    }
    // This collects the faults of an unknown key.
    in.instead(scenario.with(levels.get(0).settings()).settings());
    return new Factor.Listed(DRAW, levels);
  }
}

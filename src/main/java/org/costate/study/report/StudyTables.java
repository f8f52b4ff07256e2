package org.costate.study.report;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.costate.files.Format;
import org.costate.files.Table;
import org.costate.statistics.Estimate;
import org.costate.statistics.SobolIndex;
import org.costate.study.design.Study;

/** The tables of a study's report. */
record StudyTables(Study study, ReportData data) {
  /** Each point if they are few, and otherwise the range of each outcome. */
  Table overview() {
    return study.design().size() <= ReportData.LISTED_POINTS
        ? points("Points", "", "Means come with their 95% intervals. points.csv has every figure.")
        : ranges();
  }

  Optional<Table> differences() {
    return study.hasBaseline() && study.design().size() <= ReportData.LISTED_POINTS
        ? Optional.of(
            points(
                "Differences from the baseline",
                OutcomeColumn.DIFFERENCE,
                "Replications are paired by their random streams, and the intervals are those of the pairs."
                    + (study.needsAlignedRuns()
                        ? " With events or news the pairs are runs of their own, so a difference need not equal that of the two means above."
                        : "")))
        : Optional.empty();
  }

  private Table points(String title, String prefix, String note) {
    List<String> header = new ArrayList<>(List.of("point"));
    study.design().factors().forEach(factor -> header.add(factor.name()));
    data.outcomes().forEach(outcome -> header.add(outcome.title()));
    List<List<String>> lines = new ArrayList<>();
    for (Row row : data.rows().values()) {
      boolean baseline =
          !prefix.isEmpty() && study.baseline().applyAsInt(row.point()) == row.point();
      List<String> cells = new ArrayList<>(List.of(Integer.toString(row.point())));
      row.levels().forEach(level -> cells.add(Scaling.label(level)));
      data.outcomes()
          .forEach(
              outcome ->
                  cells.add(baseline ? "baseline" : cell(row, outcome, prefix + outcome.path())));
      lines.add(cells);
    }
    return new Table(title, note, header, lines);
  }

  /** Each row has the decimals that its own interval needs. */
  private String cell(Row row, OutcomeColumn outcome, String path) {
    if (!row.error().isEmpty() || !row.word(path).isEmpty()) {
      return row.error().isEmpty() ? row.word(path) : "failed";
    }
    double scale = outcome.isShare() ? 100 : 1;
    double mean = scale * row.number(path);
    double low = scale * row.number(path + ".lower95");
    double high = scale * row.number(path + ".upper95");
    String unit = outcome.isShare() ? "%" : "";
    double half = (high - low) / 2;
    if (!(half > 0)) {
      return outcome.text(row.number(path));
    }
    // The interval of a probability is not symmetric, so it is given by its ends.
    return Format.asSharpAs(mean, half)
        + unit
        + (Math.abs(high - mean - half) < 1e-3 * half
            ? " +/- " + Format.asSharpAs(half, half)
            : " (" + Format.asSharpAs(low, half) + " to " + Format.asSharpAs(high, half) + ")");
  }

  private Table ranges() {
    Table table =
        new Table(
            "Outcomes",
            "Over all points that have the figure. points.csv has each.",
            "Outcome",
            "Points",
            "Lowest",
            "Mean",
            "Highest");
    for (OutcomeColumn outcome : data.outcomes()) {
      DoubleSummaryStatistics range = outcome.range();
      if (outcome.isNumeric()) {
        table.add(
            outcome.path(),
            Format.count(range.getCount()),
            outcome.text(range.getMin()),
            outcome.text(range.getAverage()),
            outcome.text(range.getMax()));
      }
      outcome
          .words()
          .forEach(
              (word, count) ->
                  table.add(outcome.path() + " = " + word, Format.count(count), "", "", ""));
    }
    return table;
  }

  Table sensitivity(OutcomeColumn outcome, List<SobolIndex> indices) {
    Table table =
        new Table(
            "Sensitivity of " + outcome.path(),
            "Shares of the variance, with 95% intervals.",
            "Key",
            "First order",
            "Total");
    for (int factor = 0; factor < indices.size(); factor++) {
      table.add(
          study.design().factors().get(factor).name(),
          interval(indices.get(factor).firstOrder()),
          interval(indices.get(factor).total()));
    }
    return table;
  }

  static String interval(Estimate estimate) {
    double half = estimate.halfWidth();
    return Format.asSharpAs(estimate.mean(), half)
        + (half > 0
            ? " ("
                + Format.asSharpAs(estimate.lower(), half)
                + " to "
                + Format.asSharpAs(estimate.upper(), half)
                + ")"
            : "");
  }
}

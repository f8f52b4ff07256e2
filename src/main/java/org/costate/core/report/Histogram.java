package org.costate.core.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.costate.chart.Axis;
import org.costate.chart.Figure;
import org.costate.chart.Ink;
import org.costate.chart.Mark;
import org.costate.chart.Mark.Style;
import org.costate.core.experiment.Result;
import org.costate.files.Format;

/** The spread of a count over the replications, under its exact law where that is known. */
final class Histogram {
  private static final int BINS = 50;
  private static final double VISIBLE = 1e-4;

  private Histogram() {}

  /**
   * Of the share ever infected where nobody is infected twice, and otherwise of prevalence at the
   * horizon. There is none without a {@code law}, unless simulated runs differ.
   */
  public static Optional<Figure> of(Result result, double[] law) {
    return result.scenario().hasLastingImmunity()
        ? ofFinalSize(result, law)
        : atHorizon(result, law);
  }

  private static Optional<Figure> atHorizon(Result result, double[] law) {
    int[] counts =
        result.simulation().map(ensemble -> ensemble.finalCounts().toArray()).orElse(new int[0]);
    return of(
        "Prevalence after " + result.scenario().span(),
        "Prevalence (share infected)",
        result,
        counts,
        law);
  }

  private static Optional<Figure> ofFinalSize(Result result, double[] law) {
    int[] counts =
        result.simulation().map(ensemble -> ensemble.finalSizes().toArray()).orElse(new int[0]);
    return of("The final size of the epidemic", "Share ever infected", result, counts, law);
  }

  private static Optional<Figure> of(
      String title, String axisLabel, Result result, int[] counts, double[] law) {
    IntSummaryStatistics spread = Arrays.stream(counts).summaryStatistics();
    // Runs that end within half a percent, or a few agents of many, have no shape worth a chart.
    double narrow = Math.max(0.005 * spread.getAverage(), spread.getMin() > 50 ? 6 : 0);
    return law.length == 0 && (counts.length == 0 || spread.getMax() - spread.getMin() <= narrow)
        ? Optional.empty()
        : Optional.of(of(title, axisLabel, result.scenario().population().size(), counts, law));
  }

  /** Either {@code counts} or {@code law}, which runs over 0 to {@code size}, may be empty. */
  private static Figure of(String title, String axisLabel, int size, int[] counts, double[] law) {
    double peak = Arrays.stream(law).max().orElse(0);
    var range =
        IntStream.concat(
                Arrays.stream(counts),
                IntStream.range(0, law.length).filter(k -> law[k] > VISIBLE * peak))
            .summaryStatistics();
    // Whole numbers of agents in each bin, or the bars would show a false ripple.
    int wanted =
        counts.length == 0 ? BINS : (int) Math.max(8, Math.min(BINS, 2 * Math.sqrt(counts.length)));
    int width = (range.getMax() - range.getMin()) / wanted + 1;
    int bins = (range.getMax() - range.getMin()) / width + 1;
    double[] edges =
        IntStream.rangeClosed(0, bins)
            .mapToDouble(bin -> (range.getMin() + (double) bin * width - 0.5) / size)
            .toArray();
    double[] simulated = new double[bins];
    double[] exact = new double[bins];
    for (int count : counts) {
      simulated[(count - range.getMin()) / width] += 1.0 / counts.length;
    }
    for (int count = range.getMin(); count <= range.getMax() && law.length > 0; count++) {
      exact[(count - range.getMin()) / width] += law[count];
    }
    List<Mark> marks = new ArrayList<>();
    if (counts.length > 0) {
      marks.add(
          new Mark.Bars(
              "Simulated (" + Format.count(counts.length, "run") + ")",
              edges,
              simulated,
              Ink.AGENTS));
    }
    if (law.length > 0) {
      double[] x = IntStream.range(0, 2 * bins + 2).mapToDouble(i -> edges[i / 2]).toArray();
      double[] y =
          IntStream.range(0, 2 * bins + 2)
              .mapToDouble(i -> i == 0 || i > 2 * bins ? 0 : exact[(i - 1) / 2])
              .toArray();
      marks.add(new Mark.Line("Exact law", x, y, Ink.BLACK, Style.OUTLINE));
    }
    double margin = Math.max(0.03, 2.0 / bins) * (edges[bins] - edges[0]);
    double top =
        DoubleStream.concat(Arrays.stream(simulated), Arrays.stream(exact)).max().orElse(1);
    return new Figure(
        "outcomes",
        title,
        "Each bar spans " + Format.count(width, "agent") + ".",
        Axis.percent(axisLabel)
            .over(
                Math.max(edges[0] - margin, Math.min(edges[0], 0) - margin / 4),
                Math.min(edges[bins] + margin, Math.max(edges[bins], 1) + margin / 4)),
        Axis.percent("Share of runs").over(0, 1.06 * top),
        marks);
  }
}

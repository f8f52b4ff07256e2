package org.costate.study.report;

import java.util.List;
import org.costate.chart.Ink;
import org.costate.chart.Mark;

/** A solved figure that a simulated one is drawn beside. */
record Benchmark(String label, String column, Ink ink, Mark.Style style) {
  static final String EXACT = "Exact chain";

  static List<Benchmark> of(String path) {
    String figure = path.startsWith("simulation.") ? path.substring("simulation.".length()) : "";
    // The exact welfare of an outbreak is for all time, and so no match.
    String same = figure.equals("welfare") ? "welfareToHorizon" : figure;
    return figure.isEmpty()
        ? List.of()
        : List.of(
            new Benchmark(EXACT, "finite." + same, Ink.GREEN, Mark.Style.DOTTED),
            new Benchmark("Mean field", "meanField." + same, Ink.MEAN_FIELD, Mark.Style.DASHED),
            new Benchmark("Planner", "planner." + same, Ink.PLANNER, Mark.Style.DASH_DOT));
  }
}

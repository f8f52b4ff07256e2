package org.costate.papers.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.costate.chart.Axis;
import org.costate.chart.Figure;
import org.costate.chart.Ink;
import org.costate.chart.Mark;
import org.costate.core.experiment.CohortTally;
import org.costate.core.experiment.Result;
import org.costate.statistics.Estimate;

/** How groups and deciles fare. */
record PopulationFigures(Result result, List<CohortTally> cohorts) {
  List<Figure> all() {
    List<Figure> figures = new ArrayList<>();
    cohorts().stream()
        .collect(
            Collectors.groupingBy(
                tally -> tally.cohort().label().by(), LinkedHashMap::new, Collectors.toList()))
        .forEach((by, tallies) -> figures.add(byCohort(by, tallies)));
    return figures;
  }

  private Figure byCohort(String by, List<CohortTally> tallies) {
    double[] edges = IntStream.rangeClosed(0, tallies.size()).mapToDouble(i -> i - 0.5).toArray();
    BiFunction<Axis, Function<CohortTally, Estimate>, Figure.Panel> panel =
        (axis, figure) -> {
          double[] heights = tallies.stream().map(figure).mapToDouble(Estimate::mean).toArray();
          var range =
              DoubleStream.concat(
                      DoubleStream.of(0), Arrays.stream(heights).filter(Double::isFinite))
                  .summaryStatistics();
          return new Figure.Panel(
              axis.over(1.08 * range.getMin(), 1.08 * range.getMax()),
              List.of(new Mark.Bars("", edges, heights, Ink.AGENTS)));
        };
    List<Figure.Panel> panels = new ArrayList<>();
    panels.add(panel.apply(Axis.percent("Infected at the horizon"), CohortTally::finalPrevalence));
    panels.add(panel.apply(Axis.of("Welfare per head"), CohortTally::welfare));
    if (result.scenario().hasPolicy()) {
      panels.add(panel.apply(Axis.of("Net gain from the policy"), CohortTally::netGain));
    }
    String what = by.equals("group") ? "Group" : "Decile of " + by;
    Axis x =
        new Axis(
            what,
            false,
            false,
            -0.6,
            tallies.size() - 0.4,
            tallies.stream().map(tally -> tally.cohort().label().name()).toList());
    return new Figure(
        "by-" + by.replace('.', '-'), "Who fares how", "Means over the runs.", x, panels);
  }
}

package org.costate.study.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.chart.Axis;
import org.costate.chart.Figure;
import org.costate.chart.Ink;
import org.costate.chart.Mark;
import org.costate.files.Format;

/** The steady states of the planner and of the equilibrium against one key. */
record Bifurcation(ReportData data, Slice slice, Labels labels) {
  private static final Pattern STATE =
      Pattern.compile("(planner|equilibria)\\.(steadyStates\\.\\w+|maxContactState)\\.prevalence");

  private static final String NOT_BEST = "Not the agents' best choice";

  private record State(boolean planner, String stability, double at, double prevalence) {
    boolean isSaddle() {
      return stability.equals("saddle");
    }

    String label() {
      return stability.equals(NOT_BEST)
          ? stability
          : (planner ? "Planner: " : "Equilibrium: ") + stability;
    }

    Ink ink() {
      return planner
          ? Ink.PLANNER
          : stability.equals(NOT_BEST)
              ? Ink.GRAY
              : stability.equals("indeterminate") ? Ink.GREEN : Ink.AGENTS;
    }
  }

  Optional<Figure> figure() {
    int middle = slice.middleRow();
    List<Row> rows =
        IntStream.of(slice.columns())
            .mapToObj(column -> data.row(slice.point(column, middle)))
            .toList();
    double[] x = rows.stream().mapToDouble(this::argument).toArray();
    List<State> states = rows.stream().flatMap(this::states).toList();
    if (areAlike(rows)) {
      return Optional.empty();
    }
    Function<String, double[]> along =
        column -> rows.stream().mapToDouble(row -> row.number(column)).toArray();
    List<Figure.Panel> panels = new ArrayList<>();
    var range = states.stream().mapToDouble(State::prevalence).summaryStatistics();
    double[] skiba = along.apply("planner.skibaPoints.0");
    double[] from = along.apply("equilibria.overlap.from");
    double[] to = along.apply("equilibria.overlap.to");
    Axis y =
        Scaling.of(
            "Prevalence",
            true,
            range.getMax() > 30 * range.getMin(),
            DoubleStream.concat(
                states.stream().mapToDouble(State::prevalence),
                DoubleStream.concat(
                    DoubleStream.of(skiba),
                    DoubleStream.of(
                        range.getMax() * (range.getMax() > 30 * range.getMin() ? 2 : 1.08)))));
    for (boolean planner :
        states.stream().map(State::planner).distinct().sorted(Comparator.reverseOrder()).toList()) {
      List<Mark> marks = new ArrayList<>();
      if (planner && DoubleStream.of(skiba).anyMatch(Double::isFinite)) {
        marks.add(new Mark.Line("Skiba point", x, skiba, Ink.BLACK, Mark.Style.DASHED));
      } else if (!planner && DoubleStream.of(from).anyMatch(Double::isFinite)) {
        int[] open =
            IntStream.range(0, x.length).filter(place -> Double.isFinite(from[place])).toArray();
        UnaryOperator<double[]> where =
            all -> IntStream.of(open).mapToDouble(place -> all[place]).toArray();
        marks.add(
            new Mark.Ribbon(
                "Expectations decide",
                where.apply(x),
                where.apply(from),
                where.apply(to),
                Ink.SKY,
                0.25));
      }
      states.stream()
          .filter(state -> state.planner == planner)
          .collect(Collectors.groupingBy(State::label, TreeMap::new, Collectors.toList()))
          .forEach(
              (label, kind) ->
                  marks.add(
                      new Mark.Dots(
                          label,
                          kind.stream().mapToDouble(State::at).toArray(),
                          kind.stream().mapToDouble(State::prevalence).toArray(),
                          kind.get(0).ink(),
                          kind.get(0).isSaddle())));
      panels.add(new Figure.Panel(planner ? "Planner" : "Equilibrium", y, marks));
    }
    String where =
        slice.beside() < 0 ? "" : ", at " + Scaling.inWords(slice.y(), slice.y().level(middle));
    return Optional.of(
        new Figure(
            "bifurcation",
            "Steady states" + where,
            "Paths lead to a saddle, and only away from a source. A planner's saddle need not be optimal.",
            Scaling.of(labels.of(slice.x()), false, slice.x().isLog(), DoubleStream.of(x)),
            panels,
            panels.size() > 1));
  }

  private boolean areAlike(List<Row> rows) {
    return rows.stream()
            .map(
                row ->
                    states(row)
                        .map(state -> state.label() + Format.number(state.prevalence, 6))
                        .toList())
            .distinct()
            .count()
        < 2;
  }

  private double argument(Row row) {
    return row.levels().get(slice.across()).number();
  }

  /**
   * Where contacts are chosen, a state can meet the first-order condition and be no equilibrium.
   */
  private static String kind(Row row, String state) {
    return Set.of("", "global").contains(row.word(state + "bestResponse"))
        ? row.word(state + "stability")
        : NOT_BEST;
  }

  private Stream<State> states(Row row) {
    return row.cells().keySet().stream()
        .sorted()
        .filter(column -> STATE.matcher(column).matches() && !column.contains("diseaseFree"))
        .map(
            column ->
                new State(
                    column.startsWith("planner"),
                    kind(row, column.replaceFirst("prevalence$", "")),
                    argument(row),
                    row.number(column)));
  }
}

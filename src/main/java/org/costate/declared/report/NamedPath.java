package org.costate.declared.report;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.costate.chart.Ink;
import org.costate.chart.Mark;
import org.costate.core.model.Choice;
import org.costate.core.model.Snapshot;
import org.costate.core.model.State;
import org.costate.core.model.Structure;
import org.costate.core.model.Variable;
import org.costate.declared.model.NextGeneration;
import org.costate.declared.solution.DeclaredSolution;
import org.costate.declared.solution.DeclaredTimeline;
import org.costate.declared.solver.DeclaredPath;
import org.costate.numerics.Maximum;

/**
 * One of the three benchmarks of a declared model, with its key in the summary and its look in
 * charts.
 */
record NamedPath(String key, String label, Ink ink, Mark.Style style, Optional<DeclaredPath> path) {
  /** A smaller share of the population is nobody. */
  private static final double NOBODY = 1e-9;

  record Range(double min, double max) {}

  static List<NamedPath> all(DeclaredSolution solution) {
    return List.of(
        new NamedPath(
            "meanField", "Mean field", Ink.MEAN_FIELD, Mark.Style.DASHED, solution.meanFieldPath()),
        new NamedPath(
            "planner", "Planner", Ink.PLANNER, Mark.Style.DASH_DOT, solution.optimum().path()),
        new NamedPath(
            "classical", "No behavior", Ink.GRAY, Mark.Style.DOTTED, solution.idle().path()));
  }

  /** The two planners, where they differ. The one who treats all alike may have no path. */
  static List<NamedPath> planners(DeclaredSolution solution) {
    return solution.scenario().population().compartments().kinds() == 1
            || solution.scenario().structure().choices().isEmpty()
        ? List.of()
        : List.of(
            new NamedPath(
                "targeted",
                "Planner who targets",
                Ink.PLANNER,
                Mark.Style.DASH_DOT,
                solution.targeted().path()),
            new NamedPath(
                "uniform",
                "Planner who treats all alike",
                Ink.GREEN,
                Mark.Style.DOTTED,
                solution.uniform().flatMap(DeclaredTimeline::path)));
  }

  /** Per head of some kinds of agent. */
  NamedPath among(IntPredicate kinds) {
    return new NamedPath(key, label, ink, style, path.map(whole -> whole.among(kinds)));
  }

  /** Not a number where the path is left out. */
  double figure(ToDoubleFunction<DeclaredPath> figure) {
    return path.map(figure::applyAsDouble).orElse(Double.NaN);
  }

  Maximum peak(ToDoubleFunction<Snapshot> share, double until) {
    return path.map(known -> known.peakOf(share, until))
        .orElse(new Maximum(Double.NaN, Double.NaN));
  }

  double lowest(State state, double until) {
    return 0 - peak(now -> -state.levelIn(now), until).value();
  }

  /** Over the times at which someone makes the choice. It is not a number if nobody ever does. */
  Range range(Choice choice, double until) {
    DoubleSummaryStatistics levels =
        path.stream()
            .flatMap(known -> known.nodes(until).mapToObj(known::at))
            .filter(
                now ->
                    !(choice.states().stream().mapToDouble(state -> state.levelIn(now)).sum()
                        < NOBODY))
            .mapToDouble(choice::levelIn)
            .summaryStatistics();
    return levels.getCount() == 0
        ? new Range(Double.NaN, Double.NaN)
        : new Range(levels.getMin() + 0.0, levels.getMax() + 0.0);
  }

  double level(Variable variable, double time) {
    return figure(known -> variable.levelIn(known.at(time)));
  }

  /** By source, in the order of {@link DeclaredPath#sources}. */
  double[] sources(Structure structure) {
    return path.map(DeclaredPath::sources)
        .orElseGet(
            () ->
                DoubleStream.generate(() -> Double.NaN)
                    .limit(structure.states().size() + structure.transitions().size() + 1L)
                    .toArray());
  }

  double reproductionNumber(double time) {
    return path.map(DeclaredPath::unpooled)
        .map(
            known ->
                NextGeneration.effective(
                    known.economyAt(time), known.sharesAt(time), known.levelsAt(time), time))
        .orElse(Double.NaN);
  }
}

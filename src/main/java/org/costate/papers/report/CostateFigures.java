package org.costate.papers.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.costate.chart.Axis;
import org.costate.chart.Figure;
import org.costate.chart.Ink;
import org.costate.chart.Mark;
import org.costate.chart.Mark.Style;
import org.costate.files.Format;
import org.costate.papers.contagion.Prices;
import org.costate.papers.sis.Planner;
import org.costate.papers.sis.SaddlePath;
import org.costate.papers.sis.Sis;
import org.costate.papers.sis.StaticRule;
import org.costate.papers.sis.SteadyState;
import org.costate.papers.solution.SisSolution;

/** Figures of shadow costs and of the paths that they lead along. */
record CostateFigures(SisSolution solution, Axis prevalence) {
  private static final int POINTS = 300;

  Figure phases() {
    Sis sis = solution.sis();
    // Room for a steady state at either end.
    Axis x =
        prevalence.log()
            ? prevalence.logarithmic(prevalence.from(), 1.15)
            : prevalence.over(-0.03, 1.03);
    List<Mark> planner = curves(sis.costs());
    if (solution.optimum().candidates().size() > 1) {
      addPaths(
          planner,
          solution.optimum().candidates(),
          Ink.PLANNER,
          "Candidate, not optimal",
          Style.FAINT);
    }
    planner.add(optimalPath());
    addStates(planner, solution.optimum().steadyStates());
    solution
        .optimum()
        .skibaPoints()
        .forEach(
            point -> planner.add(new Mark.Rule("Skiba point", point, Ink.BLACK, Style.DOTTED)));
    Prices prices = sis.costs().after(solution.scenario().policy().subsidy());
    List<Mark> individuals = curves(prices);
    addPaths(
        individuals,
        solution.equilibria().saddlePaths(),
        Ink.AGENTS,
        "Perfect foresight",
        Style.SOLID);
    individuals.add(
        Mark.Line.of(
            "Static expectations",
            prevalence.spread(0, 1, POINTS),
            new StaticRule(sis, prices)::shadowCost,
            Ink.BLACK,
            Style.DASHED));
    addStates(individuals, solution.equilibria().steadyStates());
    solution
        .equilibria()
        .overlap()
        .ifPresent(
            range ->
                individuals.add(
                    new Mark.Shade("Overlap", range.from(), range.to(), true, Ink.ORANGE)));
    Axis y = shadowCostAxis(Stream.concat(planner.stream(), individuals.stream()));
    return new Figure(
        "phase",
        "Phase diagram: prevalence and the shadow cost of infection",
        "Above a switching curve its instrument is used. The planner's shadow cost includes the infections that one case causes; an individual's does not.",
        x,
        List.of(
            new Figure.Panel("Planner", y, planner),
            new Figure.Panel("Individuals", y, individuals)),
        true);
  }

  private static Axis shadowCostAxis(Stream<Mark> marks) {
    var range =
        marks
            .filter(mark -> mark instanceof Mark.Line line && line.ink() != Ink.PURPLE)
            .flatMapToDouble(mark -> Arrays.stream(((Mark.Line) mark).y()))
            .filter(value -> value > 0 && Double.isFinite(value))
            .summaryStatistics();
    Axis axis = Axis.of("Shadow cost");
    return range.getMax() > 15 * range.getMin()
        ? axis.logarithmic(range.getMin() / 1.5, range.getMax() * 2)
        : axis.over(0, 1.15 * range.getMax());
  }

  List<Mark> curves(Prices prices) {
    Sis sis = solution.sis();
    double[] x = prevalence.spread(1e-9, 1, POINTS);
    List<Mark> marks = new ArrayList<>();
    if (sis.canTreat()) {
      marks.add(
          Mark.Line.of(
              "Treat above",
              x,
              any -> prices.treatment() / sis.treatment().efficacy(),
              Ink.GREEN,
              Style.OUTLINE));
    }
    if (sis.canProtect()) {
      marks.add(
          Mark.Line.of(
              "Protect above",
              x,
              i -> prices.prevention() / (sis.protection() * i),
              Ink.PURPLE,
              Style.DASH_DOT));
    }
    return marks;
  }

  private void addPaths(
      List<Mark> marks, List<SaddlePath> paths, Ink ink, String label, Style style) {
    for (SaddlePath path : paths) {
      marks.add(
          Mark.Line.of(label, drawable(path.from(), path.to()), path::shadowCost, ink, style));
    }
  }

  /** Broken where it jumps, at a Skiba point. */
  private Mark optimalPath() {
    Planner planner = solution.optimum();
    List<Double> jumps = planner.skibaPoints();
    DoubleStream around =
        jumps.stream().flatMapToDouble(at -> DoubleStream.of(at * (1 - 1e-9), at, at * (1 + 1e-9)));
    double[] x = DoubleStream.concat(Arrays.stream(drawable(0, 1)), around).sorted().toArray();
    return Mark.Line.of(
        "Optimal path",
        x,
        i -> jumps.contains(i) ? Double.NaN : planner.shadowCost(i),
        Ink.PLANNER,
        Style.SOLID);
  }

  /** A planner's shadow cost can be unbounded near zero. */
  private double[] drawable(double from, double to) {
    return prevalence.spread(Math.max(from, prevalence.log() ? 0 : 0.01), to, POINTS);
  }

  void addStates(List<Mark> marks, List<SteadyState> states) {
    for (SteadyState state : states) {
      if (state.feasible()
          && state.prevalence() >= prevalence.from()
          && !state.name().equals("diseaseFree")) {
        boolean saddle = state.isFeasibleSaddle();
        marks.add(
            new Mark.Dot(
                saddle ? "Saddle" : "Source",
                state.prevalence(),
                state.shadowCost(),
                state.name(),
                Ink.BLACK,
                saddle));
      }
    }
  }

  /** With room above for a steady state's name. */
  private static Axis welfareAxis(List<Mark> marks) {
    var range =
        marks.stream()
            .filter(Mark.Line.class::isInstance)
            .flatMapToDouble(mark -> Arrays.stream(((Mark.Line) mark).y()))
            .filter(Double::isFinite)
            .summaryStatistics();
    double span = range.getMax() - range.getMin();
    Axis axis = Axis.of("Welfare per head");
    return span > 0 ? axis.over(range.getMin() - 0.06 * span, range.getMax() + 0.2 * span) : axis;
  }

  /** The prevalences at which these paths end, but for 0 and 1. */
  static DoubleStream endemic(List<SaddlePath> paths) {
    return paths.stream()
        .mapToDouble(path -> path.saddle().prevalence())
        .filter(end -> end > 0 && end < 1);
  }

  /** The welfare of the planner's two candidates, where both exist and as far as their ends. */
  Optional<Figure> values() {
    Planner planner = solution.optimum();
    SaddlePath low = planner.candidates().get(0);
    SaddlePath high = planner.candidates().get(planner.candidates().size() - 1);
    double from = Math.max(high.from(), prevalence.from());
    if (planner.candidates().size() == 1 || !(low.to() > from)) {
      return Optional.empty();
    }
    double least = endemic(planner.candidates()).reduce(from, Math::min);
    double most = endemic(planner.candidates()).reduce(low.to(), Math::max);
    double margin = (most - least) / 4;
    Axis start = Axis.percent("Prevalence at the start");
    Axis x =
        least > 0 && most > 20 * least
            ? start.logarithmic(least / 1.5, Math.min(1, most * 1.5))
            : start.over(Math.max(least / 2, least - margin), Math.min(1, most + margin));
    String lowName = low.saddle().name();
    String highName = high.saddle().name();
    List<Mark> values = new ArrayList<>();
    values.add(
        Mark.Line.of(
            "Path to " + lowName + " (low)",
            x.spread(1e-9, low.to(), POINTS),
            i -> planner.candidateValue(low, i),
            Ink.GREEN,
            Style.SOLID));
    values.add(
        Mark.Line.of(
            "Path to " + highName + " (high)",
            x.spread(Math.max(1e-9, high.from()), 1, POINTS),
            i -> planner.candidateValue(high, i),
            Ink.PURPLE,
            Style.DASH_DOT));
    for (SteadyState end : List.of(low.saddle(), high.saddle())) {
      if (end.prevalence() >= x.from() && end.prevalence() <= x.to()) {
        values.add(
            new Mark.Dot(
                "Steady state", end.prevalence(), end.welfare(), end.name(), Ink.BLACK, true));
      }
    }
    List<Mark> lead = new ArrayList<>();
    lead.add(Mark.Line.of("", x.spread(0, 1, 2), any -> 0, Ink.GRAY, Style.OUTLINE));
    lead.add(
        Mark.Line.of(
            "",
            x.spread(Math.max(1e-9, from), low.to(), POINTS),
            i -> planner.candidateValue(low, i) - planner.candidateValue(high, i),
            Ink.BLACK,
            Style.SOLID));
    for (double point : planner.skibaPoints()) {
      Mark rule =
          new Mark.Rule("Skiba point, " + Format.percent(point), point, Ink.BLACK, Style.DOTTED);
      values.add(rule);
      lead.add(rule);
    }
    return Optional.of(
        new Figure(
            "values",
            planner.skibaPoints().isEmpty()
                ? "One of the planner's two candidates is better from every start"
                : "The planner's two candidates cross at the Skiba point",
            "Both paths meet the necessary conditions. Only their welfare tells which is optimal.",
            x,
            List.of(
                new Figure.Panel(welfareAxis(values), values),
                new Figure.Panel(Axis.of("Lead of " + lowName + " over " + highName), lead))));
  }
}

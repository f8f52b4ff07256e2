package org.costate.papers.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.costate.chart.Axis;
import org.costate.chart.Figure;
import org.costate.chart.Ink;
import org.costate.chart.Mark;
import org.costate.core.report.TimeSeries;
import org.costate.files.Sheet;
import org.costate.papers.sis.Equilibria;
import org.costate.papers.sis.MeanFieldPath;
import org.costate.papers.sis.SaddlePath;
import org.costate.papers.sis.Spiral;
import org.costate.papers.solution.SisSolution;
import org.hipparchus.util.MathArrays;

/**
 * Figures and sheets of whole paths: the spirals, the equilibria with their values, and the tax
 * that pays for a policy.
 */
record PathFigures(SisSolution solution, TimeSeries series) {
  private static final int POINTS = 200;

  private record Named(String name, Equilibria.Outcome outcome, Ink ink, Mark.Style style) {}

  /** On axes that just hold them, and the steady states that they lead to. */
  Optional<Figure> spirals(boolean planner) {
    List<SaddlePath> paths =
        planner ? solution.optimum().candidates() : solution.equilibria().saddlePaths();
    List<Mark> spirals = new ArrayList<>();
    List<double[]> held = new ArrayList<>();
    for (SaddlePath path : paths) {
      for (Spiral spiral : path.spirals()) {
        double[][] points = spiral.points(40);
        spirals.add(
            new Mark.Line(
                "To " + path.saddle().name() + ", with swings",
                points[0],
                points[1],
                path == paths.get(0) ? Ink.BLUE : Ink.VERMILLION,
                Mark.Style.OUTLINE));
        IntStream.range(0, points[0].length)
            .forEach(point -> held.add(new double[] {points[0][point], points[1][point]}));
      }
    }
    if (held.isEmpty()) {
      return Optional.empty();
    }
    held.addAll(betweenSaddles(paths));
    // Paths hug the prevention curve, which this makes level.
    boolean scaled = solution.sis().canProtect();
    held.forEach(point -> point[1] *= scaled ? point[0] : 1);
    Axis x = around(Axis.percent("Prevalence"), held, 0);
    Axis y = around(Axis.of(scaled ? "Shadow cost times prevalence" : "Shadow cost"), held, 1);
    CostateFigures plane = new CostateFigures(solution, x);
    List<Mark> marks =
        plane.curves(
            planner
                ? solution.sis().costs()
                : solution.sis().costs().after(solution.scenario().policy().subsidy()));
    paths.forEach(
        path ->
            marks.add(
                Mark.Line.of(
                    "To " + path.saddle().name(),
                    x.spread(Math.max(1e-12, path.from()), path.to(), POINTS),
                    path::shadowCost,
                    path == paths.get(0) ? Ink.BLUE : Ink.VERMILLION,
                    Mark.Style.SOLID)));
    marks.addAll(spirals);
    plane.addStates(
        marks,
        (planner ? solution.optimum().steadyStates() : solution.equilibria().steadyStates())
            .stream().filter(state -> state.prevalence() <= x.to()).toList());
    return Optional.of(
        new Figure(
            planner ? "spirals" : "spirals-equilibria",
            planner
                ? "The planner's candidates spiral out of the source"
                : "The equilibria spiral out of the source",
            "Time runs outward from the source. "
                + (planner
                    ? "Every point on a curve meets the necessary conditions, but only an outermost one can be optimal."
                    : "Each crossing of a curve with the initial prevalence is an equilibrium."),
            x,
            y,
            scaled ? marks.stream().map(PathFigures::timesPrevalence).toList() : marks));
  }

  /** Points of the paths. A steady state at 0 or 1 would leave the spirals too small to read. */
  private static List<double[]> betweenSaddles(List<SaddlePath> paths) {
    DoubleSummaryStatistics ends = CostateFigures.endemic(paths).summaryStatistics();
    List<double[]> points = new ArrayList<>();
    for (SaddlePath path : paths) {
      double from = Math.max(ends.getMin(), path.from());
      double to = Math.min(ends.getMax(), path.to());
      for (int step = 0; from <= to && step <= POINTS; step++) {
        double prevalence = Math.min(to, from * Math.pow(to / from, (double) step / POINTS));
        points.add(new double[] {prevalence, path.shadowCost(prevalence)});
      }
    }
    return points;
  }

  private static Mark timesPrevalence(Mark mark) {
    if (mark instanceof Mark.Line line) {
      return new Mark.Line(
          line.label(),
          line.x(),
          MathArrays.ebeMultiply(line.x(), line.y()),
          line.ink(),
          line.style());
    }
    return mark instanceof Mark.Dot dot
        ? new Mark.Dot(dot.label(), dot.x(), dot.x() * dot.y(), dot.text(), dot.ink(), dot.filled())
        : mark;
  }

  private static Axis around(Axis axis, List<double[]> points, int coordinate) {
    DoubleSummaryStatistics range =
        points.stream().mapToDouble(point -> point[coordinate]).summaryStatistics();
    double margin = 0.3 * (range.getMax() - range.getMin());
    double most = coordinate == 0 ? 1 : Double.POSITIVE_INFINITY;
    return range.getMin() > 0 && range.getMax() > 5 * range.getMin()
        ? axis.logarithmic(range.getMin() / 3, Math.min(most, range.getMax() * 3))
        : axis.over(Math.max(0, range.getMin() - margin), Math.min(most, range.getMax() + margin));
  }

  private List<Named> equilibria() {
    List<Equilibria.Outcome> monotone = solution.equilibriumPaths();
    List<Named> all = new ArrayList<>();
    for (Equilibria.Outcome outcome : monotone) {
      boolean low = outcome.equals(monotone.get(0));
      boolean high = outcome.equals(monotone.get(monotone.size() - 1));
      all.add(
          new Named(
              (low && high ? "Equilibrium" : low ? "Optimists" : high ? "Pessimists" : "Mixed")
                  + ", to "
                  + outcome.steadyState(),
              outcome,
              low ? Ink.GREEN : high ? Ink.PURPLE : Ink.BLACK,
              low ? Mark.Style.SOLID : Mark.Style.DASH_DOT));
    }
    solution
        .swingingEquilibria()
        .forEach(
            outcome -> all.add(new Named("With swings", outcome, Ink.GRAY, Mark.Style.OUTLINE)));
    return all;
  }

  Optional<Figure> overlap() {
    return solution
        .equilibria()
        .overlap()
        .map(
            range -> {
              List<Mark> prevalence =
                  new ArrayList<>(
                      List.of(
                          new Mark.Shade("Overlap", range.from(), range.to(), false, Ink.ORANGE)));
              List<Mark> susceptible = new ArrayList<>();
              List<Mark> infected = new ArrayList<>();
              double[] times = series.timeAxis().spread(0, Double.POSITIVE_INFINITY, POINTS);
              double highest = range.to();
              for (Named one : equilibria()) {
                MeanFieldPath path = one.outcome.path();
                double[][] values = path.valuesAt(times, solution.scenario().policy().subsidy());
                prevalence.add(
                    Mark.Line.of(
                        one.name, series.fineTimes(), path::prevalenceAt, one.ink, one.style));
                susceptible.add(new Mark.Line(one.name, times, values[0], one.ink, one.style));
                infected.add(new Mark.Line(one.name, times, values[1], one.ink, one.style));
                highest =
                    Math.max(highest, Math.max(path.prevalenceAt(0), path.longRunPrevalence()));
              }
              return new Figure(
                  "overlap",
                  "Where expectations decide the outcome",
                  "From a start inside the overlap, agents with perfect foresight can reach either steady state, and are right whichever they expect. A value is what an agent in that state expects from then on, discounted.",
                  series.timeAxis(),
                  List.of(
                      new Figure.Panel(
                          Axis.percent("Prevalence").over(-0.02 * highest, 1.04 * highest),
                          prevalence),
                      new Figure.Panel(Axis.of("Value if susceptible"), susceptible),
                      new Figure.Panel(Axis.of("Value if infected"), infected)));
            });
  }

  Sheet equilibriaSheet() {
    List<MeanFieldPath> paths = equilibria().stream().map(one -> one.outcome.path()).toList();
    double[] times = series.timeAxis().spread(0, Double.POSITIVE_INFINITY, POINTS + 1);
    List<double[][]> values =
        paths.stream()
            .map(path -> path.valuesAt(times, solution.scenario().policy().subsidy()))
            .toList();
    int each = times.length;
    return new Sheet("equilibria.csv", paths.size() * each)
        .whole("path", row -> row / each)
        .number("time", row -> times[row % each])
        .number("prevalence", row -> paths.get(row / each).prevalenceAt(times[row % each]))
        .number("susceptibleValue", row -> values.get(row / each)[0][row % each])
        .number("infectedValue", row -> values.get(row / each)[1][row % each]);
  }

  private double outlayAt(double time) {
    double prevalence = solution.meanField().prevalenceAt(time);
    return solution
        .meanField()
        .controlsAt(time)
        .outlay(solution.behavior().schedule().at(prevalence), prevalence);
  }

  private boolean pays() {
    return Arrays.stream(series.fineTimes()).anyMatch(time -> outlayAt(time) != 0);
  }

  Optional<Figure> balancingTax() {
    if (!pays()) {
      return Optional.empty();
    }
    return Optional.of(
        new Figure(
            "balancing-tax",
            "The tax that balances the budget at each moment",
            "Everyone pays it alike, so it changes no choice. Below zero it is a rebate.",
            series.timeAxis(),
            Axis.of("Tax per head and " + solution.scenario().timeUnit()),
            List.<Mark>of(
                Mark.Line.of(
                    "", series.fineTimes(), this::outlayAt, Ink.GREEN, Mark.Style.SOLID))));
  }

  Optional<Sheet> balancingTaxSheet() {
    if (!pays()) {
      return Optional.empty();
    }
    double[] times = solution.scenario().simulation().sampleTimes();
    return Optional.of(
        new Sheet("balancing-tax.csv", times.length)
            .number("time", row -> times[row])
            .number("balancingTax", row -> outlayAt(times[row])));
  }
}

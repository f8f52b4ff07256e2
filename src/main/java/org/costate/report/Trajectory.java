package org.costate.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.costate.model.Contagion;
import org.costate.model.Snapshot;
import org.costate.report.chart.Axis;
import org.costate.report.chart.Figure;
import org.costate.report.chart.Ink;
import org.costate.report.chart.Mark;
import org.costate.report.chart.Mark.Style;
import org.costate.scenario.Variety;
import org.costate.simulation.Samples;
import org.costate.study.Band;
import org.costate.study.Ensemble;
import org.costate.study.Fate;
import org.costate.study.Result;
import org.costate.theory.Course;

/** The agents and the benchmarks over time, as a sheet and as figures. */
public final class Trajectory {
  private static final int MOST_POINTS = 1000;
  private static final double[] LEVELS = {0.05, 0.25, 0.5, 0.75, 0.95};

  /** A figure that is followed over time beside prevalence. */
  public record Series(String name, Axis axis, ToDoubleFunction<Snapshot> level) {
    public static final Series TREATMENT =
        new Series(
            "Treatment",
            Axis.percent("Infected in treatment").over(-0.05, 1.05),
            now -> now.controls().treatment());
    public static final Series PREVENTION =
        new Series(
            "Prevention",
            Axis.percent("Susceptible protected").over(-0.05, 1.05),
            now -> now.controls().prevention());
    public static final Series SUSCEPTIBLE =
        new Series(
            "Susceptible", Axis.percent("Susceptible").over(-0.05, 1.05), Snapshot::susceptible);
    public static final Series CONTACTS =
        new Series("Contacts", Axis.of("Contacts of a susceptible agent"), Snapshot::contacts);
  }

  private final Result result;
  private final Course meanField;
  private final Course planner;
  private final double[] times;

  public Trajectory(Result result) {
    this.result = result;
    meanField = result.solution().meanField();
    planner = result.solution().planner();
    times = result.scenario().simulation().sampleTimes();
  }

  public Sheet sheet(List<Series> shown) {
    Sheet sheet = new Sheet("trajectory.csv", times.length).number("time", row -> times[row]);
    result.simulation().ifPresent(ensemble -> addAgents(sheet, ensemble.bands(), shown));
    addCourse(sheet, "meanField", meanField, shown);
    addCourse(sheet, "planner", planner, shown);
    addCourse(sheet, "classical", result.solution().classical(), List.of());
    return sheet;
  }

  private static void addAgents(Sheet sheet, List<Band> bands, List<Series> shown) {
    sheet.number("agentsPrevalence", row -> bands.get(row).mean());
    sheet.number("agentsStandardError", row -> bands.get(row).standardError());
    for (double level : LEVELS) {
      sheet.number(
          String.format(Locale.ROOT, "agentsQ%02.0f", 100 * level),
          row -> bands.get(row).quantile(level));
    }
    sheet.number("agentsExtinct", row -> bands.get(row).extinctShare());
    for (Series series : shown) {
      sheet.number(
          "agents" + series.name, row -> series.level.applyAsDouble(bands.get(row).means()));
    }
  }

  private void addCourse(Sheet sheet, String prefix, Course course, List<Series> shown) {
    sheet.number(prefix + "Prevalence", row -> course.prevalenceAt(times[row]));
    for (Series series : shown) {
      sheet.number(prefix + series.name, row -> series.level.applyAsDouble(course.at(times[row])));
    }
  }

  public Axis timeAxis() {
    return Axis.of("Time (" + Format.units(result.scenario().timeUnit()) + ")")
        .over(0, times[times.length - 1]);
  }

  /** Finer than the samples, since the benchmarks are known at every time. */
  public double[] fineTimes() {
    return result.scenario().economy() instanceof Contagion
        ? timeAxis().spread(0, Double.POSITIVE_INFINITY, MOST_POINTS)
        : drawn(sample -> times[sample]);
  }

  private double[] drawn(IntToDoubleFunction bySample) {
    int points = Math.min(times.length, MOST_POINTS);
    return IntStream.range(0, points)
        .map(i -> (int) ((long) i * (times.length - 1) / (points - 1)))
        .mapToDouble(bySample)
        .toArray();
  }

  public Figure prevalence() {
    List<Mark> marks = new ArrayList<>();
    result.simulation().ifPresent(ensemble -> addFan(marks, ensemble));
    marks.add(
        Mark.Line.of(
            "Mean field", fineTimes(), meanField::prevalenceAt, Ink.MEAN_FIELD, Style.DASHED));
    marks.add(
        Mark.Line.of("Planner", fineTimes(), planner::prevalenceAt, Ink.PLANNER, Style.DASH_DOT));
    marks.add(
        Mark.Line.of(
            "No behavior",
            fineTimes(),
            result.solution().classical()::prevalenceAt,
            Ink.GRAY,
            Style.DOTTED));
    return new Figure(
        "prevalence",
        "Prevalence over time",
        "The mean field is an infinite population with the agents' rule. \"No behavior\" is the classical epidemic, in which nobody responds."
            + (result.simulation().isPresent() ? " The bands can be thinner than the line." : ""),
        timeAxis(),
        prevalenceAxis(marks),
        marks);
  }

  private void addFan(List<Mark> marks, Ensemble ensemble) {
    double[] x = drawn(sample -> times[sample]);
    List<Band> bands = ensemble.bands();
    DoubleFunction<double[]> quantile = level -> drawn(sample -> bands.get(sample).quantile(level));
    if (ensemble.replications() > 1) {
      marks.add(
          new Mark.Ribbon(
              "90% of runs",
              x,
              quantile.apply(0.05),
              quantile.apply(0.95),
              Ink.AGENTS,
              ensemble.isSplit() ? 0.06 : 0.14));
    }
    // Between two fates the inner band would cover the very levels that no run has.
    if (ensemble.replications() > 1 && !ensemble.isSplit()) {
      marks.add(
          new Mark.Ribbon(
              "50% of runs", x, quantile.apply(0.25), quantile.apply(0.75), Ink.AGENTS, 0.28));
    }
    double size = result.scenario().population().size();
    for (Samples run : ensemble.isSplit() ? ensemble.examples() : List.<Samples>of()) {
      marks.add(
          new Mark.Line(
              "Single runs",
              x,
              drawn(sample -> run.at(sample).infected() / size),
              Ink.AGENTS,
              Style.FAINT));
    }
    marks.add(
        new Mark.Line(
            "Agents, mean", x, drawn(sample -> bands.get(sample).mean()), Ink.AGENTS, Style.SOLID));
  }

  /** Logarithmic when the levels that matter lie decades apart; a fade to zero is no such level. */
  private Axis prevalenceAxis(List<Mark> marks) {
    double highest =
        marks.stream()
            .flatMapToDouble(
                mark ->
                    Arrays.stream(
                        mark instanceof Mark.Ribbon ribbon
                            ? ribbon.high()
                            : ((Mark.Line) mark).y()))
            .filter(Double::isFinite)
            .reduce(1e-9, Math::max);
    double lowest =
        DoubleStream.of(meanField.longRunPrevalence(), planner.longRunPrevalence())
            .filter(level -> level > 0)
            .min()
            .orElse(highest);
    Axis axis = Axis.percent("Prevalence (share infected)");
    if (lowest * 10 > highest) {
      return axis.over(-0.02 * highest, 1.04 * highest);
    }
    double start = planner.prevalenceAt(0);
    return axis.logarithmic(Math.min(lowest, start) / 2.5, 1.25 * highest);
  }

  /**
   * Runs of different fates get a line each. In one mean, the runs that die out would leave one by
   * one, and the line would drift although nobody changes their mind.
   */
  private List<Mark> agentsLines(Ensemble ensemble, Series series) {
    double[] x = drawn(sample -> times[sample]);
    if (!isByFate(ensemble) || !List.of(Series.TREATMENT, Series.PREVENTION).contains(series)) {
      return List.of(
          new Mark.Line(
              "Agents, mean",
              x,
              drawn(sample -> series.level.applyAsDouble(ensemble.bands().get(sample).means())),
              Ink.AGENTS,
              Style.SOLID));
    }
    List<Ink> inks = List.of(Ink.SKY, Ink.PURPLE, Ink.ORANGE);
    List<Mark> lines = new ArrayList<>();
    ensemble
        .choices()
        .forEach(
            (fate, choices) ->
                lines.add(
                    new Mark.Line(
                        "Runs " + runsOf(fate),
                        x,
                        drawn(
                            sample ->
                                series.level.applyAsDouble(
                                    new Snapshot(
                                        Double.NaN, Double.NaN, choices.at(sample), Double.NaN))),
                        inks.get(lines.size() % inks.size()),
                        Style.SOLID)));
    return lines;
  }

  private boolean isByFate(Ensemble ensemble) {
    return ensemble.isSplit()
        && ensemble.choices().size() > 1
        && result.scenario().economy() instanceof Contagion;
  }

  private static String runsOf(Fate fate) {
    return switch (fate) {
      case EXTINCT, DYING_OUT -> "that die out";
      case LOW -> "that stay low";
      case ENDEMIC -> "that stay endemic";
      case ONGOING -> "that go on";
      case MINOR_OUTBREAK -> "with a minor outbreak";
      case MAJOR_OUTBREAK -> "with a major outbreak";
    };
  }

  private String controlsCaption(List<Series> shown) {
    boolean mixes =
        result.scenario().setting().variety().equals(Variety.NONE)
            && shown.contains(Series.PREVENTION)
            && Arrays.stream(fineTimes())
                .map(time -> meanField.controlsAt(time).prevention())
                .anyMatch(share -> share > 1e-6 && share < 1 - 1e-6);
    String agents =
        result
            .simulation()
            .map(
                ensemble ->
                    (isByFate(ensemble) ? "The runs are grouped by how they end. " : "")
                        + "A choice of the agents is a mean over the runs that still have someone to make it. ")
            .orElse("");
    return agents
        + "The mean field and the planner are infinite populations."
        + (mixes
            ? " On its threshold, part of the mean field protects itself; a finite population switches back and forth."
            : "");
  }

  public Figure controls(String title, List<Series> shown) {
    List<Figure.Panel> panels = new ArrayList<>();
    for (Series series : shown) {
      List<Mark> marks = new ArrayList<>();
      result.simulation().ifPresent(ensemble -> marks.addAll(agentsLines(ensemble, series)));
      marks.add(
          Mark.Line.of(
              "Mean field",
              fineTimes(),
              time -> series.level.applyAsDouble(meanField.at(time)),
              Ink.MEAN_FIELD,
              Style.DASHED));
      marks.add(
          Mark.Line.of(
              "Planner",
              fineTimes(),
              time -> series.level.applyAsDouble(planner.at(time)),
              Ink.PLANNER,
              Style.DASH_DOT));
      panels.add(new Figure.Panel(series.axis, marks));
    }
    return new Figure("controls", title, controlsCaption(shown), timeAxis(), panels);
  }
}

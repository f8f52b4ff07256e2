package org.costate.core.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.chart.Axis;
import org.costate.chart.Figure;
import org.costate.chart.Ink;
import org.costate.chart.Mark;
import org.costate.chart.Mark.Style;
import org.costate.core.experiment.Band;
import org.costate.core.experiment.Ensemble;
import org.costate.core.experiment.Fate;
import org.costate.core.experiment.Result;
import org.costate.core.model.Choice;
import org.costate.core.model.Snapshot;
import org.costate.core.model.State;
import org.costate.core.model.Structure;
import org.costate.core.model.Trajectory;
import org.costate.core.model.Variable;
import org.costate.core.scenario.Heterogeneity;
import org.costate.core.scenario.Model;
import org.costate.core.simulation.Samples;
import org.costate.files.Format;
import org.costate.files.Sheet;

/** The agents and the benchmarks over time, as a sheet and as figures. */
public final class TimeSeries {
  private static final int MOST_POINTS = 1000;
  private static final int MOST_PANELS = 6;
  private static final double[] LEVELS = {0.05, 0.25, 0.5, 0.75, 0.95};

  private final Result result;
  private final Trajectory meanField;
  private final Trajectory planner;
  private final double[] times;

  public TimeSeries(Result result) {
    this.result = result;
    meanField = result.solution().meanField();
    planner = result.solution().planner();
    times = result.scenario().simulation().sampleTimes();
  }

  Sheet sheet() {
    List<Variable> shown = result.scenario().structure().shown();
    Sheet sheet = new Sheet("trajectory.csv", times.length).number("time", row -> times[row]);
    result.simulation().ifPresent(ensemble -> addAgents(sheet, ensemble.bands(), shown));
    addPath(sheet, "meanField", meanField, shown);
    addPath(sheet, "planner", planner, shown);
    addPath(
        sheet,
        "classical",
        result.solution().classical(),
        result.scenario().structure().showsEveryState() ? shown : List.of());
    return sheet;
  }

  private void addAgents(Sheet sheet, List<Band> bands, List<Variable> shown) {
    sheet.number("agentsPrevalence", row -> bands.get(row).mean());
    sheet.number("agentsStandardError", row -> bands.get(row).standardError());
    for (double level : LEVELS) {
      sheet.number(
          String.format(Locale.ROOT, "agentsQ%02.0f", 100 * level),
          row -> bands.get(row).quantile(level));
    }
    sheet.number("agentsExtinct", row -> bands.get(row).extinctShare());
    for (Variable variable : shown) {
      sheet.number(column("agents", variable), row -> variable.levelIn(bands.get(row).means()));
    }
  }

  /** The user's own names keep their case, and a dot keeps them apart from the other columns. */
  private String column(String prefix, Variable variable) {
    return result.scenario().model().has(Model.Feature.USER_NAMES)
        ? prefix + "." + variable.name()
        : prefix + Character.toUpperCase(variable.name().charAt(0)) + variable.name().substring(1);
  }

  private void addPath(Sheet sheet, String prefix, Trajectory path, List<Variable> shown) {
    sheet.number(prefix + "Prevalence", row -> path.prevalenceAt(times[row]));
    for (Variable variable : shown) {
      sheet.number(column(prefix, variable), row -> variable.levelIn(path.at(times[row])));
    }
  }

  public Axis timeAxis() {
    return Axis.of("Time (" + Format.units(result.scenario().timeUnit()) + ")")
        .over(0, times[times.length - 1]);
  }

  /** Finer than the samples, since the benchmarks are known at every time. */
  public double[] fineTimes() {
    return !result.scenario().isInPeriods()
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

  Figure prevalence() {
    List<Mark> marks = new ArrayList<>();
    result
        .simulation()
        .ifPresent(ensemble -> addFan(marks, ensemble, Band::quantile, Snapshot::prevalence));
    marks.addAll(benchmarks(Snapshot::prevalence, true));
    if (result.scenario().hasPolicy()) {
      marks.add(
          Mark.Line.of(
              "Mean field without the policy",
              fineTimes(),
              result.solution().withoutPolicy()::prevalenceAt,
              Ink.PURPLE,
              Style.OUTLINE));
    }
    Axis axis = prevalenceAxis(marks);
    addEvents(marks);
    return new Figure(
        "prevalence",
        "Prevalence over time",
        "The mean field is an infinite population with the agents' rule. \"No behavior\" is the classical epidemic, in which nobody responds."
            + (result.simulation().isPresent() ? " The bands can be thinner than the line." : ""),
        timeAxis(),
        axis,
        marks);
  }

  private void addEvents(List<Mark> marks) {
    result
        .scenario()
        .environment()
        .events()
        .forEach(
            event -> marks.add(new Mark.Rule("Event", event.time(), Ink.GREEN, Style.OUTLINE)));
  }

  private void addFan(
      List<Mark> marks,
      Ensemble ensemble,
      ToDoubleBiFunction<Band, Double> quantileOf,
      ToDoubleFunction<Snapshot> share) {
    double[] x = drawn(sample -> times[sample]);
    List<Band> bands = ensemble.bands();
    DoubleFunction<double[]> quantile =
        level -> drawn(sample -> quantileOf.applyAsDouble(bands.get(sample), level));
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
    for (Samples run : ensemble.isSplit() ? ensemble.examples() : List.<Samples>of()) {
      marks.add(
          new Mark.Line(
              "Single runs",
              x,
              drawn(sample -> share.applyAsDouble(run.at(sample).inShares())),
              Ink.AGENTS,
              Style.FAINT));
    }
    marks.add(
        new Mark.Line(
            "Agents, mean",
            x,
            drawn(sample -> share.applyAsDouble(bands.get(sample).means())),
            Ink.AGENTS,
            Style.SOLID));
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
    // A log scale would flatten the waves of a mean field that never settles.
    if (lowest * 10 > highest
        || (Double.isNaN(meanField.longRunPrevalence())
            && !Double.isNaN(meanField.longRun().mean()))) {
      return axis.over(-0.02 * highest, 1.04 * highest);
    }
    double start = planner.prevalenceAt(0);
    return axis.logarithmic(Math.min(lowest, start) / 2.5, 1.25 * highest);
  }

  /**
   * Runs of different fates get a line each. In one mean, the runs that die out would leave one by
   * one, and the line would drift although nobody changes their mind.
   */
  private List<Mark> agentsLines(Ensemble ensemble, Variable variable) {
    double[] x = drawn(sample -> times[sample]);
    if (!isByFate(ensemble) || !(variable instanceof Choice choice)) {
      return List.of(
          new Mark.Line(
              "Agents, mean",
              x,
              drawn(sample -> variable.levelIn(ensemble.bands().get(sample).means())),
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
                        drawn(sample -> choices.at(sample, choice)),
                        inks.get(lines.size() % inks.size()),
                        Style.SOLID)));
    return lines;
  }

  private boolean isByFate(Ensemble ensemble) {
    return ensemble.isSplit() && ensemble.choices().size() > 1;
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

  private String caption(List<Variable> shown) {
    boolean mixes =
        result.scenario().environment().heterogeneity().equals(Heterogeneity.NONE)
            && shown.stream()
                .filter(
                    variable ->
                        variable instanceof Choice choice
                            && choice.isShare()
                            && choice.states().stream().noneMatch(State::isInfected))
                .flatMapToDouble(
                    protection ->
                        Arrays.stream(fineTimes())
                            .map(time -> protection.levelIn(meanField.at(time))))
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

  /**
   * A panel for each state that is shown, and for each choice that has an effect. Where all states
   * are shown, they have figures of their own.
   */
  List<Figure> variables() {
    Structure structure = result.scenario().structure();
    List<Figure> figures = new ArrayList<>();
    List<State> states = structure.showsEveryState() ? structure.states() : List.of();
    for (int from = 0; from < states.size(); from += MOST_PANELS) {
      figures.add(
          new Figure(
              from == 0 ? "states" : "states-" + (1 + from / MOST_PANELS),
              "The states over time",
              "Shares of the population. Each state has a scale of its own.",
              timeAxis(),
              states.stream().skip(from).limit(MOST_PANELS).map(this::fan).toList()));
    }
    List<Variable> shown =
        structure.shown().stream()
            .filter(
                variable ->
                    variable instanceof Choice choice
                        ? result.scenario().offers(choice)
                        : states.isEmpty())
            .toList();
    if (!shown.isEmpty()) {
      figures.add(
          new Figure(
              "controls",
              shown.stream().allMatch(Choice.class::isInstance)
                  ? "What people do over time"
                  : "States and choices over time",
              caption(shown),
              timeAxis(),
              shown.stream().map(this::panel).toList()));
    }
    return figures;
  }

  private Figure.Panel fan(State state) {
    List<Mark> marks = new ArrayList<>();
    result
        .simulation()
        .ifPresent(
            ensemble ->
                addFan(
                    marks, ensemble, (band, level) -> band.quantile(state, level), state::levelIn));
    marks.addAll(benchmarks(state::levelIn, true));
    addEvents(marks);
    return new Figure.Panel(Axis.percent(state.label()), marks);
  }

  private List<Mark> benchmarks(ToDoubleFunction<Snapshot> figure, boolean withClassical) {
    return Stream.<Mark>of(
            Mark.Line.of(
                "Mean field",
                fineTimes(),
                time -> figure.applyAsDouble(meanField.at(time)),
                Ink.MEAN_FIELD,
                Style.DASHED),
            Mark.Line.of(
                "Planner",
                fineTimes(),
                time -> figure.applyAsDouble(planner.at(time)),
                Ink.PLANNER,
                Style.DASH_DOT),
            Mark.Line.of(
                "No behavior",
                fineTimes(),
                time -> figure.applyAsDouble(result.solution().classical().at(time)),
                Ink.GRAY,
                Style.DOTTED))
        .limit(withClassical ? 3 : 2)
        .toList();
  }

  private Figure.Panel panel(Variable variable) {
    List<Mark> marks = new ArrayList<>();
    result.simulation().ifPresent(ensemble -> marks.addAll(agentsLines(ensemble, variable)));
    marks.addAll(benchmarks(variable::levelIn, false));
    addEvents(marks);
    return new Figure.Panel(
        variable.isShare()
            ? Axis.percent(variable.label()).over(-0.05, 1.05)
            : Axis.of(variable.label()),
        marks);
  }
}

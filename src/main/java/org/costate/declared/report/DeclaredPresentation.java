package org.costate.declared.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.costate.chart.Axis;
import org.costate.chart.Figure;
import org.costate.chart.Ink;
import org.costate.chart.Mark;
import org.costate.core.experiment.Ensemble;
import org.costate.core.experiment.Presentation;
import org.costate.core.experiment.Result;
import org.costate.core.model.Compartments;
import org.costate.core.model.State;
import org.costate.core.model.Structure;
import org.costate.core.model.Transition;
import org.costate.core.report.Comparison;
import org.costate.core.report.TimeSeries;
import org.costate.declared.model.Declared;
import org.costate.declared.model.DeclaredFlows;
import org.costate.declared.solution.DeclaredSolution;
import org.costate.declared.solution.DeclaredTimeline;
import org.costate.declared.solver.DeclaredPath;
import org.costate.declared.solver.Search;
import org.costate.files.Format;
import org.costate.files.Sheet;
import org.costate.files.Table;
import org.costate.statistics.Estimate;
import tools.jackson.databind.node.ObjectNode;

/** The results of a declared model. */
public record DeclaredPresentation(DeclaredSolution solution, Result result)
    implements Presentation {

  private Structure structure() {
    return solution.scenario().structure();
  }

  @Override
  public void summarize(ObjectNode summary) {
    new DeclaredSummary(solution, result).addTo(summary);
    new StrataResults(solution, result).addTo(summary);
    RuleResults.of(solution, result).ifPresent(rule -> rule.addTo(summary));
  }

  @Override
  public List<String> findings() {
    return Stream.concat(
            new DeclaredFindings(solution, result).all().stream(),
            StrategyResults.of(solution).map(StrategyResults::finding).stream())
        .toList();
  }

  @Override
  public List<Table> tables() {
    List<NamedPath> paths = NamedPath.all(solution);
    double horizon = solution.scenario().simulation().horizon();
    Table states =
        new Table(
            "The states",
            "Shares of the population at the horizon, and at their highest up to then.",
            "",
            "Agents (mean)",
            "Mean field",
            "Planner",
            "No behavior");
    for (State state : structure().states()) {
      states.add(
          row(
              state.name() + " at the horizon",
              ensemble -> ensemble.finalShare(state),
              paths.stream().mapToDouble(path -> path.level(state, horizon))));
      if (state.isInfected()) {
        states.add(
            row(
                state.name() + " at its peak",
                ensemble -> ensemble.peak(state),
                paths.stream().mapToDouble(path -> path.peak(state::levelIn, horizon).value())));
      }
    }
    Table welfare = new WelfareSources(solution).table(new Comparison(result));
    List<Table> tables =
        new ArrayList<>(
            List.of(result.simulation().isPresent() ? states : states.without(1), welfare));
    tables.addAll(new StrataResults(solution, result).tables());
    StrategyResults.of(solution).map(StrategyResults::table).ifPresent(tables::add);
    candidates().ifPresent(tables::add);
    tables.add(new ModelDescription(solution.economyAt(0)).table());
    return tables;
  }

  private String[] row(String name, Function<Ensemble, Estimate> simulated, DoubleStream shares) {
    double agents = result.simulation().map(simulated).map(Estimate::mean).orElse(Double.NaN);
    return Stream.concat(
            Stream.of(name),
            DoubleStream.concat(DoubleStream.of(agents), shares).mapToObj(Format::percent))
        .toArray(String[]::new);
  }

  private Optional<Table> candidates() {
    double until = solution.unsurprisedUntil();
    Table table =
        new Table(
            "The paths that were found",
            "From time 0, as if no surprise came. The peak is up to time "
                + Format.setting(until)
                + ".",
            "",
            "Welfare",
            "Peak prevalence",
            "Prevalence then");
    for (boolean planner : List.of(false, true)) {
      List<Search.Candidate> found =
          (planner ? solution.optimum() : solution.equilibrium()).steps().get(0).found();
      for (int place = 0; place < found.size() && found.size() > 1; place++) {
        DeclaredPath path = found.get(place).path();
        table.add(
            (planner ? "Planner's local optimum " : "Equilibrium ") + (place + 1),
            new Comparison(result).welfare(path.welfare(), 6),
            Format.percent(path.peak(until).value()),
            Format.percent(path.prevalenceAt(until)));
      }
    }
    return Optional.of(table).filter(any -> !table.rows().isEmpty());
  }

  @Override
  public List<Figure> figures() {
    TimeSeries series = new TimeSeries(result);
    List<Figure> figures =
        new ArrayList<>(List.of(new ModelDescription(solution.economyAt(0)).diagram()));
    RuleResults.of(solution, result).ifPresent(rule -> figures.addAll(rule.figures()));
    figures.addAll(new StrataPaths(solution).figures(series));
    figures.addAll(new StrataResults(solution, result).figures());
    double[] times = series.fineTimes();
    List<Mark> numbers = new ArrayList<>();
    NamedPath.all(solution)
        .forEach(
            path ->
                numbers.add(
                    Mark.Line.of(
                        path.label(),
                        times,
                        time -> finite(path.reproductionNumber(time)),
                        path.ink(),
                        path.style())));
    if (numbers.stream()
        .anyMatch(line -> Arrays.stream(((Mark.Line) line).y()).anyMatch(value -> value > 0))) {
      numbers.add(0, Mark.Line.of("", times, time -> 1, Ink.GRAY, Mark.Style.FAINT));
      figures.add(
          new Figure(
              "reproduction-number",
              "The effective reproduction number",
              "The infections that one more case would cause, if shares and choices stayed as they are. Above 1 the epidemic grows.",
              series.timeAxis(),
              Axis.of("Infections per case"),
              numbers));
    }
    structure().transitions().stream()
        .filter(Transition::isInfection)
        .findFirst()
        .flatMap(infection -> shadowCosts(infection, series))
        .ifPresent(figures::add);
    structure().transitions().stream()
        .filter(
            move ->
                move.isInfection()
                    && structure().states().size() == 2
                    && !structure().choices().isEmpty())
        .findFirst()
        .ifPresent(infection -> figures.add(phase(infection, times)));
    StrategyResults.of(solution)
        .ifPresent(strategies -> figures.addAll(strategies.figures(series)));
    PriceSchedule.of(solution).ifPresent(prices -> figures.add(prices.figure(series)));
    new WelfareSources(solution).figure().ifPresent(figures::add);
    return figures;
  }

  private static double finite(double value) {
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /**
   * The loss in value from a transition, and its lump cost, as a mean over those who can make it.
   */
  private double shadowCost(DeclaredTimeline timeline, Transition move, double time) {
    return timeline
        .path()
        .map(
            path -> {
              Declared economy = solution.economyAt(time);
              Compartments compartments = economy.compartments();
              double[] values = path.valuesAt(time);
              DeclaredFlows flows = economy.flows(path.sharesAt(time), path.levelsAt(time), time);
              double[] costs = new double[values.length];
              economy.split().transitions().stream()
                  .filter(own -> compartments.moveOf(own.index()) == move.index())
                  .forEach(
                      own ->
                          costs[own.from().index()] =
                              values[own.from().index()]
                                  - values[own.to().index()]
                                  + flows.cost(own));
              return compartments.mean(
                  part -> compartments.stateOf(part).index() == move.from().index(),
                  path.sharesAt(time),
                  part -> costs[part]);
            })
        .orElse(Double.NaN);
  }

  /** As a mean over those who are in the state. */
  private double value(DeclaredTimeline timeline, State state, double time) {
    Compartments compartments = solution.scenario().population().compartments();
    return timeline
        .path()
        .map(
            path -> {
              double[] values = path.valuesAt(time);
              return compartments.mean(
                  part -> compartments.stateOf(part) == state,
                  path.sharesAt(time),
                  part -> values[part]);
            })
        .orElse(Double.NaN);
  }

  private Optional<Figure> shadowCosts(Transition infection, TimeSeries series) {
    Mark.Line own =
        Mark.Line.of(
            solution.scenario().hasPolicy()
                ? "Private, without the policy"
                : "Private, in the mean field",
            series.fineTimes(),
            time -> shadowCost(solution.equilibrium(), infection, time),
            Ink.MEAN_FIELD,
            Mark.Style.DASHED);
    Mark.Line social =
        Mark.Line.of(
            "Social, on the planner's path",
            series.fineTimes(),
            time -> shadowCost(solution.optimum(), infection, time),
            Ink.PLANNER,
            Mark.Style.DASH_DOT);
    DoubleSummaryStatistics range =
        Stream.of(own, social)
            .flatMapToDouble(line -> Arrays.stream(line.y()))
            .filter(Double::isFinite)
            .summaryStatistics();
    Axis axis = Axis.of("Cost of one infection");
    double start = Math.min(own.y()[0], social.y()[0]);
    boolean decades = start > 0 && range.getMax() > 30 * start;
    return range.getMax() > range.getMin()
        ? Optional.of(
            new Figure(
                "shadow-costs",
                "What one infection costs (" + ModelDescription.title(infection) + ")",
                "The private shadow cost is what the agent itself expects to lose. The social one adds all that follows for others.",
                series.timeAxis(),
                decades
                    ? axis.logarithmic(
                        Math.max(range.getMin(), start / 30) / 1.5, 1.5 * range.getMax())
                    : axis,
                List.of(own, social)))
        : Optional.empty();
  }

  /** With two states, prevalence is the whole state of the economy. */
  private Figure phase(Transition infection, double[] times) {
    List<Mark> marks = new ArrayList<>();
    for (boolean planner : List.of(false, true)) {
      DeclaredTimeline timeline = planner ? solution.optimum() : solution.equilibrium();
      timeline
          .path()
          .ifPresent(
              path -> {
                double[] costs =
                    Arrays.stream(times)
                        .map(time -> shadowCost(timeline, infection, time))
                        .toArray();
                marks.add(
                    new Mark.Line(
                        planner ? "Planner" : "Mean field",
                        Arrays.stream(times).map(path::prevalenceAt).toArray(),
                        costs,
                        planner ? Ink.PLANNER : Ink.MEAN_FIELD,
                        planner ? Mark.Style.DASH_DOT : Mark.Style.DASHED));
                marks.add(
                    new Mark.Dot("Start", path.prevalenceAt(0), costs[0], "", Ink.BLACK, false));
              });
    }
    return new Figure(
        "phase",
        "Prevalence and the shadow cost of infection",
        "Each path runs from its start to the horizon. Where the economy ends there, the shadow cost falls to its terminal value.",
        Axis.percent("Prevalence"),
        Axis.of("Shadow cost"),
        marks);
  }

  @Override
  public List<Sheet> sheets() {
    double[] times = solution.scenario().simulation().sampleTimes();
    Sheet sheet = new Sheet("values.csv", times.length).number("time", row -> times[row]);
    NamedPath.all(solution)
        .forEach(
            path ->
                sheet.number(
                    path.key() + "ReproductionNumber",
                    row -> finite(path.reproductionNumber(times[row]))));
    for (State state : structure().states()) {
      sheet.number(
          "private." + state.name(), row -> value(solution.equilibrium(), state, times[row]));
      sheet.number("social." + state.name(), row -> value(solution.optimum(), state, times[row]));
    }
    PriceSchedule.of(solution).ifPresent(prices -> prices.addTo(sheet, times));
    return Stream.of(
            Stream.of(sheet),
            new StrataPaths(solution).sheets().stream(),
            RuleResults.of(solution, result).map(RuleResults::sheet).stream())
        .flatMap(some -> some)
        .toList();
  }
}

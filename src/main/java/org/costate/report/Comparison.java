package org.costate.report;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.costate.model.Contagion;
import org.costate.scenario.Model;
import org.costate.scenario.Setting;
import org.costate.scenario.Variety;
import org.costate.study.Ensemble;
import org.costate.study.Estimate;
import org.costate.study.Result;
import org.costate.study.Solution;
import org.costate.theory.Course;

/** The words and tables that set the agents beside the mean field and the planner. */
public final class Comparison {
  /** A gap in welfare below this share of the cost is the solvers' rounding. */
  private static final double NO_GAP = 1e-9;

  private final Result result;
  private final Solution solution;
  private final double horizon;
  private final String units;

  public Comparison(Result result) {
    this.result = result;
    solution = result.solution();
    horizon = result.scenario().simulation().horizon();
    units = Format.units(result.scenario().timeUnit());
  }

  /** The share of the gap from {@code without} to {@code optimum} that {@code with} closes. */
  public static double gapClosed(double without, double with, double optimum) {
    // A policy can beat a planner who must treat all alike, and then the share means nothing.
    return hasGap(without, optimum) && with - optimum < 1e-4 * Math.abs(optimum)
        ? (with - without) / (optimum - without)
        : Double.NaN;
  }

  public static boolean hasGap(double welfare, double optimum) {
    return optimum - welfare > NO_GAP * Math.abs(optimum);
  }

  /** "60 years". */
  public String span() {
    return Format.setting(horizon) + " " + (horizon == 1 ? result.scenario().timeUnit() : units);
  }

  /** Where the agents end, as the opening of a paragraph. */
  public String agents(Ensemble ensemble) {
    String agents = Format.count(result.scenario().population().size(), "agent");
    String runs = Format.count(ensemble.replications(), "run");
    String together =
        result.scenario().model() == Model.SIR
            ? "After %s, %s of the %s have been infected (mean of %s)."
                .formatted(span(), Format.percent(ensemble.finalSize().mean()), agents, runs)
            : ensemble.extinctionProbability().mean() == 1
                ? "Among %s the disease dies out in every one of %s, after %s %s on average."
                    .formatted(
                        agents, runs, Format.number(ensemble.extinctionTime().mean(), 3), units)
                : "After %s, %s of the %s are infected (mean of %s)."
                    .formatted(
                        span(), Format.percent(ensemble.finalPrevalence().mean()), agents, runs);
    return split(ensemble).orElse(together) + " ";
  }

  /** The shares of the endings, if the replications end in different ways. */
  public Optional<String> split(Ensemble ensemble) {
    if (!ensemble.isSplit()) {
      return Optional.empty();
    }
    List<String> parts =
        ensemble.outcomes().stream()
            .map(outcome -> Format.percent(outcome.share().mean()) + " " + ending(outcome))
            .toList();
    return Optional.of(
        "The outcomes split, so their mean describes none of them. Of %s, after %s, %s."
            .formatted(Format.count(ensemble.replications(), "run"), span(), Format.list(parts)));
  }

  private static String ending(Ensemble.Outcome outcome) {
    String level = Format.percent(outcome.finalPrevalence());
    return switch (outcome.fate()) {
      case EXTINCT -> "have died out";
      case DYING_OUT -> "are dying out";
      case LOW -> "are endemic at a low level (" + level + " infected)";
      case ENDEMIC -> "are endemic (" + level + " infected)";
      case ONGOING -> "go on (" + level + " infected)";
      case MINOR_OUTBREAK ->
          "have had a minor outbreak ("
              + Format.percent(outcome.finalSize().mean())
              + " ever infected)";
      case MAJOR_OUTBREAK ->
          "have had a major outbreak ("
              + Format.percent(outcome.finalSize().mean())
              + " ever infected)";
    };
  }

  /** What the distance from the planner costs, in the mean field and for the simulated agents. */
  public String cost() {
    double optimum = solution.planner().welfare();
    double welfare = solution.meanField().welfare();
    // A mean field of classes is stepped, and good to about four digits.
    if (!result.scenario().setting().hasPlainMeanField()
        && Math.abs(welfare - optimum) < 1e-4 * Math.abs(optimum)) {
      welfare = optimum;
    }
    boolean differ = !result.scenario().setting().variety().equals(Variety.NONE);
    String limit =
        differ && hasGap(optimum, welfare)
            ? "The mean field beats that planner by "
                + Format.number(welfare - optimum, 3)
                + " per head in discounted welfare, since each agent acts on its own costs."
            : hasGap(welfare, optimum)
                ? "The difference costs %s per head in discounted welfare%s."
                    .formatted(
                        Format.number(optimum - welfare, 3),
                        optimum < 0
                            ? ", which adds "
                                + Format.percent(welfare / optimum - 1)
                                + " to the planner's cost of "
                                + Format.number(-optimum, 4)
                            : "")
                : "The mean field reaches the planner's welfare of "
                    + Format.number(optimum, 4)
                    + " per head.";
    return limit + result.simulation().map(this::simulatedCost).orElse("");
  }

  private String simulatedCost(Ensemble ensemble) {
    Estimate gap = ensemble.welfare().subtractedFrom(solution.planner().welfareTo(horizon));
    if (gap.upper() < 0) {
      Setting setting = result.scenario().setting();
      String limits =
          setting.network().isPresent()
              ? "a well-mixed population"
              : setting.variety().equals(Variety.NONE)
                  ? "an infinite population and horizon"
                  : "treating all alike";
      return " Over the %s simulated, the agents are ahead of the planner's path by %s: that path is best only for %s."
          .formatted(span(), withInterval(gap.subtractedFrom(0)), limits);
    }
    return " Over the %s simulated, the agents' gap to the planner is %s."
        .formatted(span(), withInterval(gap));
  }

  /** A simulated figure for a table, or a dash without a simulation. */
  public String simulated(Function<Ensemble, Estimate> figure) {
    return result.simulation().map(figure).map(Comparison::withInterval).orElse(Format.NONE);
  }

  private static String withInterval(Estimate estimate) {
    String mean = Format.within(estimate.mean(), estimate.standardError());
    return Double.isNaN(estimate.lower())
        ? mean
        : mean + " (95% interval " + interval(estimate) + ")";
  }

  private static String interval(Estimate estimate) {
    double error = (estimate.upper() - estimate.lower()) / 4;
    return Double.isNaN(error)
        ? Format.NONE
        : Format.within(estimate.lower(), error) + " to " + Format.within(estimate.upper(), error);
  }

  /** The headline figures. */
  public Table overview() {
    Table table =
        new Table(
            "Agents and benchmarks",
            "Welfare is discounted and per head"
                + (result.scenario().economy() instanceof Contagion
                    ? "; a population that is never ill and spends nothing has 0"
                    : "")
                + ". The horizon is "
                + span()
                + ".",
            "",
            "Infected at horizon",
            "In the long run",
            "Welfare to horizon",
            "For ever");
    result
        .simulation()
        .ifPresent(
            ensemble ->
                table.add(
                    "Agents (mean)",
                    Format.percent(ensemble.finalPrevalence().mean()),
                    Format.NONE,
                    Format.number(ensemble.welfare().mean(), 5),
                    Format.NONE));
    add(table, "Mean field", solution.meanField());
    add(
        table,
        result.scenario().setting().variety().equals(Variety.NONE)
            ? "Planner"
            : "Planner (all alike)",
        solution.planner());
    add(table, "No behavior", solution.classical());
    return table;
  }

  private void add(Table table, String name, Course course) {
    table.add(
        name,
        Format.percent(course.prevalenceAt(horizon)),
        Double.isNaN(course.longRunPrevalence())
            ? "unsettled"
            : Format.percent(course.longRunPrevalence()),
        Format.number(course.welfareTo(horizon), 5),
        Format.number(course.welfare(), 5));
  }

  Table estimates(Ensemble ensemble) {
    Table table =
        new Table(
            "The simulated agents",
            "Means over %s, with %s in all. The distance from the mean field is the root mean square gap in prevalence."
                .formatted(
                    Format.count(ensemble.replications(), "replication"),
                    Format.count(ensemble.transitions(), "transition")),
            "",
            "Mean",
            "Standard error",
            "95% interval");
    double optimum = solution.planner().welfareTo(horizon);
    add(table, "Prevalence at the horizon", ensemble.finalPrevalence());
    add(table, "Welfare to the horizon", ensemble.welfare());
    add(table, "Welfare gap to the planner", ensemble.welfare().subtractedFrom(optimum));
    add(table, "Peak prevalence", ensemble.peakPrevalence());
    add(table, "Infections per head", ensemble.infectionsPerHead());
    add(table, "Distance from the mean field", ensemble.distance());
    add(table, "Probability of extinction by the horizon", ensemble.extinctionProbability());
    add(table, "Time of extinction, where it came (" + units + ")", ensemble.extinctionTime());
    if (result.scenario().hasPolicy()) {
      add(table, "Public outlay per head", ensemble.outlay());
      add(table, "Gain over no policy, on the same random numbers", ensemble.policyGain());
      add(table, "Share of the welfare gap closed", ensemble.gapClosed(optimum));
    }
    return table;
  }

  private static void add(Table table, String name, Estimate estimate) {
    if (!Double.isNaN(estimate.mean())) {
      table.add(
          name,
          Format.within(estimate.mean(), estimate.standardError()),
          Format.number(estimate.standardError(), 2),
          interval(estimate));
    }
  }
}

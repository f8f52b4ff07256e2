package org.costate.core.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.costate.core.experiment.Ensemble;
import org.costate.core.experiment.GapClosed;
import org.costate.core.experiment.Result;
import org.costate.core.experiment.Solution;
import org.costate.core.model.Trajectory;
import org.costate.core.scenario.Scenario;
import org.costate.files.Format;
import org.costate.files.Table;
import org.costate.numerics.Oscillation;
import org.costate.statistics.Estimate;

/** The tables that set the agents beside the mean field and the planner. */
public final class Comparison {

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

  /**
   * With at least these digits, and with enough to show how far the other benchmarks are from the
   * planner.
   */
  public String welfare(double welfare, int digits) {
    double optimum = solution.planner().welfare();
    double gap =
        DoubleStream.of(solution.meanField().welfare(), solution.classical().welfare())
            .map(other -> Math.abs(other - optimum))
            .filter(one -> one > solution.welfareError(optimum))
            .min()
            .orElse(Double.POSITIVE_INFINITY);
    return Format.number(
        welfare,
        Math.max(
            digits,
            (int) (Math.floor(Math.log10(Math.abs(welfare))) - Math.floor(Math.log10(gap)) + 2)));
  }

  /** A simulated figure for a table, or a dash without a simulation. */
  public String simulated(Function<Ensemble, Estimate> figure) {
    return result.simulation().map(figure).map(Comparison::withInterval).orElse(Format.NONE);
  }

  public static String withInterval(Estimate estimate) {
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

  /** The headline figures. Where immunity lasts, they are those of the whole outbreak. */
  Table overview() {
    Scenario scenario = result.scenario();
    boolean outbreak = scenario.hasLastingImmunity();
    List<String> header =
        new ArrayList<>(
            List.of(
                "",
                "Peak",
                outbreak ? "Infected by horizon" : "Infected at horizon",
                outbreak ? "In the end" : "In the long run",
                "Welfare to horizon",
                Double.isFinite(scenario.endsAt()) ? "To the end" : "For ever"));
    Table table =
        new Table(
            "Agents and benchmarks",
            "All rows but the agents' are of an infinite, well-mixed population. Welfare is discounted and per head"
                + scenario
                    .model()
                    .wording()
                    .zeroWelfare()
                    .map(who -> "; " + who + " has 0")
                    .orElse("")
                + ". The horizon is "
                + scenario.span()
                + "."
                + (scenario.economy().hasImmunity()
                    ? " The peak is the highest prevalence up to then."
                    : "")
                + (outbreak
                    ? " The next two columns count all who have been infected by then, and all who ever will be."
                    : ""),
            header,
            new ArrayList<>());
    result
        .simulation()
        .ifPresent(
            ensemble ->
                table.add(
                    "Agents (mean)",
                    Format.percent(ensemble.peakPrevalence().mean()),
                    Format.percent(
                        (outbreak ? ensemble.finalSize() : ensemble.finalPrevalence()).mean()),
                    Format.NONE,
                    welfare(ensemble.welfare().mean(), 5),
                    Format.NONE));
    add(table, "Mean field", solution.meanField());
    add(
        table,
        scenario.plannerCannotTarget() ? "Planner (all alike)" : "Planner",
        solution.planner());
    add(table, "No behavior", solution.classical());
    Table known =
        outbreak || Double.isInfinite(scenario.endsAt())
            ? table
            : table.without(header.indexOf("In the long run"));
    return scenario.economy().hasImmunity() ? known : known.without(header.indexOf("Peak"));
  }

  private void add(Table table, String name, Trajectory path) {
    boolean outbreak = result.scenario().hasLastingImmunity();
    Oscillation end = path.longRun();
    table.add(
        name,
        Format.percent(path.peak(horizon).value()),
        Format.percent(
            outbreak
                ? 1
                    - result.scenario().population().initialImmune()
                    - path.at(horizon).susceptible()
                : path.prevalenceAt(horizon)),
        outbreak
            ? Format.percent(path.finalSize())
            : end.lowest() < end.highest()
                ? Format.percent(end.lowest()) + " to " + Format.percent(end.highest())
                : Format.percent(end.mean()),
        welfare(path.welfareTo(horizon), 5),
        welfare(path.welfare(), 5));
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
    add(table, "Welfare gap to the mean-field planner", ensemble.welfare().subtractedFrom(optimum));
    add(table, "Peak prevalence", ensemble.peakPrevalence());
    add(table, "Infections per head", ensemble.infectionsPerHead());
    add(table, "Distance from the mean field", ensemble.distance());
    add(table, "Probability of extinction by the horizon", ensemble.extinctionProbability());
    add(table, "Time of extinction, where it came (" + units + ")", ensemble.extinctionTime());
    if (result.scenario().hasPolicy()) {
      add(table, "Public outlay per head", ensemble.outlay());
      add(table, "Gain over no policy, on the same random numbers", ensemble.policyGain());
      GapClosed closed = GapClosed.of(solution, ensemble);
      add(
          table,
          "Share closed of the gap to the "
              + (closed.against() == GapClosed.Against.PLANNER ? "mean-field" : "N-agent")
              + " planner",
          closed.share());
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

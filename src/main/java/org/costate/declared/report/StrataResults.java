package org.costate.declared.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.costate.chart.DotChart;
import org.costate.chart.Figure;
import org.costate.chart.Ink;
import org.costate.core.experiment.CohortTally;
import org.costate.core.experiment.Ensemble;
import org.costate.core.experiment.Result;
import org.costate.core.model.State;
import org.costate.core.report.Standing;
import org.costate.core.report.SummaryFields;
import org.costate.core.scenario.Scenario;
import org.costate.declared.solution.DeclaredSolution;
import org.costate.declared.solver.DeclaredPath;
import org.costate.files.Format;
import org.costate.files.Table;
import org.costate.runtime.Lazy;
import org.hipparchus.util.MathArrays;
import tools.jackson.databind.node.ObjectNode;

/**
 * How each group and class fares: who gains and who loses under each planner, and under the policy.
 */
final class StrataResults {

  /** By stratum, what a change from agents who are left alone is worth per head. */
  private record Gains(String label, Ink ink, double[] amounts) {}

  private final DeclaredSolution solution;
  private final Result result;
  private final Scenario scenario;
  private final List<Stratum> strata;
  private final List<NamedPath> planners;
  private final double[] leftAlone;
  private final Supplier<double[]> transfers;

  StrataResults(DeclaredSolution solution, Result result) {
    this.solution = solution;
    this.result = result;
    scenario = solution.scenario();
    strata = Stratum.all(scenario);
    planners = NamedPath.planners(solution);
    leftAlone = welfare(solution.pathWithoutPolicy());
    transfers =
        new Lazy<>(
            () ->
                strata.stream()
                    .mapToDouble(
                        stratum -> solution.outlayTo(Double.POSITIVE_INFINITY, stratum.kinds()))
                    .toArray());
  }

  private double[] welfare(Optional<DeclaredPath> path) {
    return strata.stream()
        .mapToDouble(
            stratum -> path.map(whole -> whole.among(stratum.kinds()).welfare()).orElse(Double.NaN))
        .toArray();
  }

  /** After transfers, and an equal share of the tax that pays for them. */
  private double[] netGains() {
    double tax = solution.outlayTo(Double.POSITIVE_INFINITY);
    double[] with = welfare(solution.meanFieldPath());
    return IntStream.range(0, with.length)
        .mapToDouble(place -> with[place] + transfers.get()[place] - tax - leftAlone[place])
        .toArray();
  }

  private List<Gains> gains() {
    List<Gains> gains = new ArrayList<>();
    planners.stream()
        .filter(planner -> planner.path().isPresent())
        .forEach(
            planner ->
                gains.add(
                    new Gains(
                        planner.label(),
                        planner.ink(),
                        MathArrays.ebeSubtract(welfare(planner.path()), leftAlone))));
    if (scenario.hasPolicy()) {
      gains.add(new Gains("Policy, after transfers and tax", Ink.AGENTS, netGains()));
    }
    return gains;
  }

  private List<CohortTally> tallies() {
    return strata.isEmpty()
        ? List.of()
        : result.simulation().map(Ensemble::cohorts).orElse(List.of());
  }

  /** To the entries that {@link DeclaredSummary} has made. */
  void addTo(ObjectNode root) {
    double[] gains = scenario.hasPolicy() ? netGains() : new double[0];
    for (int place = 0; place < gains.length; place++) {
      strata
          .get(place)
          .entryIn(root.withObjectProperty("policy"))
          .put("welfareWithout", leftAlone[place])
          .put("transfers", transfers.get()[place])
          .put("netGain", gains[place]);
    }
    for (int place = 0; place < tallies().size(); place++) {
      CohortTally tally = tallies().get(place);
      ObjectNode entry =
          strata
              .get(place)
              .entryIn(root.withObjectProperty("simulation"))
              .put("agents", tally.cohort().size());
      SummaryFields.estimate(entry, "finalPrevalence", tally.finalPrevalence());
      SummaryFields.estimate(entry, "welfare", tally.welfare());
      SummaryFields.estimate(entry, "transfers", tally.transfers());
      SummaryFields.estimate(entry, "netGain", tally.netGain());
      ObjectNode states = entry.putObject("states");
      scenario
          .structure()
          .states()
          .forEach(
              state ->
                  SummaryFields.estimate(
                      states.putObject(state.name()), "final", tally.finalShare(state)));
    }
  }

  List<String> findings() {
    List<String> findings = new ArrayList<>();
    if (!planners.isEmpty()) {
      findings.add(targeting() + gains().stream().map(this::winners).collect(Collectors.joining()));
    }
    return findings;
  }

  private String targeting() {
    double targeted = planners.get(0).figure(DeclaredPath::welfare);
    double uniform = planners.get(1).figure(DeclaredPath::welfare);
    return switch (Standing.of(uniform, targeted, solution)) {
      case BELOW ->
          "A planner who targets gains "
              + Format.number(targeted - uniform, 3)
              + " per head over one who must treat all alike.";
      case LEVEL -> "A planner gains nothing by targeting.";
      case ABOVE ->
          "The planner who must treat all alike ends "
              + Format.number(uniform - targeted, 3)
              + " per head ahead of the one who targets"
              + (scenario.environment().firstSurprise().isPresent()
                  ? "; neither foresees a surprise."
                  : ", whose search has missed the best path.");
      case UNKNOWN ->
          solution.uniform().isEmpty()
              ? "No planner can treat all alike, since no choice is within the bounds of all."
              : "The gain from targeting could not be computed.";
    };
  }

  private String winners(Gains gains) {
    if (!Arrays.stream(gains.amounts).allMatch(Double::isFinite)) {
      return "";
    }
    List<Integer> order =
        IntStream.range(0, strata.size())
            .boxed()
            .sorted(Comparator.comparingDouble(place -> gains.amounts[place]))
            .toList();
    IntFunction<Standing> standing =
        place -> Standing.of(gains.amounts[place], 0, 10 * solution.welfareError(leftAlone[place]));
    int worst = order.get(0);
    int best = order.get(order.size() - 1);
    String loser =
        order.stream()
            .filter(place -> standing.apply(place) == Standing.BELOW)
            .findFirst()
            .map(
                place ->
                    strata.get(worst).title()
                        + " loses most ("
                        + Format.number(-gains.amounts[worst], 3)
                        + ")")
            .orElse("none loses");
    String winner =
        standing.apply(best) == Standing.ABOVE
            ? strata.get(best).title()
                + " gains most ("
                + Format.number(gains.amounts[best], 3)
                + " per head)"
            : "none gains";
    return " Under the "
        + StringUtils.uncapitalize(gains.label)
        + ", "
        + winner
        + " and "
        + loser
        + ".";
  }

  List<Table> tables() {
    if (strata.isEmpty()) {
      return List.of();
    }
    List<Gains> gains = gains();
    Table mean =
        new Table(
            "Who gains and who loses",
            "In the mean field, per head and over the whole life of the economy. Each gain is over agents who are left alone."
                + (strata.stream().allMatch(stratum -> stratum.label().isGroup())
                    ? ""
                    : " Class 1 has the lowest values."),
            Stream.concat(
                    Stream.of("", "Share", "Welfare when left alone"),
                    gains.stream().map(one -> "Gain: " + StringUtils.uncapitalize(one.label)))
                .toList(),
            new ArrayList<>());
    for (int place = 0; place < strata.size(); place++) {
      int row = place;
      mean.rows()
          .add(
              Stream.concat(
                      Stream.of(
                          strata.get(row).name(),
                          Format.percent(strata.get(row).share()),
                          Format.number(leftAlone[row], 4)),
                      gains.stream().map(one -> Format.number(one.amounts[row], 3)))
                  .toList());
    }
    return tallies().isEmpty() ? List.of(mean) : List.of(mean, simulated());
  }

  private Table simulated() {
    List<State> states = scenario.structure().states();
    Table table =
        new Table(
            "The simulated agents by group",
            "Means over the runs: the share in each state at the horizon, and welfare per head up to then. The net gain is over the same runs without the policy, after transfers and an equal share of the tax.",
            Stream.of(
                    Stream.of("", "Agents"),
                    states.stream().map(State::name),
                    Stream.of("Welfare", "Net gain"))
                .flatMap(cells -> cells)
                .toList(),
            new ArrayList<>());
    for (int place = 0; place < strata.size(); place++) {
      CohortTally tally = tallies().get(place);
      table
          .rows()
          .add(
              Stream.of(
                      Stream.of(strata.get(place).name(), Format.count(tally.cohort().size())),
                      states.stream().map(state -> Format.percent(tally.finalShare(state).mean())),
                      Stream.of(tally.welfare(), tally.netGain())
                          .map(
                              estimate -> Format.within(estimate.mean(), estimate.standardError())))
                  .flatMap(cells -> cells)
                  .toList());
    }
    return scenario.hasPolicy() ? table : table.without(table.header().size() - 1);
  }

  List<Figure> figures() {
    return strata.size() > 1
            && gains().stream()
                .anyMatch(
                    one -> Arrays.stream(one.amounts).anyMatch(amount -> Math.abs(amount) > 0))
        ? List.of(gainsFigure())
        : List.of();
  }

  private Figure gainsFigure() {
    return new DotChart(
            strata.stream().map(Stratum::name).toList(),
            gains().stream()
                .map(one -> new DotChart.Series(one.label, one.ink, one.amounts))
                .toList())
        .figure(
            "groups-gains",
            "Who gains and who loses",
            "Each gain is over agents who are left alone, in the mean field. Left of zero, a group loses.",
            "Gain in discounted welfare per head");
  }
}

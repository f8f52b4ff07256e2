package org.costate.declared.solution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.costate.core.experiment.ExtraBenchmarks;
import org.costate.core.experiment.Replicator;
import org.costate.core.experiment.Result;
import org.costate.core.experiment.Solution;
import org.costate.core.model.Trajectory;
import org.costate.core.reader.Draft;
import org.costate.core.reader.Source;
import org.costate.core.report.Report;
import org.costate.core.report.Summary;
import org.costate.files.Format;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Groups, classes, stages and the design of policy in the mean field of declared models. */
class GroupsTest {
  private static final String SIR =
      """
      model: declared
      parameters: {beta: 0.5, risk: 1}
      states: {S: {}, I: {payoff: -1, infected: true}, R: {}}
      aggregates: {met: {I: 1}}
      transitions: [{from: S, to: I, rate: beta * risk * met}, {from: I, to: R, rate: 0.25}]
      economy: {discountRate: 0.01, endsAt: 400}
      population: {size: 1e6, initial: {S: rest, I: 0.001}}
      """;

  private static DeclaredSolution solve(Draft draft) {
    return (DeclaredSolution) Solution.of(draft.check(), ExtraBenchmarks.NONE);
  }

  private static JsonNode summary(Draft draft) {
    return Summary.of(new Result(solve(draft), Optional.empty()));
  }

  private static void assertSameWelfare(Trajectory one, Trajectory other) {
    assertThat(one.welfare()).isCloseTo(other.welfare(), withinPercentage(3e-3));
  }

  /** Six groups are solved by secant steps, and one by Newton's. */
  @Test
  void identicalGroupsReproduceOne() {
    Draft one = Draft.of(Source.example("activity")).set("economy.endsAt=365");
    DeclaredSolution whole = solve(one);
    DeclaredSolution parts =
        solve(
            one.set(
                    "population.groups="
                        + IntStream.rangeClosed(1, 6)
                            .mapToObj(size -> "{name: g%s, share: %1$s/21}".formatted(size))
                            .toList())
                .set(
                    "population.contacts="
                        + IntStream.range(0, 6)
                            .mapToObj(
                                row ->
                                    IntStream.range(0, 6)
                                        .mapToObj(column -> (row + 1) % 6 == column ? 0.5 : 0.1)
                                        .toList())
                            .toList()));
    assertSameWelfare(parts.meanField(), whole.meanField());
    assertSameWelfare(parts.classical(), whole.classical());
    assertSameWelfare(parts.uniform().orElseThrow().path().orElseThrow(), whole.planner());
    assertThat(parts.planner().welfare()).isGreaterThan(whole.planner().welfare() * (1 + 3e-5));
    assertThat(parts.exploitability().certified()).isTrue();
    assertThat(parts.reproductionNumber()).isCloseTo(whole.reproductionNumber(), within(1e-9));
  }

  /** The three groups are few enough for Newton's steps. Cut in halves, they are not. */
  @Test
  void secantStepsAgreeWithNewtons() {
    Draft three = Draft.of(Source.example("shielding"));
    JsonNode document = three.check().document();
    List<String> halves =
        IntStream.range(0, 6)
            .mapToObj(half -> document.at("/population/groups/" + half / 2))
            .map(
                group ->
                    ((ObjectNode) group.deepCopy())
                        .put("share", group.path("share").doubleValue() / 2))
            .map(ObjectNode::toString)
            .toList();
    DeclaredSolution six =
        solve(
            three
                .set("population.groups=" + halves)
                .set("population.groups.1.name=a")
                .set("population.groups.3.name=b")
                .set("population.groups.5.name=c")
                .set(
                    "population.contacts="
                        + IntStream.range(0, 6)
                            .mapToObj(
                                row ->
                                    IntStream.range(0, 6)
                                        .mapToObj(
                                            column ->
                                                document
                                                        .at(
                                                            "/population/contacts/"
                                                                + row / 2
                                                                + "/"
                                                                + column / 2)
                                                        .doubleValue()
                                                    / 2)
                                        .toList())
                            .toList()));
    DeclaredSolution whole = solve(three);
    assertSameWelfare(six.meanField(), whole.meanField());
    assertSameWelfare(six.planner(), whole.planner());
    assertSameWelfare(
        six.meanFieldPath().orElseThrow().among(kind -> kind > 3),
        whole.meanFieldPath().orElseThrow().among(kind -> kind == 2));
    assertThat(six.warnings()).isEmpty();
  }

  /**
   * s_g = s_g(0)·exp(−β/γ·Σ_h C_gh·(1 − s_h)), with a matrix that would give other sizes if it were
   * read by columns.
   */
  @Test
  void groupsReachTheirFinalSizes() {
    JsonNode found =
        summary(
            Draft.parse("sir.yaml", SIR)
                .set("population.contacts=[[1, 0.5], [0.1, 0.4]]")
                .set(
                    "population.groups=[{name: a, share: 0.7}, {name: b, share: 0.3, initial: {I: 0}}]"));
    double[] left = {0, 0};
    for (int round = 0; round < 500; round++) {
      left =
          new double[] {
            0.999 * Math.exp(-2 * (1.5 - left[0] - 0.5 * left[1])),
            Math.exp(-2 * (0.5 - 0.1 * left[0] - 0.4 * left[1]))
          };
    }
    assertThat(found.at("/meanField/groups/0/states/S/final").doubleValue())
        .isCloseTo(left[0], within(1e-4));
    assertThat(found.at("/meanField/groups/1/states/S/final").doubleValue())
        .isCloseTo(left[1], within(1e-4));
    assertThat(found.at("/meanField/states/S/final").doubleValue())
        .isCloseTo(0.7 * left[0] + 0.3 * left[1], within(1e-4));
    assertThat(found.at("/reproductionNumber").doubleValue())
        .isCloseTo(2 * (0.7 + Math.sqrt(0.09 + 0.05)), within(1e-9));
    assertThat(found.path("warnings").toString()).contains("not reciprocal");
  }

  /**
   * With a risk that is uniform on (0, 2), s = 0.999·(1 − e^(−4z))/(4z) where z = 1 − s. Ten
   * classes are that near to it.
   */
  @Test
  void classesApproachTheirDistribution() {
    double left = 0;
    for (int round = 0; round < 500; round++) {
      left = 0.999 * -Math.expm1(-4 * (1 - left)) / (4 * (1 - left));
    }
    JsonNode found =
        summary(
            Draft.parse("sir.yaml", SIR)
                .set(
                    "population.heterogeneity={parameters.risk: {distribution: uniform, min: 0, max: 2}}"));
    assertThat(found.at("/meanField/states/S/final").doubleValue()).isCloseTo(left, within(2e-3));
    assertThat(found.at("/meanField/classes")).hasSize(10);
  }

  /**
   * The time in I is Erlang with mean 4, so its discount factor is (1 + 4ρ/k)^−k; a fifth of the
   * exits cost 10.
   */
  @Test
  void stagesMakeTheTimeInAStateErlang() {
    JsonNode found =
        summary(
            Draft.parse("sir.yaml", SIR)
                .set("states.I.stages=3")
                .set("economy.discountRate=0.1")
                .set("population.initial.I=1")
                .set(
                    "transitions=[{from: S, to: I, rate: beta * risk * met}, {from: I, to: R, rate: 0.2}, {from: I, to: R, rate: 0.05, cost: 10}]")
                .set("simulation.horizon=4"));
    double factor = Math.pow(1 + 0.4 / 3, -3);
    assertThat(found.at("/meanField/welfare").doubleValue())
        .isCloseTo(-(1 - factor) / 0.1 - 2 * factor, within(1e-4));
    assertThat(found.at("/meanField/states/I/final").doubleValue())
        .isCloseTo(Math.exp(-3) * (1 + 3 + 4.5), within(1e-4));
    assertThat(found.at("/reproductionNumber").doubleValue()).isCloseTo(2, within(1e-9));
  }

  @Test
  void pricesByGroupReachThePlannerAndOrdersCanBeUniform() {
    Draft draft = Draft.of(Source.example("shielding"));
    JsonNode priced = summary(draft.set("policy.type=pigouvian"));
    assertThat(priced.at("/meanField/certified").booleanValue()).isTrue();
    assertThat(priced.at("/policy/gapClosed").doubleValue()).isCloseTo(1, within(1e-9));
    assertThat(
            priced
                .at("/policy/groups")
                .valueStream()
                .mapToDouble(
                    group ->
                        group.path("share").doubleValue() * group.path("netGain").doubleValue())
                .sum())
        .as("transfers cancel")
        .isCloseTo(
            priced.at("/planner/welfare").doubleValue()
                - priced.at("/policy/welfareWithout").doubleValue(),
            within(1e-9));
    JsonNode alike = summary(draft.set("policy={type: planner, uniform: true}"));
    assertThat(alike.at("/meanField/welfare").doubleValue())
        .isEqualTo(alike.at("/planner/uniform/welfare").doubleValue())
        .isLessThan(alike.at("/planner/targeted/welfare").doubleValue());
    assertThat(
            alike
                .at("/meanField/groups")
                .valueStream()
                .mapToDouble(group -> group.at("/choices/distancing/max").doubleValue())
                .summaryStatistics())
        .satisfies(
            levels ->
                assertThat(levels.getMax())
                    .isCloseTo(levels.getMin(), within(1e-12))
                    .isGreaterThan(0.1));
  }

  /**
   * Care c costs c²/2 and does others the good 0.6c. Paid s a unit, an agent takes s, so the best s
   * is 0.6 and it should start at once.
   */
  @Test
  void theBestRuleOfAKnownProblemIsFound() {
    Draft draft =
        Draft.parse(
            "gift.yaml",
            """
        model: declared
        parameters: {paid: 0, size: 0.2}
        states: {S: {payoff: 0.6 * given - care^2 / 2, transfer: paid * care}, I: {infected: true}}
        choices: {care: {states: [S]}}
        aggregates: {given: {S: care}}
        transitions: [{from: I, to: S, rate: 1}]
        events: [{time: 5, announced: true, set: {parameters.paid: size}}]
        policy: {instruments: {parameters.size: {from: 0, to: 1}, events.0.time: {from: 2, to: 8}}}
        economy: {discountRate: 0, endsAt: 10}
        population: {size: 10, initial: {S: 1, I: 0}}
        simulation: {replications: 2}
        """);
    Solution solution = Solution.of(draft.check(), ExtraBenchmarks.asked(false, true));
    Result result =
        new Result(
            solution, Optional.of(new Replicator(solution, 1).run(new Replicator.Listener() {})));
    JsonNode found = Summary.of(result);
    assertThat(found.at("/secondBest/instruments/0/value").doubleValue())
        .isCloseTo(2, within(0.02));
    assertThat(found.at("/secondBest/instruments/1/value").doubleValue())
        .isCloseTo(0.6, within(0.01));
    assertThat(found.at("/secondBest/gapClosed").doubleValue()).isCloseTo(0.8, within(1e-3));
    assertThat(found.at("/secondBest/outlay").doubleValue()).isCloseTo(0.36 * 8, within(0.1));
    assertThat(found.at("/simulation/secondBestGain/mean").doubleValue())
        .isCloseTo(0.18 * 8, within(0.01));
    assertThat(found.at("/simulation/policyGain/mean").doubleValue())
        .as("of the subsidy as written")
        .isCloseTo(0.1 * 5, within(0.01));
    assertThat(new Report(result).findings().get(1))
        .contains(
            "parameters.size = "
                + Format.number(found.at("/secondBest/instruments/1/value").doubleValue(), 3),
            "closes 80.0% of the welfare gap");
    assertThat(solution.warnings())
        .anyMatch(warning -> warning.contains("events.0.time is at an end"));
  }
}

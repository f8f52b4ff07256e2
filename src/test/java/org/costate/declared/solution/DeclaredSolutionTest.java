package org.costate.declared.solution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.costate.Scenarios;
import org.costate.core.experiment.Ensemble;
import org.costate.core.experiment.ExtraBenchmarks;
import org.costate.core.experiment.Replicator;
import org.costate.core.experiment.RunWarnings;
import org.costate.core.experiment.Solution;
import org.costate.core.model.Policy;
import org.costate.core.model.Trajectory;
import org.costate.core.reader.Draft;
import org.costate.core.scenario.Scenario;
import org.costate.declared.model.Declared;
import org.costate.declared.solver.AgentRule;
import org.costate.declared.solver.Equations;
import org.costate.declared.solver.RandomModels;
import org.costate.declared.solver.Search;
import org.costate.declared.solver.Viewpoint;
import org.costate.statistics.Estimate;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DeclaredSolutionTest {
  private static DeclaredSolution solve(Scenario scenario) {
    return (DeclaredSolution) Solution.of(scenario, ExtraBenchmarks.NONE);
  }

  /** Farboodi, Jarosch and Shimer print $12,700 and $8,100, at $123 for a unit of welfare. */
  @Test
  void givesThePublishedCostsOfThePandemic() {
    DeclaredSolution solution = solve(Scenarios.of("activity"));
    assertThat(-123 * solution.meanField().welfare()).isCloseTo(12_700, within(50.0));
    assertThat(-123 * solution.planner().welfare()).isCloseTo(8100, within(50.0));
    assertThat(solution.exploitability().certified()).isTrue();
    assertThat(solution.reproductionNumber()).isCloseTo(3.1 * (1 - 2.50265e-5), within(1e-12));
    assertThat(solution.warnings()).isEmpty();
  }

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("models", 10));
  }

  /**
   * At this size and with 4,000 decisions the agents' bias is below 0.5%. Chance gets 6.2 standard
   * errors of 20 replications, a false-alarm rate below 10⁻⁵. A mean field that is not certified
   * must say so.
   */
  @ParameterizedTest
  @MethodSource("seeds")
  void thePlannerIsNeverBelowAnEquilibriumAndAgentsKeepToIt(int seed) {
    Draft draft =
        RandomModels.of(seed)
            .set("population.initial.I=0.02")
            .set("population.size=" + Integer.getInteger("agents", 400_000))
            .set("simulation.replications=20");
    double horizon =
        Math.min(
            draft.check().simulation().horizon(),
            15
                / draft.check().structure().transitions().stream()
                    .filter(move -> move.from().name().equals("I"))
                    .mapToDouble(
                        move ->
                            ((Declared) draft.check().economy())
                                .flows(draft.check().population().shares(), new double[3], 0)
                                .rate(move))
                    .sum());
    DeclaredSolution solution =
        solve(
            draft
                .set("simulation.horizon=" + horizon)
                .set("behavior.interval=" + horizon / 4000)
                .check());
    assertThat(solution.equilibrium().steps().get(0).found())
        .isNotEmpty()
        .allSatisfy(
            found ->
                assertThat(solution.planner().welfare())
                    .isGreaterThan(
                        found.path().welfare() - solution.welfareError(found.path().welfare())));
    assertThat(Arrays.stream(solution.optimum().path().orElseThrow().sources()).sum())
        .isCloseTo(solution.planner().welfare(), withinPercentage(1e-8));
    if (solution.exploitability().certified()) {
      Estimate agents = new Replicator(solution, 1).run(new Replicator.Listener() {}).welfare();
      double expected = solution.meanField().welfareTo(horizon);
      assertThat(agents.mean())
          .isCloseTo(expected, within(0.005 * Math.abs(expected) + 6.2 * agents.standardError()));
    } else {
      assertThat(solution.warnings()).anyMatch(warning -> warning.contains("not certified"));
    }
  }

  /**
   * The path is the planner's by construction; what is checked is that a separate best reply keeps
   * to it, and that agents who choose for themselves do.
   */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4})
  void pigouvianPricesMakeThePlannersPathAnEquilibrium(int seed) {
    Draft draft = RandomModels.of(seed).set("population.initial.I=0.02");
    DeclaredSolution priced = solve(draft.set("policy.type=pigouvian").check());
    assertThat(priced.exploitability().certified()).isTrue();
    assertThat(priced.meanField().welfare())
        .isCloseTo(priced.planner().welfare(), withinPercentage(2e-3));
    assertThat(solve(draft.set("policy.type=planner").check()).exploitability().gain())
        .isGreaterThanOrEqualTo(priced.exploitability().gain());
  }

  /** The standard errors are about 0.3% of welfare and 0.5% of the outlay. */
  @ParameterizedTest
  @ValueSource(strings = {"planner", "pigouvian"})
  void agentsUnderAPolicyReachThePlannersWelfareAtItsOutlay(String policy) {
    DeclaredSolution solution =
        solve(
            Scenarios.of(
                "hospitals",
                "policy.type=" + policy,
                "population.initial.E=0.01",
                "behavior.interval=0.05",
                "simulation.replications=6"));
    Ensemble agents = new Replicator(solution, 2).run(new Replicator.Listener() {});
    assertThat(agents.welfare().mean())
        .isCloseTo(solution.planner().welfare(), withinPercentage(2));
    assertThat(agents.outlay().mean())
        .isCloseTo(solution.outlayTo(540), within(0.03 * Math.abs(solution.outlayTo(540))));
    assertThat(agents.policyGain().mean()).isPositive();
  }

  @Test
  void anEventThatChangesNothingChangesNoBenchmark() {
    DeclaredSolution plain = solve(Scenarios.of("hospitals"));
    DeclaredSolution cut =
        solve(Scenarios.of("hospitals", "events=[{time: 60, set: {parameters.life: 10000}}]"));
    for (Function<Solution, Trajectory> path :
        List.<Function<Solution, Trajectory>>of(
            Solution::meanField, Solution::planner, Solution::classical)) {
      assertThat(path.apply(cut).welfare())
          .isCloseTo(path.apply(plain).welfare(), withinPercentage(2e-3));
    }
  }

  /**
   * The built-in model's mean field has a solver of its own, and there agents decide when news
   * comes.
   */
  @Test
  void lateNewsMatchesTheBuiltInModel() {
    String news = "observation={interval: 0.25, delay: 1}";
    Scenario declared =
        Draft.parse(
                "a.yaml",
                """
        model: declared
        states: {S: {payoff: -0.3 * care}, I: {payoff: -1, infected: true}}
        choices: {care: {states: S}}
        transitions: [{from: S, to: I, rate: 1.2 * (1 - care) * I}, {from: I, to: S, rate: 0.4}]
        economy: {discountRate: 0.5}
        population: {size: 1e6, initial: {S: rest, I: 0.05}}
        behavior: {expectations: static, interval: 0.25}
        simulation: {horizon: 20, replications: 2}
        """)
            .set(news)
            .check();
    Trajectory expected =
        Solution.of(
                Scenarios.of(
                    "prevention-only",
                    news,
                    "economy.discountRate=0.5",
                    "population.initialPrevalence=0.05"),
                ExtraBenchmarks.NONE)
            .meanField();
    DeclaredSolution solution = solve(declared);
    assertThat(solution.meanField().welfare())
        .isCloseTo(expected.welfare(), withinPercentage(0.01));
    assertThat(solution.meanField().prevalenceAt(20))
        .isCloseTo(expected.prevalenceAt(20), within(2e-4));
    assertThat(new Replicator(solution, 1).run(new Replicator.Listener() {}).welfare().mean())
        .isCloseTo(expected.welfareTo(20), withinPercentage(1));
  }

  /**
   * With a linear cost and states that they cannot tell apart, agents do best at either extreme,
   * and so cannot all choose alike.
   */
  @Test
  @Tag("slow")
  void aPathThatIsNoBestReplyIsNotCertified() {
    DeclaredSolution solution =
        solve(
            Scenarios.of(
                "activity",
                "states.S.payoff=-0.1 * (1 - activity)",
                "states.I.payoff=-0.1 * (1 - activity)",
                "transitions.1.to=S",
                "population.initial={S: rest, I: 0.1, R: 0}",
                "transitions.1.cost=10",
                "economy.endsAt=365"));
    assertThat(solution.exploitability().certified()).isFalse();
    assertThat(solution.warnings())
        .anyMatch(warning -> warning.contains("not certified as an equilibrium"));
  }

  @Test
  void warnsOfDecisionsThatAreTooRareToFollowTheEpidemic() {
    assertThat(RunWarnings.of(solve(Scenarios.of("hospitals")))).isEmpty();
    assertThat(RunWarnings.of(solve(Scenarios.of("hospitals", "behavior.interval=7"))))
        .singleElement()
        .asString()
        .contains("Use a behavior.interval of 0.4 or less");
  }

  @Test
  void warnsWhereThePlannerSuppressesLessThanOneAgent() {
    assertThat(
            solve(Scenarios.of("activity", "population.size=1000", "population.initial.I=0.01"))
                .warnings())
        .anyMatch(
            warning ->
                warning.startsWith(
                    "Under the planner, prevalence is below one of the 1,000 agents"));
  }

  /** An outbreak from one case comes early or late, and only agents who plan again can tell. */
  @Test
  void agentsWhoPlanAgainFollowTheEquilibriumFromWhereTheyStand() {
    Scenario scenario = Scenarios.of("activity", "economy.endsAt=200", "simulation.horizon=200");
    DeclaredSolution solution = solve(scenario);
    Equations equations = new Equations(solution.economyAt(0));
    double[] ahead = {0.5, 0.1, 0.4};
    double[] expected =
        new Search(equations, Viewpoint.FORESIGHT, 20, ahead, 200)
            .all(List.of())
            .get(0)
            .path()
            .levelsAt(20);
    DoubleUnaryOperator chosen =
        interval ->
            new AgentRule(
                    new AgentRule.Plan(
                        equations,
                        0,
                        solution.meanFieldPath(),
                        equations,
                        1,
                        interval,
                        Policy.Type.NONE))
                .reply(scenario.structure().snapshot(ahead, expected), 20)
                .levels()[0];
    assertThat(chosen.applyAsDouble(20)).isCloseTo(expected[0], within(2e-3));
    assertThat(chosen.applyAsDouble(Double.POSITIVE_INFINITY))
        .isNotCloseTo(expected[0], within(2e-2));
  }
}

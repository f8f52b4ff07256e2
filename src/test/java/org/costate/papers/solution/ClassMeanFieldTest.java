package org.costate.papers.solution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.Stream;
import org.costate.Scenarios;
import org.costate.core.experiment.ConvergenceTest;
import org.costate.core.experiment.Ensemble;
import org.costate.core.experiment.ExtraBenchmarks;
import org.costate.core.experiment.Replicator;
import org.costate.core.experiment.Solution;
import org.costate.core.model.Trajectory;
import org.costate.core.model.Transfers;
import org.costate.core.reader.Draft;
import org.costate.core.scenario.Scenario;
import org.costate.numerics.Oscillation;
import org.costate.numerics.Roots;
import org.costate.papers.contagion.Controls;
import org.costate.papers.contagion.Prices;
import org.costate.papers.sis.Sis;
import org.costate.papers.sis.StaticRule;
import org.hipparchus.random.HaltonSequenceGenerator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class ClassMeanFieldTest {
  private static final String TWINS =
      "population.groups=[{name: a, share: 0.3}, {name: b, share: 0.7}]";

  private static Solution solve(String example, String... settings) {
    return Solution.of(Scenarios.of(example, settings), ExtraBenchmarks.NONE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "prevention-and-treatment",
        "self-fulfilling",
        "pigouvian-subsidy",
        "disinhibition",
        "sir-stemming",
        "contacts-si",
        "contacts-sirs"
      })
  void identicalGroupsHaveThePlainMeanField(String example) {
    Trajectory plain = solve(example).meanField();
    Trajectory grouped = solve(example, TWINS).meanField();
    assertThat(grouped.welfare()).isCloseTo(plain.welfare(), withinPercentage(0.01));
    assertThat(grouped.longRunPrevalence()).isCloseTo(plain.longRunPrevalence(), within(2e-4));
    for (double time : new double[] {1, 7, 35}) {
      assertThat(grouped.prevalenceAt(time)).isCloseTo(plain.prevalenceAt(time), within(3e-4));
    }
  }

  @Test
  void halvingInfectivityDoublesPrevalence() {
    Trajectory course = solve("disinhibition").meanField();
    assertThat(course.longRunPrevalence()).isCloseTo(2 * course.prevalenceAt(30), within(1e-12));
  }

  @Test
  void uniformCostsMatchTheirSteadyStateEquation() {
    // Those with costs below βIω/(ρ + γ + βI) protect; the others are ill for a share βI/(γ + βI)
    // of the time.
    double expected =
        Roots.between(
            i -> (0.7 - 1.2 * i / (0.45 + 1.2 * i)) / 0.6 * 1.2 / (0.4 + 1.2 * i) - 1, 0.1, 0.5);
    assertThat(solve("unequal-costs", "policy=null").meanField().longRunPrevalence())
        .isCloseTo(expected, within(4e-4));
  }

  @Test
  void aDelayGivesTheCycleOfItsClosedForm() {
    // Prevalence overshoots the threshold by one delay each way, along two logistic arcs.
    double threshold = 0.3 * 0.45 / (1.2 * 0.7);
    double rest = 1 - 0.4 / 1.2;
    double peak = rest / (1 + (rest / threshold - 1) * Math.exp(-0.8));
    double trough = threshold * Math.exp(-0.4);
    double period =
        Math.log(peak / trough) / 0.4 + Math.log((rest / trough - 1) / (rest / peak - 1)) / 0.8;
    Trajectory course = solve("late-news", "observation={delay: 1, interval: 0.002}").meanField();
    Oscillation oscillation = course.longRun();
    assertThat(oscillation.period()).isCloseTo(period, withinPercentage(0.3));
    assertThat(oscillation.amplitude()).isCloseTo((peak - trough) / 2, withinPercentage(0.3));
    assertThat(course.longRunPrevalence()).isNaN();
  }

  @ParameterizedTest
  @CsvSource({
    "self-fulfilling, optimistic, treatment.cost: 2.5001",
    "self-fulfilling, pessimistic, treatment.cost: 2.5001",
    "prevention-only, optimistic, prevention.cost: 0.30001",
    "contacts-si, optimistic, economy.healthPremium: 9.0001"
  })
  void nearlyIdenticalAgentsAnticipateThePlainEquilibrium(
      String example, String expectations, String difference) {
    String beliefs = "behavior.expectations=" + expectations;
    Solution grouped =
        solve(
            example,
            beliefs,
            "population.groups=[{name: a, share: 0.5, set: {"
                + difference
                + "}}, {name: b, share: 0.5}]");
    Trajectory plain = solve(example, beliefs).meanField();
    assertThat(grouped.meanField().welfare()).isCloseTo(plain.welfare(), withinPercentage(0.05));
    assertThat(grouped.meanField().longRunPrevalence())
        .isCloseTo(plain.longRunPrevalence(), within(5e-4));
    assertThat(grouped.exploitability().converged()).isTrue();
    assertThat(grouped.exploitability().relative()).isLessThan(1e-5);
  }

  /**
   * Three comparisons with a false-alarm rate of 1e-5 each, beside the mean field's own four
   * digits.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "unequal-costs | simulation.horizon=10 | observation.delay=1",
        "sir-eradication | policy={type: subsidy, treatment: 1} | population.heterogeneity={treatment.cost: {distribution: gamma, mean: 4, shape: 3}}",
        "contacts-sirs | observation.delay=1 | population.groups=[{name: a, share: 0.4, set: {economy.healthPremium: 45}}, {name: b, share: 0.6}]"
      })
  void manyAgentsHaveTheMeanFieldsWelfare(String example, String one, String other) {
    Solution solution =
        solve(example, one, other, "population.size=40000", "simulation.replications=30");
    Ensemble ensemble = new Replicator(solution, 2).run(ConvergenceTest.NOBODY);
    double expected = solution.meanField().welfareTo(solution.scenario().simulation().horizon());
    assertThat(ensemble.welfare().mean())
        .isCloseTo(
            expected, within(5.4 * ensemble.welfare().standardError() + 3e-4 * Math.abs(expected)));
    double parts =
        ensemble.cohorts().stream()
            .filter(tally -> tally.cohort().label().isGroup())
            .mapToDouble(tally -> tally.cohort().size() * tally.welfare().mean())
            .sum();
    assertThat(parts / 40000).isCloseTo(ensemble.welfare().mean(), within(1e-9));
  }

  private static Draft sis(String disease, String economy, String more) {
    return Draft.parse(
        "case.yaml", "disease: {" + disease + "}\neconomy: {" + economy + "}\n" + more);
  }

  /**
   * Nobody protects, so the logistic's closed form gives the values. It takes a thousand time units
   * to get going.
   */
  @Test
  void slowGrowthIsFollowedPastTheHorizon() {
    Draft plain =
        sis(
            "transmissionRate: 1, recoveryRate: 0.98",
            "healthPremium: 1, discountRate: 0.005",
            "prevention: {cost: 5}\npopulation: {size: 1e5, initialPrevalence: 0.0005}\nsimulation: {horizon: 50}");
    Trajectory spread =
        Solution.of(
                plain
                    .set(
                        "population.heterogeneity={prevention.cost: {distribution: uniform, min: 4.99, max: 5.01}}")
                    .check(),
                ExtraBenchmarks.NONE)
            .meanField();
    assertThat(spread.welfare())
        .isCloseTo(
            Solution.of(plain.check(), ExtraBenchmarks.NONE).meanField().welfare(),
            withinPercentage(1e-4));
    assertThat(spread.longRunPrevalence()).isCloseTo(0.02, within(1e-9));
  }

  /**
   * The steady state's equation, averaged over 200,000 Halton points of the traits, gives the
   * truth.
   */
  @Test
  void fourTraitsMeetTheTolerance() {
    String range = "%s: {distribution: uniform, min: %s, max: %s}";
    Scenario scenario =
        sis(
                "transmissionRate: 1.2, recoveryRate: 0.4",
                "healthPremium: 1, discountRate: 0.25",
                "treatment: {efficacy: 0.5, cost: 2}\nprevention: {cost: 0.3, failureRate: 0.1}\nsimulation: {horizon: 20}\npopulation: {size: 1e5, initialPrevalence: 0.3, heterogeneity: {"
                    + String.join(
                        ", ",
                        range.formatted("prevention.cost", 0.05, 0.5),
                        range.formatted("treatment.cost", 0.2, 2),
                        range.formatted("economy.healthPremium", 0.5, 1.5),
                        range.formatted("economy.discountRate", 0.05, 0.45))
                    + "}}")
            .check();
    List<StaticRule> rules =
        Stream.generate(new HaltonSequenceGenerator(4)::nextVector)
            .limit(200_000)
            .map(
                u ->
                    ((Sis) scenario.economy())
                        .with(
                            new Prices(0.5 + u[0], 0.2 + 1.8 * u[1], 0.05 + 0.45 * u[2]),
                            0.05 + 0.4 * u[3],
                            Transfers.NONE))
            .map(own -> new StaticRule(own, own.costs()))
            .toList();
    double expected =
        Roots.between(
            i ->
                rules.stream()
                        .mapToDouble(
                            rule -> {
                              Controls controls = rule.decide(i).action().controls();
                              return 1
                                  / (1
                                      + rule.sis().recovery(controls)
                                          / (rule.sis().exposure(controls) * i));
                            })
                        .average()
                        .orElseThrow()
                    - i,
            0.1,
            0.4,
            1e-6);
    Solution solution = Solution.of(scenario, ExtraBenchmarks.NONE);
    assertThat(solution.meanField().longRunPrevalence()).isCloseTo(expected, within(2e-4));
    assertThat(solution.warnings()).isEmpty();
  }

  /** A million waves are more than the integrator may follow. */
  @Test
  void whatTheBudgetDoesNotReachIsLeftOutWithAWarning() {
    Solution solution =
        solve("late-news", "simulation={horizon: 4e6}", "observation={interval: 0.5, delay: 1}");
    assertThat(solution.meanField().prevalenceAt(100)).isBetween(0.05, 0.4);
    assertThat(solution.meanField().prevalenceAt(4e6)).isNaN();
    assertThat(solution.meanField().longRun().mean()).isNaN();
    assertThat(solution.warnings()).anyMatch(warning -> warning.contains("budget of steps"));
  }
}

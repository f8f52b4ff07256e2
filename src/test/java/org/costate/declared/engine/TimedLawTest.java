package org.costate.declared.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.costate.GoodnessOfFit;
import org.costate.Scenarios;
import org.costate.core.experiment.ExtraBenchmarks;
import org.costate.core.experiment.MeanFieldSolver;
import org.costate.core.experiment.RunWarnings;
import org.costate.core.experiment.Solution;
import org.costate.core.reader.Draft;
import org.costate.core.scenario.Scenario;
import org.costate.core.simulation.CountProcess;
import org.costate.core.simulation.Detail;
import org.costate.core.simulation.Draws;
import org.costate.core.simulation.Epidemic;
import org.costate.core.simulation.Ledger;
import org.costate.core.simulation.SimulationPlan;
import org.costate.core.simulation.StartingCounts;
import org.hipparchus.distribution.discrete.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Agents whose formulas depend on t. Each statistical check has the false-alarm rate of {@link
 * GoodnessOfFit}.
 */
class TimedLawTest {
  private static final int CASES = 10;
  private static final int RUNS = 3000;

  /** The rate touches zero once a cycle, and has a brief pulse too. Its integral is 0.9. */
  private static final String RECOVERY =
      """
      model: declared
      states: {S: {}, I: {infected: true}}
      transitions: [{from: I, to: S, rate: '0.1 * (1 + cos(pi * t)) + 0.375 * max(0, 1 - ((t - 2.5) * 10)^2) * 10'}]
      economy: {discountRate: 0.1, endsAt: 4}
      population: {size: 20, initial: {S: rest, I: 0.5}}
      simulation: {sampleInterval: 4}
      """;

  private static final String ON_A_RING = "network={type: regular, meanDegree: 2}";

  private static SimulationPlan plan(Draft draft) {
    return Solution.of(draft.check(), ExtraBenchmarks.NONE).plan();
  }

  private static void assertBinomial(IntUnaryOperator left, double chance) {
    long[] seen = new long[CASES + 1];
    IntStream.range(0, RUNS).forEach(run -> seen[left.applyAsInt(run)]++);
    GoodnessOfFit.assertFits(
        seen,
        IntStream.rangeClosed(0, CASES)
            .mapToDouble(new BinomialDistribution(CASES, chance)::probability)
            .toArray());
  }

  @ParameterizedTest
  @ValueSource(strings = {"simulation.engine=exact", "simulation.engine=stepped", ON_A_RING})
  void eachEngineFollowsTheTime(String setting) {
    SimulationPlan plan = plan(Draft.parse("a.yaml", RECOVERY).set(setting));
    assertBinomial(
        run -> new Epidemic(plan, run, Detail.NONE).run().census().infected(), Math.exp(-0.9));
  }

  @Test
  void theFilterHasTheSameLaw() {
    Scenario scenario = Draft.parse("a.yaml", RECOVERY).check();
    CountProcess process = MeanFieldSolver.cold(false).solve(scenario).counts(false).get();
    assertThat(((CountProcess.WithRates) process).isMemoryless()).isFalse();
    assertBinomial(
        run -> {
          Draws draws = new Draws(1, run);
          double[] state = process.start(new StartingCounts(scenario).draw(draws.random));
          process.play(state, 0, 1.3, new double[1], draws);
          process.play(state, 1.3, 4, new double[1], draws);
          return (int) state[1];
        },
        Math.exp(-0.9));
  }

  /**
   * Every agent is a neighbor's source with the same weight, whatever its state, so the ties carry
   * the same rate.
   */
  @ParameterizedTest
  @ValueSource(strings = {"met", "met^2"})
  void tiesFollowTheTime(String seen) {
    SimulationPlan plan =
        plan(
            Draft.parse("a.yaml", RECOVERY)
                .set(ON_A_RING)
                .set("aggregates={met: {S: 1, I: 1}}")
                .set(
                    "transitions.0.rate="
                        + seen
                        + " * (0.1 * (1 + cos(pi * t)) + 375 * max(0, 1 - ((t - 2.5) * 1000)^2))"));
    assertBinomial(
        run -> new Epidemic(plan, run, Detail.NONE).run().census().infected(), Math.exp(-0.9));
  }

  /**
   * An agent who is ill until T gains the integral of cos(3t)·e^(−t/10) up to then, and pays T on
   * moving.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"simulation.seed=1|1", ON_A_RING + "|met"})
  void ledgersHaveTheExactIntegralOfAPayoff(String setting, String factor) {
    SimulationPlan plan =
        plan(
            Draft.parse("a.yaml", RECOVERY)
                .set(setting)
                .set("aggregates={met: {S: 1, I: 1}}")
                .set("states.I.payoff=" + factor + " * cos(3 * t)")
                .set("transitions.0.cost=t"));
    Epidemic epidemic = new Epidemic(plan, 0, new Detail(true, null)).run();
    double sum = 0;
    for (int agent = 0; agent < 2 * CASES; agent++) {
      Ledger ledger = epidemic.ledger(agent);
      double ill = ledger.timeIll();
      double gain =
          (0.1 + Math.exp(-0.1 * ill) * (3 * Math.sin(3 * ill) - 0.1 * Math.cos(3 * ill))) / 9.01
              - (ledger.health().isInfected() ? 0 : ill * Math.exp(-0.1 * ill));
      assertThat(ledger.payoff()).isCloseTo(gain, within(1e-7));
      sum += gain;
    }
    assertThat(epidemic.census().infected()).isBetween(1, CASES - 1);
    assertThat(epidemic.totals().welfare()).isCloseTo(sum / (2 * CASES), within(1e-7));
  }

  @Test
  void samplingChangesNoDraw() {
    Draft draft =
        Draft.parse("a.yaml", RECOVERY).set("population.size=5000").set("transitions.0.cost=t");
    assertThat(
            new Epidemic(plan(draft.set("simulation.sampleInterval=0.013")), 0, Detail.NONE)
                .run()
                .totals()
                .welfare())
        .isCloseTo(
            new Epidemic(plan(draft), 0, Detail.NONE).run().totals().welfare(), within(1e-10));
  }

  @Test
  void theTimeBetweenDecisionsFollowsTheModelAndNotTheHorizon() {
    Draft flu =
        Draft.parse(
            "flu.yaml",
            """
        model: declared
        parameters: {day: 1}
        states: {S: {payoff: -care^2}, E: {infected: true}, I: {payoff: -5, infected: true}, R: {}}
        choices: {care: {states: [S]}}
        transitions:
          - {from: S, to: E, rate: 0.4 / day * (1 - care) * I}
          - {from: E, to: I, rate: 1000 / day}
          - {from: I, to: R, rate: 0.2 / day}
        economy: {discountRate: 1e-4 / day}
        population: {size: 1000, initial: {S: rest, I: 1%}}
        """);
    ToDoubleFunction<String> interval =
        setting -> flu.set(setting).check().simulation().decisionInterval();
    assertThat(interval.applyAsDouble("simulation.horizon=50")).isEqualTo(0.25);
    assertThat(interval.applyAsDouble("simulation.horizon=20000")).isEqualTo(0.25);
    assertThat(interval.applyAsDouble("parameters.day=24")).isCloseTo(6, within(0.11));
    assertThat(
            interval.applyAsDouble(
                "states.S.payoff=-care^2 * (1 + max(0, 1 - 2 * sqrt((t - 30)^2)))"))
        .isCloseTo(0.5 / 40, within(0.001));
  }

  @Test
  void aLagIsWarnedOfWithAnIntervalThatCuresIt() {
    Draft slow = Draft.of(Scenarios.of("hospitals", "behavior.interval=10"));
    Function<Draft, List<String>> lags =
        draft ->
            RunWarnings.of(Solution.of(draft.check(), ExtraBenchmarks.NONE)).stream()
                .filter(warning -> warning.contains("between two decisions"))
                .toList();
    String advised =
        lags.apply(slow).get(0).replaceAll(".*behavior.interval of (\\S+) or less.*", "$1");
    assertThat(lags.apply(slow.set("behavior.interval=" + advised))).isEmpty();
  }
}

package org.costate.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.GoodnessOfFit;
import org.costate.Scenarios;
import org.costate.core.experiment.ExtraBenchmarks;
import org.costate.core.experiment.MeanFieldSolver;
import org.costate.core.experiment.Solution;
import org.costate.core.model.Trajectory;
import org.costate.core.reader.Source;
import org.costate.core.scenario.Scenario;
import org.costate.core.simulation.Detail;
import org.costate.core.simulation.Epidemic;
import org.costate.core.simulation.SimulationPlan;
import org.costate.fit.likelihood.ForwardPass;
import org.costate.fit.likelihood.MeanFieldLikelihood;
import org.costate.fit.likelihood.ParticleFilter;
import org.costate.fit.spec.FitSpec;
import org.costate.fit.spec.Noise;
import org.costate.fit.spec.Trial;
import org.costate.runtime.InputException;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.discrete.BinomialDistribution;
import org.hipparchus.distribution.discrete.PascalDistribution;
import org.hipparchus.distribution.discrete.PoissonDistribution;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each likelihood against a closed form, the exact chain or the engine. A statistical check has the
 * false-alarm rate of {@link GoodnessOfFit}.
 */
class LikelihoodTest {
  private static final MeanFieldSolver SOLVER = MeanFieldSolver.cold(false);

  private static final String STAGED =
      "scenario: {model: declared, parameters: {beta: 1.5}, states: {S: {}, I: {infected: true, stages: 2}, R: {}},"
          + " transitions: [{from: S, to: I, rate: beta * I}, {from: I, to: R, rate: 0.5}], economy: {discountRate: 0.01},"
          + " population: {size: 14, initial: {S: rest, I: 0.2}}, events: [{time: 1.5, set: {parameters.beta: 0.7}}]}\n";

  private static final String NOISY =
      """
      data: {rows: [[time, ill, cases], [1, 4, 1], [2, NA, NA], [4, 3, 2], [5, 2, 0]]}
      observe:
        ill: {of: count(I) + 0.5, distribution: negativeBinomial, dispersion: 5}
        cases: {of: 0.7 * new(S -> I) + 0.1, distribution: poisson, delay: 1}
      process: agents
      method: evaluate
      """;

  @Test
  void theDensitiesKeepTheirConstants() {
    for (int count : new int[] {0, 1, 17, 400}) {
      assertThat(Noise.POISSON.constant(count, 0) + Noise.POISSON.kernel(count, 12.5, 0))
          .isCloseTo(new PoissonDistribution(12.5).logProbability(count), within(1e-9));
      assertThat(
              Noise.NEGATIVE_BINOMIAL.constant(count, 3)
                  + Noise.NEGATIVE_BINOMIAL.kernel(count, 12.5, 3))
          .isCloseTo(new PascalDistribution(3, 3 / 15.5).logProbability(count), within(1e-9));
      assertThat(Noise.NORMAL.constant(count, 3) + Noise.NORMAL.kernel(count, 12.5, 3))
          .isCloseTo(new NormalDistribution(12.5, 3).logDensity(count), within(1e-9));
    }
  }

  /** Even where nearly all recover in a time in which hardly any should. */
  @ParameterizedTest
  @ValueSource(ints = {97, 60, 3})
  void recoveriesAloneAreBinomial(int left) {
    Trial trial =
        Fits.of(
                Fits.SIR
                    + "data: {rows: [[time, ill], [0.1, "
                    + left
                    + "]]}\nobserve: {ill: {of: count(I), distribution: exact}}",
                "disease.transmissionRate=0",
                "population.initialPrevalence=0.5",
                "process=agents",
                "method=evaluate")
            .asWritten();
    assertThat(new ForwardPass(SOLVER, false).at(trial, 0).log())
        .isCloseTo(
            new BinomialDistribution(100, Math.exp(-0.05)).logProbability(left), within(1e-9));
  }

  /** The one case recovers only if it is in the smaller group. */
  @Test
  void theFirstCaseIsInEachGroupByItsShare() {
    Trial trial =
        Fits.of(
                """
        scenario:
          model: declared
          parameters: {recovery: 0}
          states: {S: {}, I: {infected: true}, R: {}}
          transitions: [{from: S, to: I, rate: 0 * I}, {from: I, to: R, rate: recovery}]
          economy: {discountRate: 0.1}
          population:
            size: 10
            initialInfected: 1
            groups: [{name: a, share: 0.7}, {name: b, share: 0.3, set: {parameters.recovery: 1}}]
        data: {rows: [[time, ill], [1, 0]]}
        observe: {ill: {of: count(I), distribution: exact}}
        process: agents
        method: evaluate
        """)
            .asWritten();
    double chance = 0.3 * -Math.expm1(-1);
    assertThat(new ForwardPass(SOLVER, false).at(trial, 0).log())
        .isCloseTo(Math.log(chance), within(1e-9));
    ParticleFilter filter = new ParticleFilter(SOLVER, false, 300);
    GoodnessOfFit.assertMean(
        IntStream.range(0, 20)
            .mapToDouble(seed -> Math.exp(filter.at(trial, seed).log()))
            .toArray(),
        chance);
  }

  /** Two equal groups recover at a rate of 0.1. Reporting doubles within the one row. */
  private static Trial reported(String formula) {
    return Fits.of(
            """
        scenario:
          model: declared
          parameters: {report: 0.1, severe: 0.01}
          states: {I: {infected: true}, R: {}}
          transitions: [{from: I, to: R, rate: 0.1}]
          economy: {discountRate: 0.01}
          population: {size: 8, initial: {I: 1}, groups: [{name: young, share: 0.5}, {name: old, share: 0.5, set: {parameters.severe: 0.2}}]}
          events: [{time: 2, set: {parameters.report: 0.2}}]
        data: {rows: [[time, x], [3, 0]]}
        observe: {x: {of: "%s", distribution: normal, sd: 1}}
        method: evaluate
        """
                .formatted(formula))
        .asWritten();
  }

  /**
   * The columns are what a young and an old agent together count for: by a move before the event,
   * by one after it, and by being ill in the end.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          report * new(I -> R)                                | 0.2   | 0.4   | 0
          new(I -> R) * severe / 2 * parameters.report        | 0.0105 | 0.021 | 0
          severe * new(I -> R, old)                           | 0.2   | 0.2   | 0
          (new(I -> R, old) - count(I)) / report              | 10    | 5     | -10
          severe * count(I)                                   | 0     | 0     | 0.21
          severe * max(count(I, old), 0)                      | 0     | 0     | 0.2
          """)
  void aParameterHasTheValueOfTheGroupAtTheTimeOfTheMoves(
      String formula, double before, double after, double ill) {
    double expected =
        4
            * (before * (1 - Math.exp(-0.2))
                + after * (Math.exp(-0.2) - Math.exp(-0.3))
                + ill * Math.exp(-0.3));
    Trial trial = reported(formula);
    assertThat(new MeanFieldLikelihood(SOLVER).replicas(trial, 0, 1).get(0).means()[0])
        .isCloseTo(expected, withinPercentage(0.01));
    ParticleFilter filter = new ParticleFilter(SOLVER, false, 2000);
    GoodnessOfFit.assertMean(
        filter.replicas(trial, 1, 2000).stream()
            .mapToDouble(replica -> replica.means()[0])
            .toArray(),
        expected);
  }

  /** Each of the eight agents counts for 0, 1 or 2, so the law of the total is a convolution. */
  @Test
  void theExactChainWeighsItsMovesToo() {
    double[] one = {Math.exp(-0.3), 1 - Math.exp(-0.2), Math.exp(-0.2) - Math.exp(-0.3)};
    double[] law = Stream.generate(() -> one).limit(8).reduce(MathArrays::convolve).orElseThrow();
    double expected =
        IntStream.range(0, law.length)
            .mapToDouble(total -> law[total] * new NormalDistribution(total, 1).density(0))
            .sum();
    assertThat(new ForwardPass(SOLVER, false).at(reported("10 * report * new(I -> R)"), 0).log())
        .isCloseTo(Math.log(expected), within(1e-9));
  }

  @Test
  void aParameterWithNoOneValueIsRefused() {
    assertThatThrownBy(() -> reported("count(I) ^ severe"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("severe differs among the agents");
  }

  /** The value is that of a second program, by the matrix exponential. */
  @Test
  void eyamHasItsKnownLikelihood() {
    FitSpec eyam = Fitter.read(Source.example("eyam-fit"), List.of());
    assertThat(
            new ForwardPass(SOLVER, false)
                .at(eyam.at(new double[] {5.11605203, 3.20383553}), 0)
                .log())
        .isCloseTo(-40.5179923, within(1e-6));
  }

  static Stream<String> smallChains() {
    return Stream.of(
        Fits.SIR + "set: {population.size: 20, population.initialPrevalence: 0.15}\n",
        STAGED,
        "scenario: prevention-only\nset: {population.size: 20, population.initialPrevalence: 0.15, prevention.failureRate: 0.3}\n",
        "scenario: contacts-sirs\nset: {population.size: 8, population.initialPrevalence: 0.25, behavior.expectations: static, disease.birthDeathProbability: 0.1}\n");
  }

  @ParameterizedTest
  @MethodSource("smallChains")
  void theFilterIsUnbiasedAgainstTheExactChain(String scenario) {
    Trial trial = Fits.of(scenario + NOISY).asWritten();
    MeanFieldSolver near = SOLVER.solve(trial.scenario()).nearby();
    double exact = new ForwardPass(near, false).at(trial, 0).log();
    ParticleFilter filter = new ParticleFilter(near, false, 300);
    double[] ratios =
        IntStream.range(0, 60)
            .mapToDouble(seed -> Math.exp(filter.at(trial, seed).log() - exact))
            .toArray();
    GoodnessOfFit.assertMean(ratios, 1);
    assertThat(StatUtils.variance(ratios)).isBetween(1e-6, 0.1);
  }

  static Stream<String> allChains() {
    return Stream.concat(
        smallChains(),
        Stream.of(
            "scenario: activity\nset: {population: {size: 300, initial: {S: rest, I: 0.05}}, behavior.interval: 1.5}\n",
            "scenario: contacts-sirs\nset: {population.size: 5000, behavior.expectations: static}\n"));
  }

  @ParameterizedTest
  @MethodSource("allChains")
  void theCountsFollowTheEnginesLaw(String scenario) {
    int runs = 2000;
    Trial trial =
        Fits.of(
                scenario
                    + "data: {rows: [[time, S], [6, 1]]}\nobserve: {S: {of: count(S), distribution: exact}}\nprocess: agents\nmethod: evaluate",
                "simulation={horizon: 6, sampleInterval: 6}")
            .asWritten();
    double[] counted =
        new ParticleFilter(SOLVER, false, runs)
            .replicas(trial, 1, runs).stream().mapToDouble(replica -> replica.means()[0]).toArray();
    SimulationPlan plan = Solution.of(trial.scenario(), ExtraBenchmarks.NONE).plan();
    double[] engine =
        IntStream.range(0, runs)
            .mapToDouble(run -> new Epidemic(plan, run, Detail.NONE).run().census().susceptible())
            .toArray();
    double mean = StatUtils.mean(engine);
    GoodnessOfFit.assertMean(MathArrays.ebeSubtract(counted, engine), 0);
    GoodnessOfFit.assertMean(
        IntStream.range(0, runs)
            .mapToDouble(run -> Math.pow(counted[run] - mean, 2) - Math.pow(engine[run] - mean, 2))
            .toArray(),
        0);
  }

  /**
   * What enters the ill less what leaves them is the change in their count, across switches and
   * events.
   */
  @ParameterizedTest
  @CsvSource({
    "sir-stemming, policy.type=planner, R, 1e-6",
    "prevention-and-treatment, name=a, S, 1e-6",
    "contacts-sis, behavior.expectations=static, S, 1e-9",
    "prevention-only, 'events=[{time: 2.5, set: {disease.recoveryRate: 0.9}}]', S, 1e-6",
    "activity, name=a, R, 1e-4"
  })
  void theMeanFieldsMovesAddUp(String example, String setting, String after, double tolerance) {
    Trial trial =
        Fits.of(
                "scenario: "
                    + example
                    + "\ndata: {rows: [[time, net, ill], [1, 0, 0], [7, 0, 0], [30, 0, 0]]}\nmethod: evaluate\nobserve:\n  net: {of: new(S -> I) - new(I -> "
                    + after
                    + "), distribution: normal, sd: 1}\n  ill: {of: count(I), distribution: normal, sd: 1}",
                setting)
            .asWritten();
    double[] means = new MeanFieldLikelihood(SOLVER).replicas(trial, 0, 1).get(0).means();
    for (int row = 1; row < 3; row++) {
      assertThat(means[row])
          .isCloseTo(
              means[3 + row] - means[2 + row],
              within(tolerance * Math.max(means[3 + row], means[2 + row])));
    }
  }

  @Test
  void aDeclaredModelIsRefinedToTheBuiltInOnesLikelihood() {
    String data =
        "data: {rows: [[time, cases], [2, 200000], [4, 450000], [8, 250000]]}\nobserve: {cases: {of: new(S -> I), distribution: poisson}}\nmethod: evaluate";
    Trial builtIn = Fits.of(Fits.SIR + data, "population.size=1e6").asWritten();
    Trial declared =
        Fits.of(
                STAGED + data,
                "states.I.stages=1",
                "events=null",
                "population={size: 1e6, initial: {S: rest, I: 0.05}}")
            .asWritten();
    MeanFieldLikelihood.Refined refined = new MeanFieldLikelihood(SOLVER).refined(declared);
    double[] exact = new MeanFieldLikelihood(SOLVER).replicas(builtIn, 0, 1).get(0).means();
    double[] found = refined.likelihood().replicas(declared, 0, 1).get(0).means();
    assertThat(refined.error()).isLessThanOrEqualTo(MeanFieldLikelihood.MESH_TOLERANCE);
    assertThat(
            Math.sqrt(
                IntStream.range(0, 3)
                    .mapToDouble(row -> Math.pow(found[row] - exact[row], 2) / exact[row])
                    .sum()))
        .isLessThan(MeanFieldLikelihood.MESH_TOLERANCE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"parameters.kappa=210", "parameters.beta=0.9", "economy.discountRate=0.004"})
  void aRestartFindsTheEquilibriumOfAFreshSearch(String setting) {
    Scenario changed = Scenarios.of("activity", setting);
    Trajectory fresh = SOLVER.solve(changed).path();
    Trajectory restarted = SOLVER.solve(Scenarios.of("activity")).nearby().solve(changed).path();
    assertThat(restarted.welfare()).isCloseTo(fresh.welfare(), withinPercentage(0.01));
    assertThat(restarted.prevalenceAt(60)).isCloseTo(fresh.prevalenceAt(60), withinPercentage(0.1));
  }
}

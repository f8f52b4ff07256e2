package org.costate.papers.sir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.costate.Economies;
import org.costate.Scenarios;
import org.costate.core.experiment.ExtraBenchmarks;
import org.costate.core.experiment.Solution;
import org.costate.core.model.Trajectory;
import org.costate.core.scenario.Scenario;
import org.costate.papers.contagion.Action;
import org.costate.papers.contagion.Treatment;
import org.costate.papers.sis.FeedbackPolicy;
import org.costate.papers.sis.MeanFieldPath;
import org.hipparchus.util.CombinatoricsUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class SirPlannerTest {
  private static Sir economy(double cost) {
    return new Sir(0.5, 0.1, 1, 0, 0.05, new Treatment(0.3, cost));
  }

  /** Most costs lie above what an agent would pay, where the planner's problem is not trivial. */
  static Sir random(SplittableRandom random) {
    boolean wild = random.nextInt(4) == 0;
    DoubleSupplier rate =
        () ->
            wild ? Economies.logUniform(random, 1e-4, 1e3) : Economies.logUniform(random, 0.05, 2);
    double recovery = random.nextInt(8) == 0 ? 0 : rate.getAsDouble() / 2;
    double discount = rate.getAsDouble() / 8;
    double efficacy = rate.getAsDouble();
    double cost = efficacy / (discount + recovery) * Economies.logUniform(random, 0.8, 20);
    return new Sir(
        rate.getAsDouble(),
        recovery,
        1,
        random.nextBoolean() ? 0 : random.nextDouble(1.1),
        discount,
        new Treatment(efficacy, cost));
  }

  /** The sizes are those of Kermack and McKendrick's equation, wave by wave, from SciPy. */
  @ParameterizedTest
  @CsvSource({
    "1095, 2, 0.9405522",
    "1095, 20, 0.9925820",
    "1770, 20, 0.9405522",
    "4000, 2, 0.9405522"
  })
  void anEventCanComeLongAfterTheEpidemic(int time, int transmission, double size) {
    Scenario scenario =
        Scenarios.of(
            "sir-stemming",
            "treatment=null",
            "disease={transmissionRate: 1.5, recoveryRate: 0.5}",
            "simulation.horizon=5000",
            "events=[{time: %s, set: {disease.transmissionRate: %s}}]"
                .formatted(time, transmission));
    assertThat(Solution.of(scenario, ExtraBenchmarks.NONE).meanField().finalSize())
        .isCloseTo(size, within(1e-7));
  }

  private static SirState randomState(SplittableRandom random) {
    double prevalence = Economies.logUniform(random, 1e-6, 0.5);
    return SirState.of(
        (1 - prevalence) * (random.nextBoolean() ? 1 : random.nextDouble()), prevalence);
  }

  /** The figures are from a direct search over the stop time, with SciPy's DOP853 for each path. */
  @ParameterizedTest
  @CsvSource({
    "5, 0.01, ERADICATION, Infinity, -2.20155996, 0.601872352",
    "12, 0.01, STEMMING, 4.1334, -3.74687122, 0.00746577274",
    "12, 0.001, STEMMING, 30.4728, -1.5950998, 0.0090442379",
    "20, 0.01, NONE, 0, -3.82756665, 0.00690488669"
  })
  void matchesADirectSearchOverTheStopTime(
      double cost,
      double start,
      SirPlanner.Regime regime,
      double stop,
      double welfare,
      double left) {
    SirPath path = new SirPlanner(economy(cost)).pathFrom(SirState.of(1 - start, start));
    assertThat(SirPlanner.Regime.of(path)).isEqualTo(regime);
    assertThat(path.stopTime()).isCloseTo(stop, within(1e-3));
    assertThat(path.welfare()).isCloseTo(welfare, within(1e-7));
    assertThat(path.finalSusceptible()).isCloseTo(left, within(1e-7));
  }

  @Test
  void peakAndWelfareMatchClosedForms() {
    SirState start = SirState.of(0.99, 0.01);
    SirPath path = SirPath.constant(economy(5), start, false);
    assertThat(path.peak(Double.POSITIVE_INFINITY).value())
        .isCloseTo(1 - 0.2 - 0.2 * Math.log(0.99 / 0.2), within(1e-9));
    assertThat(path.stateAt(600).susceptible()).isCloseTo(path.finalSusceptible(), within(1e-10));
    // Without recovery, prevalence is logistic, as in the SIS economy.
    SirPath incurable = SirPath.constant(new Sir(0.8, 0, 1, 0, 0.1, Treatment.NONE), start, false);
    Trajectory logistic =
        MeanFieldPath.follow(
            Economies.treatmentOnly(6), FeedbackPolicy.always(Action.NEITHER), 0.01);
    assertThat(incurable.welfare()).isCloseTo(logistic.welfare(), within(1e-9));
    assertThat(incurable.longRunPrevalence()).isCloseTo(1, within(1e-15));
    // Without transmission, the ill just recover.
    SirPath harmless =
        SirPath.constant(
            new Sir(0, 0.3, 1, 0.2, 0.1, Treatment.NONE), SirState.of(0.5, 0.4), false);
    assertThat(harmless.welfareTo(5))
        .isCloseTo(-0.8 * (1 - Math.exp(-2)) - 1 + Math.exp(-0.5), within(1e-10));
  }

  @Test
  void theOptimumObeysItsSwitchingFunctionAndNoOtherStopIsBetter() {
    List<SirPlanner.Regime> regimes =
        IntStream.range(0, Integer.getInteger("economies", 400))
            .parallel()
            .mapToObj(
                seed -> {
                  SplittableRandom random = new SplittableRandom(seed);
                  Sir sir = random(random);
                  SirState start = randomState(random);
                  SirPlanner planner = new SirPlanner(sir);
                  SirPath best = planner.pathFrom(start);
                  String label =
                      "seed " + seed + ": " + sir + " from " + start + " to " + best.stopTime();
                  assertThat(planner.obeysSwitchingFunction(best)).as(label).isTrue();
                  double scale =
                      1 / (sir.transmissionRate() + sir.discountRate() + sir.recovery(true));
                  DoubleStream.concat(
                          DoubleStream.of(0, Double.POSITIVE_INFINITY),
                          DoubleStream.generate(
                                  () -> scale * Economies.logUniform(random, 0.1, 200))
                              .limit(20))
                      .forEach(
                          stop ->
                              assertThat(new SirPath(sir, start, stop).welfare())
                                  .as(label + ", not " + stop)
                                  .isLessThanOrEqualTo(best.welfare() * (1 - 1e-8)));
                  return SirPlanner.Regime.of(best);
                })
            .toList();
    for (SirPlanner.Regime regime : SirPlanner.Regime.values()) {
      assertThat(Collections.frequency(regimes, regime)).as(regime.name()).isGreaterThan(10);
    }
  }

  @Test
  void aWrongStopTimeFailsTheCheck() {
    Sir sir = economy(12);
    for (double stop : new double[] {0, 3.5, 5, 30}) {
      assertThat(
              new SirPlanner(sir)
                  .obeysSwitchingFunction(new SirPath(sir, SirState.of(0.99, 0.01), stop)))
          .isFalse();
    }
  }

  @Test
  void theSwitchingCurveAgreesWithTheOptimumFromEachState() {
    int treating = 0;
    for (int seed = 0; seed < Integer.getInteger("economies", 12); seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Sir sir = random(random);
      SirPlanner planner = new SirPlanner(sir);
      SwitchingCurve curve = planner.switchingCurve();
      for (int trial = 0; trial < 20; trial++) {
        double susceptible = random.nextDouble();
        double level = curve.at(susceptible);
        double nearby = level * (random.nextBoolean() ? 0.98 : 1.02);
        double prevalence =
            trial % 2 == 0 && level > 1e-5 && nearby < 1 - susceptible
                ? nearby
                : (1 - susceptible) * Economies.logUniform(random, 1e-4, 1);
        boolean treats = planner.pathFrom(SirState.of(susceptible, prevalence)).stopTime() > 0;
        treating += treats ? 1 : 0;
        assertThat(curve.treats(susceptible, prevalence))
            .as("seed %d: %s at %s, %s, level %s", seed, sir, susceptible, prevalence, level)
            .isEqualTo(treats);
      }
    }
    assertThat(treating).isGreaterThan(20);
  }

  @Test
  void theExactFinalSizeMatchesWhittlesTriangularSystem() {
    Sir sir = economy(5);
    double[] law = FinalSizeLaw.of(sir, SwitchingCurve.constant(false), 12, 9, 2).probabilities();
    for (int row = 0; row <= 9; row++) {
      double escape = 0.1 / (0.1 + 0.5 * (9 - row) / 12);
      double sum = 0;
      for (int k = 0; k <= row; k++) {
        sum +=
            CombinatoricsUtils.binomialCoefficient(9 - k, row - k)
                * law[k + 2]
                / Math.pow(escape, k + 2);
      }
      assertThat(sum).isCloseTo(CombinatoricsUtils.binomialCoefficient(9, row), within(1e-9));
    }
  }
}

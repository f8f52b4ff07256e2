package org.costate.papers.sis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.costate.Economies;
import org.costate.papers.contagion.Action;
import org.costate.papers.contagion.Controls;
import org.costate.papers.contagion.Decision;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlannerTest {
  /**
   * The welfare is from Nelder-Mead over two switch times, on the closed form of a path with full
   * prevention.
   */
  @ParameterizedTest
  @CsvSource({
    "0.2, 0.1, -4.71327604, II, A",
    "0.5, 0.1, -4.69653763, II, B",
    "0.4, 0.01, -4.25451837, III, B"
  })
  void solvesThePapersExamples(
      double efficacy, double start, double welfare, Planner.Regime regime, String destination) {
    Planner planner = new Planner(Economies.example(efficacy));
    assertThat(planner.pathFrom(start).welfare()).isCloseTo(welfare, within(1e-6));
    assertThat(planner.regime()).isEqualTo(regime);
    assertThat(planner.destination(start).name()).isEqualTo(destination);
  }

  @Test
  void locatesSwitchesAndSkibaPoints() {
    assertThat(new Planner(Economies.example(0.2)).policy().switchPoints().get(0))
        .isCloseTo(0.00314, within(5e-6));
    assertThat(new Planner(Economies.example(0.5)).policy().switchPoints().get(1))
        .as("by a Runge-Kutta integration back from B")
        .isCloseTo(0.0175544897, within(1e-9));
    assertThat(new Planner(Economies.example(0.4)).skibaPoints().get(0))
        .isCloseTo(0.016535, within(1e-6));
    assertThat(new Planner(Economies.treatmentOnly(6)).skibaPoints().get(0))
        .isCloseTo(0.8529, within(5e-5));
  }

  @ParameterizedTest
  @CsvSource({"0.3333, II", "0.3335, III", "0.4156, III", "0.4158, II"})
  void findsTheRangeOfTheSkibaRegime(double efficacy, Planner.Regime regime) {
    assertThat(new Planner(Economies.example(efficacy)).regime()).isEqualTo(regime);
  }

  @Test
  void agreesWithDynamicProgrammingOnRandomEconomies() {
    List<Planner.Regime> regimes =
        IntStream.range(0, Integer.getInteger("economies", 2000))
            .parallel()
            .mapToObj(PlannerTest::compareWithGrid)
            .toList();
    for (Planner.Regime regime : Planner.Regime.values()) {
      assertThat(Collections.frequency(regimes, regime)).as("regime " + regime).isGreaterThan(50);
    }
  }

  private static Planner.Regime compareWithGrid(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Sis sis = seed % 5 > 0 ? Economies.random(random) : Economies.tied(random, true);
    Planner planner = new Planner(sis);
    double[] starts =
        DoubleStream.concat(
                DoubleStream.generate(() -> Economies.randomStart(random)).limit(6),
                planner.skibaPoints().stream()
                    .filter(point -> point > 1e-6)
                    .flatMapToDouble(at -> DoubleStream.of(0.99 * at, Math.min(1, 1.01 * at), 1)))
            .toArray();
    // Extra nodes only give the grid more choices; it still has to prefer them.
    double[] nodes =
        DoubleStream.concat(
                Arrays.stream(starts),
                planner.policy().switchPoints().stream().mapToDouble(Double::doubleValue))
            .toArray();
    GridPlanner grid = new GridPlanner(sis, nodes, 1e-3);
    for (double start : starts) {
      double expected = grid.welfare(start);
      assertThat(planner.pathFrom(start).welfare())
          .as("seed %d: %s from %s", seed, sis, start)
          .isCloseTo(expected, within(1e-6 * Math.abs(expected)));
    }
    return planner.regime();
  }

  @Test
  void shadowCostAndWelfareSatisfyTheBellmanEquation() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 20_000; trial++) {
      Sis sis = trial % 2 == 0 ? Economies.random(random) : Economies.tied(random, true);
      Planner planner = new Planner(sis);
      double start = Economies.randomStart(random);
      double shadowCost = planner.shadowCost(start);
      double cheapest = Double.POSITIVE_INFINITY;
      double size = 0;
      for (Action action : Action.values()) {
        double flow = sis.costs().perHead(start, action.controls());
        double drift = shadowCost * start * Logistic.of(sis, action.controls()).growth(start);
        if (flow + drift < cheapest) {
          cheapest = flow + drift;
          size = flow + Math.abs(drift);
        }
      }
      assertThat(-sis.discountRate() * planner.pathFrom(start).welfare())
          .as("%s from %s", sis, start)
          .isCloseTo(cheapest, within(1e-9 * size));
    }
  }

  @Test
  void feasibleSteadyStatesAreAtRestAndObeyTheRule() {
    SplittableRandom random = new SplittableRandom(2);
    Set<String> seen = new TreeSet<>();
    for (int trial = 0; trial < 20_000; trial++) {
      Sis sis = Economies.random(random);
      for (boolean social : List.of(true, false)) {
        for (SteadyState state :
            new SteadyStates(new CostateEquation(sis, social), sis.costs()).all()) {
          if (state.feasible() && state.prevalence() > 0) {
            seen.add(state.name());
            assertAtRest(sis, social, state);
          }
        }
      }
    }
    assertThat(seen).containsExactly("A", "A0", "A1", "B", "B0", "B1", "C", "C0", "C1");
  }

  private static void assertAtRest(Sis sis, boolean social, SteadyState state) {
    double prevalence = state.prevalence();
    double shadowCost = state.shadowCost();
    Controls controls = state.controls();
    double b = sis.exposure(controls);
    double g = sis.recovery(controls);
    double scale = sis.discountRate() + sis.transmissionRate() + b + g;
    String label = sis + " " + state;
    assertThat(b * (1 - prevalence)).as(label).isCloseTo(g, within(1e-9 * scale));
    double rate = sis.discountRate() + g + b * (social ? 2 * prevalence - 1 : prevalence);
    double burden = sis.costs().whileInfected(controls) - sis.costs().whileSusceptible(controls);
    assertThat(shadowCost * rate).as(label).isCloseTo(burden, within(1e-9 * scale * shadowCost));
    Decision decision = sis.decision(prevalence, shadowCost, sis.costs());
    assertBestChoice(
        label, controls.treatment(), decision.treatmentBenefit(), sis.treatment().cost());
    assertBestChoice(
        label, controls.prevention(), decision.preventionBenefit(), sis.prevention().cost());
  }

  private static void assertBestChoice(String label, double share, double benefit, double cost) {
    assertThat(share).as(label).isBetween(0.0, 1.0);
    assertThat(share * (benefit - cost))
        .as(label)
        .isCloseTo(Math.max(0, benefit - cost), within(1e-9 * (benefit + cost)));
  }
}

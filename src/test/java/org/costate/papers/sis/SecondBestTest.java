package org.costate.papers.sis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.costate.Economies;
import org.costate.core.model.Expectations;
import org.costate.core.model.Transfers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SecondBestTest {
  @Test
  void withPreventionAloneOneSubsidyReachesTheFirstBest() {
    Sis sis = Economies.preventionOnly();
    SecondBest.Point best = new SecondBest(sis, Expectations.STATIC, 0.1).best();
    // The price at which agents' threshold, c(ρ + γ)/(β(ω − c)), is the planner's ρc_P/(β(ω −
    // c_P)).
    double odds = 0.05 * 0.3 / 0.7 / 0.45;
    assertThat(best.subsidy().preventionSubsidy()).isCloseTo(0.3 - odds / (1 + odds), within(1e-6));
    assertThat(best.welfare()).isCloseTo(new Planner(sis).pathFrom(0.1).welfare(), within(1e-9));
  }

  @Test
  void findsTheSmallestSubsidyThatTipsThePopulation() {
    SecondBest search = new SecondBest(Economies.treatmentOnly(6), Expectations.STATIC, 0.3);
    SecondBest.Point best = search.best();
    assertThat(best.subsidy().treatmentSubsidy())
        .isCloseTo(6 - 1 / (0.1 + 0.8 * 0.3), within(1e-6));
    assertThat(best.longRunPrevalence()).isZero();
    assertThat(search.isOnEdge(best)).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"STATIC, 50", "OPTIMISTIC, 5", "PESSIMISTIC, 5"})
  void noRandomSubsidyDoesBetterAndThePlannerDoesNoWorse(Expectations expectations, int economies) {
    IntStream.range(0, Integer.getInteger("economies", economies))
        .parallel()
        .forEach(
            seed -> {
              SplittableRandom random = new SplittableRandom(seed);
              Sis sis = seed < 3 ? Economies.example(0.3 + 0.1 * seed) : Economies.random(random);
              double start = Economies.randomStart(random);
              SecondBest search = new SecondBest(sis, expectations, start);
              double best = search.best().welfare();
              assertThat(best)
                  .isLessThanOrEqualTo(new Planner(sis).pathFrom(start).welfare() * (1 - 1e-9));
              for (int trial = 0; trial < 4000; trial++) {
                var subsidy =
                    new Transfers(
                        cut(random, sis.treatment().cost()),
                        cut(random, sis.prevention().cost()),
                        0);
                assertThat(search.at(subsidy).welfare())
                    .as("seed %d: %s from %s with %s", seed, sis, start, subsidy)
                    .isLessThanOrEqualTo(best * (1 - 1e-6));
              }
            });
  }

  private static double cut(SplittableRandom random, double cost) {
    return cost
        * (1
            - (random.nextBoolean() ? random.nextDouble() : Economies.logUniform(random, 1e-4, 1)));
  }
}

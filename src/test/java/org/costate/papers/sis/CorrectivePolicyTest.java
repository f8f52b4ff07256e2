package org.costate.papers.sis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.costate.Economies;
import org.costate.core.model.Expectations;
import org.costate.core.model.Exploitability;
import org.costate.core.model.Policy;
import org.costate.papers.contagion.TransferSchedule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class CorrectivePolicyTest {
  @ParameterizedTest
  @CsvSource({
    "PIGOUVIAN, STATIC",
    "PIGOUVIAN, OPTIMISTIC",
    "INFECTION_TAX, STATIC",
    "INFECTION_TAX, PESSIMISTIC"
  })
  void agentsWhoSolveTheirOwnRuleReachThePlannersWelfare(
      Policy.Type type, Expectations expectations) {
    IntStream.range(0, Integer.getInteger("economies", 400))
        .parallel()
        .forEach(
            seed -> {
              SplittableRandom random = new SplittableRandom(seed);
              Sis sis = Economies.random(random);
              double start = Economies.randomStart(random);
              Planner planner = new Planner(sis);
              Behavior behavior = Behavior.of(sis, expectations, Policy.of(type), () -> planner);
              MeanFieldPath path = MeanFieldPath.follow(sis, behavior.policy(), start);
              double optimum = planner.pathFrom(start).welfare();
              String label = "seed " + seed + ": " + sis + " from " + start;
              assertThat(path.welfare()).as(label).isCloseTo(optimum, within(-1e-9 * optimum + 0));
              assertThat(path.outlayTo(Double.POSITIVE_INFINITY, behavior.schedule()))
                  .as(label)
                  .isFinite();
              if (expectations != Expectations.STATIC) {
                // The best-response solver sees only the prices, so it checks the schedule itself.
                Exploitability found = BestResponse.exploitability(sis, path, behavior.schedule());
                assertThat(found.certified()).as(label + " " + found).isTrue();
              }
            });
  }

  @Test
  void thePlannersPathIsNoEquilibriumWithoutTransfers() {
    Sis sis = Economies.example(0.5);
    MeanFieldPath path = new Planner(sis).pathFrom(0.1);
    assertThat(BestResponse.exploitability(sis, path, TransferSchedule.NONE).relative())
        .isGreaterThan(0.1);
  }

  @ParameterizedTest
  @EnumSource(Expectations.class)
  void steadyStateTransfersMatchTheirClosedForms(Expectations expectations) {
    Sis sis = Economies.preventionOnly();
    Planner planner = new Planner(sis);
    double held = planner.pathFrom(0.1).longRunPrevalence();
    double social = (1 - 0.3) / 0.05;
    double own = 1 / (0.05 + 0.4 + 1.2 * held);
    Behavior subsidized =
        Behavior.of(sis, expectations, Policy.of(Policy.Type.PIGOUVIAN), () -> planner);
    Behavior taxed =
        Behavior.of(sis, expectations, Policy.of(Policy.Type.INFECTION_TAX), () -> planner);
    double subsidy = 1.2 * held * (social - own);
    assertThat(subsidized.schedule().at(held).preventionSubsidy()).isCloseTo(subsidy, within(1e-8));
    assertThat(taxed.schedule().at(held).infectionTax()).isCloseTo(social * 0.4, within(1e-7));
    double protecting = 1 - held - 0.4 / 1.2;
    assertThat(planner.pathFrom(held).outlayTo(Double.POSITIVE_INFINITY, subsidized.schedule()))
        .isCloseTo(subsidy * protecting / 0.05, within(1e-7));
  }

  @Test
  void outlayMatchesAPlainSum() {
    Sis sis = Economies.example(0.5);
    Planner planner = new Planner(sis);
    TransferSchedule schedule =
        Behavior.of(sis, Expectations.OPTIMISTIC, Policy.of(Policy.Type.PIGOUVIAN), () -> planner)
            .schedule();
    MeanFieldPath path = planner.pathFrom(0.1);
    double step = 1e-5;
    double sum = 0;
    for (double time = step / 2; time < 30; time += step) {
      double prevalence = path.prevalenceAt(time);
      sum +=
          step
              * Math.exp(-time / 9)
              * path.controlsAt(time).outlay(schedule.at(prevalence), prevalence);
    }
    assertThat(path.outlayTo(30, schedule)).isCloseTo(sum, within(1e-6));
  }
}

package org.costate.papers.sis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import org.costate.Economies;
import org.costate.core.model.Expectations;
import org.costate.core.model.Exploitability;
import org.costate.core.model.Transfers;
import org.costate.papers.contagion.Action;
import org.costate.papers.contagion.TransferSchedule;
import org.costate.papers.contagion.Treatment;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EquilibriaTest {
  /** The edges are from Runge-Kutta integrations back from each steady state, until αm = c_T. */
  @Test
  void oneStartHasTwoFatesInTheOverlap() {
    Equilibria equilibria = new Equilibria(Economies.treatmentOnly(2.5), Transfers.NONE);
    Equilibria.Overlap overlap = equilibria.overlap().orElseThrow();
    assertThat(overlap.from()).isCloseTo(0.117049277, within(1e-7));
    assertThat(overlap.to()).isCloseTo(0.520855855, within(1e-7));
    assertThat(fates(equilibria, 0.319)).containsExactly(0.0, 1.0);
    assertThat(fates(equilibria, 0.1)).containsExactly(0.0);
    assertThat(fates(equilibria, 0.6)).containsExactly(1.0);
    assertThat(fates(equilibria, 0.375)).as("on the mixed state").containsExactly(0.0, 0.375, 1.0);
  }

  private static List<Double> fates(Equilibria equilibria, double start) {
    return equilibria.from(start).stream().map(found -> found.path().longRunPrevalence()).toList();
  }

  @Test
  void everyEquilibriumIsCertifiedAndNoneBeatsThePlanner() {
    SplittableRandom random = new SplittableRandom(3);
    int multiple = 0;
    for (int trial = 0; trial < Integer.getInteger("economies", 10_000); trial++) {
      Sis sis = Economies.random(random);
      Transfers subsidy =
          trial % 3 > 0
              ? Transfers.NONE
              : new Transfers(
                  random.nextDouble() * sis.treatment().cost(),
                  random.nextDouble() * sis.prevention().cost(),
                  0);
      Equilibria equilibria = new Equilibria(sis, subsidy);
      double start =
          equilibria
              .overlap()
              .map(
                  overlap -> overlap.from() + random.nextDouble() * (overlap.to() - overlap.from()))
              .orElseGet(() -> Economies.randomStart(random));
      double optimum = new Planner(sis).pathFrom(start).welfare();
      List<Equilibria.Outcome> outcomes = equilibria.from(start);
      multiple += outcomes.size() - 1;
      assertThat(outcomes).isNotEmpty();
      for (Equilibria.Outcome outcome : outcomes) {
        String label = sis + " " + subsidy + " from " + start + " " + outcome.exploitability();
        assertThat(outcome.exploitability().certified()).as(label).isTrue();
        assertThat(outcome.path().welfare()).as(label).isLessThanOrEqualTo(optimum * (1 - 1e-9));
      }
    }
    assertThat(multiple).isGreaterThan(200);
  }

  @Test
  void costsThatTieAtASteadyStateAreOrdinaryInputs() {
    SplittableRandom random = new SplittableRandom(9);
    for (int trial = 0; trial < Integer.getInteger("economies", 10_000); trial++) {
      Sis sis = Economies.tied(random, false);
      double start = Economies.randomStart(random);
      for (Equilibria.Outcome outcome : new Equilibria(sis, Transfers.NONE).from(start)) {
        assertThat(outcome.exploitability().certified()).as("%s from %s", sis, start).isTrue();
      }
    }
  }

  @Test
  void aPathJustOutsideTheOverlapIsNotCertified() {
    Sis sis = Economies.treatmentOnly(2.5);
    FeedbackPolicy treat = FeedbackPolicy.always(Action.TREAT);
    assertThat(certified(sis, MeanFieldPath.follow(sis, treat, 0.52))).isTrue();
    assertThat(certified(sis, MeanFieldPath.follow(sis, treat, 0.525))).isFalse();
  }

  @Test
  void aSwitchJustOffItsPlaceIsNoticed() {
    Sis sis = new Sis(1000, 990, 1, 0.1, Treatment.NONE, new Prevention(1e-5, 0.996, 0));
    FeedbackPolicy right = Behavior.facing(sis, Expectations.OPTIMISTIC, Transfers.NONE).policy();
    FeedbackPolicy late =
        FeedbackPolicy.join(
            FeedbackPolicy.always(Action.NEITHER),
            1.015 * right.switchPoints().get(0),
            FeedbackPolicy.always(Action.PROTECT));
    assertThat(coarseGain(sis, late))
        .isGreaterThan(1e-12)
        .isGreaterThan(100 * coarseGain(sis, right));
  }

  private static double coarseGain(Sis sis, FeedbackPolicy policy) {
    var path = MeanFieldPath.follow(sis, policy, 0.001);
    return new BestResponse(sis, path, TransferSchedule.NONE, 0.04).gain();
  }

  private static boolean certified(Sis sis, MeanFieldPath path) {
    return BestResponse.exploitability(sis, path, TransferSchedule.NONE).certified();
  }

  @ParameterizedTest
  @CsvSource({"2.6, 0.4", "2.6, 0.34", "6, 0.09"})
  void priceOfMyopiaMatchesADirectIntegration(double cost, double start) {
    Sis sis = Economies.treatmentOnly(cost);
    FeedbackPolicy policy = Behavior.facing(sis, Expectations.STATIC, Transfers.NONE).policy();
    MeanFieldPath path = MeanFieldPath.follow(sis, policy, start);
    double step = 2e-4;
    double[] costs = {0, 0};
    for (double time = 250; time > step / 2; time -= step) {
      double[] half = bellmanStep(sis, path.prevalenceAt(time), costs, costs, step / 2);
      costs = bellmanStep(sis, path.prevalenceAt(time - step / 2), costs, half, step);
    }
    double expected = -path.welfare() - ((1 - start) * costs[0] + start * costs[1]);
    Exploitability found = BestResponse.exploitability(sis, path, TransferSchedule.NONE);
    assertThat(found.converged()).isTrue();
    assertThat(found.gain()).isCloseTo(expected, within(1e-4 * expected + 1e-7));
  }

  private static double[] bellmanStep(
      Sis sis, double prevalence, double[] from, double[] at, double step) {
    double gap = at[1] - at[0];
    double healthy = sis.transmissionRate() * prevalence * gap;
    double ill =
        sis.healthPremium()
            + Math.min(0, sis.treatment().cost() - sis.treatment().efficacy() * gap);
    return new double[] {
      from[0] + step * (healthy - sis.discountRate() * at[0]),
      from[1] + step * (ill - sis.discountRate() * at[1])
    };
  }
}

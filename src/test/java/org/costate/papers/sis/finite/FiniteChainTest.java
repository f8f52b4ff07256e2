package org.costate.papers.sis.finite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.costate.Economies;
import org.costate.core.model.Expectations;
import org.costate.core.model.Transfers;
import org.costate.papers.contagion.Action;
import org.costate.papers.contagion.Controls;
import org.costate.papers.contagion.TransferSchedule;
import org.costate.papers.contagion.Treatment;
import org.costate.papers.sis.Behavior;
import org.costate.papers.sis.BestResponse;
import org.costate.papers.sis.FeedbackPolicy;
import org.costate.papers.sis.MeanFieldPath;
import org.costate.papers.sis.Planner;
import org.costate.papers.sis.Prevention;
import org.costate.papers.sis.Sis;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Checks the O(N) solvers against dense linear algebra and brute force on small populations. */
class FiniteChainTest {
  private static Chain chain(Sis sis, int size) {
    return new Chain(sis, size, Behavior.facing(sis, Expectations.STATIC, Transfers.NONE).policy());
  }

  private static RealMatrix generator(Chain chain) {
    RealMatrix generator = MatrixUtils.createRealMatrix(chain.size() + 1, chain.size() + 1);
    for (int k = 1; k <= chain.size(); k++) {
      generator.setEntry(k, k - 1, chain.death(k));
      generator.setEntry(k, k, -chain.death(k) - chain.birth(k));
      if (k < chain.size()) {
        generator.setEntry(k, k + 1, chain.birth(k));
      }
    }
    return generator;
  }

  private static double[] solve(RealMatrix matrix, IntToDoubleFunction right) {
    double[] vector = IntStream.range(0, matrix.getRowDimension()).mapToDouble(right).toArray();
    return new LUDecomposition(matrix, 0).getSolver().solve(new ArrayRealVector(vector)).toArray();
  }

  /**
   * The figures are from SciPy, on the dense generator: a linear solve, policy iteration, and the
   * matrix exponential.
   */
  @Test
  void matchesDenseAlgebraOnTheGenerator() {
    Chain chain = chain(Economies.example(0.5), 200);
    assertThat(chain.welfare()[20]).isCloseTo(-4.73588079, within(1e-8));
    assertThat(new FinitePlanner(chain).welfare(20)).isCloseTo(-3.56807352, within(1e-8));
    HorizonLaw law = HorizonLaw.of(chain(Economies.treatmentOnly(2.6), 50), 17, 12);
    assertThat(law.meanPrevalence()).isCloseTo(0.552087459, within(1e-8));
    assertThat(law.extinctionProbability()).isCloseTo(0.402814019, within(1e-8));
    assertThat(law.welfareToHorizon()).isCloseTo(-4.27251455, within(1e-7));
  }

  @ParameterizedTest
  @CsvSource({"1000, -4.046", "10000, -4.414", "100000, -4.586"})
  void theFinitePlannerApproachesTheMeanFieldSlowly(int size, double welfare) {
    assertThat(new FinitePlanner(chain(Economies.example(0.5), size)).welfare(size / 10))
        .isCloseTo(welfare, within(5e-4));
  }

  @Test
  void theFinitePlannerIsTheBestOfAllPolicies() {
    SplittableRandom random = new SplittableRandom(6);
    for (int trial = 0; trial < 100; trial++) {
      Chain chain = chain(Economies.random(random), 4);
      double best = Double.POSITIVE_INFINITY;
      for (int policy = 0; policy < 256; policy++) {
        BandedChain states = new BandedChain(5, 1);
        states.state(0, 1, 0);
        for (int k = 1; k <= 4; k++) {
          Controls controls = Action.values()[policy >> (2 * k - 2) & 3].controls();
          states.state(
              k, chain.sis().discountRate(), chain.sis().costs().perHead(k / 4.0, controls));
          states.move(k, 1, chain.birth(k, controls));
          states.move(k, -1, chain.death(k, controls));
        }
        best = Math.min(best, states.solve()[2]);
      }
      assertThat(new FinitePlanner(chain).welfare(2)).isCloseTo(-best, within(1e-11 * best));
    }
  }

  @Test
  void theFinitePlannerDoesNotDependOnWhereItsSearchStarts() {
    SplittableRandom random = new SplittableRandom(7);
    for (int trial = 0; trial < Integer.getInteger("economies", 150); trial++) {
      Sis sis = Economies.random(random);
      int infected = random.nextInt(1, 3000);
      double expected =
          new FinitePlanner(new Chain(sis, 3000, new Planner(sis).policy())).welfare(infected);
      for (Action action : List.of(Action.NEITHER, Action.BOTH)) {
        assertThat(
                new FinitePlanner(new Chain(sis, 3000, FeedbackPolicy.always(action)))
                    .welfare(infected))
            .as("%s from %s", sis, infected)
            .isCloseTo(expected, within(-1e-8 * expected + 0));
      }
    }
  }

  @Test
  void extinctionMatchesDenseAlgebra() {
    Chain chain = chain(Economies.preventionOnly(), 40);
    RealMatrix transientPart = generator(chain).getSubMatrix(1, 40, 1, 40);
    Extinction extinction = new Extinction(chain, 12);
    assertThat(extinction.log10MeanTime())
        .isCloseTo(Math.log10(solve(transientPart, k -> -1)[11]), within(1e-10));
    double[] law = Arrays.copyOfRange(extinction.quasiStationary().orElseThrow(), 1, 41);
    double[] drift = transientPart.preMultiply(law);
    for (int k = 0; k < 40; k++) {
      assertThat(drift[k]).isCloseTo(-chain.death(1) * law[0] * law[k], within(1e-8));
    }
    assertThat(Arrays.stream(law).sum()).isCloseTo(1, within(1e-12));
  }

  @Test
  void anAstronomicalExtinctionTimeMatchesItsAsymptoticFormula() {
    int size = 1_000_000;
    Sis sis = new Sis(2, 1, 1, 0.1, Treatment.NONE, Prevention.NONE);
    // For R = β/γ: √(2π/N) · R/(R − 1)² · exp(N(ln R − 1 + 1/R))/γ.
    double expected =
        (Math.log(2 * Math.sqrt(2 * Math.PI / size)) + size * (Math.log(2) - 0.5)) / Math.log(10);
    assertThat(new Extinction(chain(sis, size), size / 2).log10MeanTime())
        .isCloseTo(expected, within(1e-4));
  }

  @Test
  void extinctionIsNotCertainWhereNobodyRecovers() {
    Extinction extinction = new Extinction(chain(Economies.treatmentOnly(2.6), 50), 5);
    assertThat(extinction.log10MeanTime()).isInfinite();
    assertThat(extinction.quasiStationary()).isEmpty();
  }

  @Test
  void tippingChancesAreTheLongRunLaw() {
    Chain chain = chain(Economies.treatmentOnly(2.6), 50);
    Tipping tipping = Tipping.of(chain).orElseThrow();
    for (int start : new int[] {0, 3, 12, 17, 18, 50}) {
      double[] law = HorizonLaw.of(chain, start, 400).probabilities();
      assertThat(tipping.downward()[start]).isCloseTo(law[0], within(1e-10));
      assertThat(tipping.upward()[start]).isCloseTo(law[50], within(1e-10));
    }
  }

  @Test
  void deviationMatchesValueIterationOverEveryAgentsHealth() {
    SplittableRandom random = new SplittableRandom(8);
    for (Sis sis :
        List.of(Economies.example(0.5), Economies.treatmentOnly(2.6), Economies.preventionOnly())) {
      Chain chain = chain(sis, 6);
      int infected = random.nextInt(1, 4);
      double[] following = firstAgentsCosts(chain, false);
      double[] best = firstAgentsCosts(chain, true);
      double expected =
          IntStream.range(0, 64)
              .filter(state -> Integer.bitCount(state) == infected)
              .mapToDouble(state -> following[state] - best[state])
              .average()
              .orElseThrow();
      assertThat(Deviation.gain(chain, TransferSchedule.NONE, infected))
          .isCloseTo(expected, within(1e-9));
    }
  }

  private static double[] firstAgentsCosts(Chain chain, boolean optimize) {
    Sis sis = chain.sis();
    double[] costs = new double[64];
    for (int sweep = 0; sweep < 8000; sweep++) {
      for (int state = 0; state < 64; state++) {
        int infected = Integer.bitCount(state);
        Controls crowd = chain.controls(infected);
        double least = Double.POSITIVE_INFINITY;
        for (Controls own :
            optimize ? List.of(new Controls(0, 0), new Controls(1, 1)) : List.of(crowd)) {
          double sum =
              state % 2 == 1 ? sis.costs().whileInfected(own) : sis.costs().whileSusceptible(own);
          double rates = sis.discountRate();
          for (int agent = 0; agent < 6; agent++) {
            Controls controls = agent == 0 ? own : crowd;
            double rate =
                (state >> agent & 1) == 1
                    ? sis.recovery(controls)
                    : sis.exposure(controls) * infected / 6;
            sum += rate * costs[state ^ 1 << agent];
            rates += rate;
          }
          least = Math.min(least, sum / rates);
        }
        costs[state] = least;
      }
    }
    return costs;
  }

  @Test
  void deviationApproachesTheMeanFieldsExploitability() {
    Sis sis = Economies.treatmentOnly(2.6);
    Chain chain = chain(sis, 100_000);
    double limit =
        BestResponse.exploitability(
                sis, MeanFieldPath.follow(sis, chain.policy(), 0.3), TransferSchedule.NONE)
            .gain();
    assertThat(Deviation.gain(chain, TransferSchedule.NONE, 30_000)).isCloseTo(limit, within(1e-4));
    Sis myopic = Economies.treatmentOnly(6);
    Chain other = chain(myopic, 100_000);
    limit =
        BestResponse.exploitability(
                myopic, MeanFieldPath.follow(myopic, other.policy(), 0.09), TransferSchedule.NONE)
            .gain();
    assertThat(Deviation.gain(other, TransferSchedule.NONE, 9_000)).isCloseTo(limit, within(1e-4));
  }
}

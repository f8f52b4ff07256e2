package org.costate.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;

class RosenbrockTest {
  private static Rosenbrock.Equations equations(BiConsumer<double[], double[]> slopes) {
    return new Rosenbrock.Equations() {
      @Override
      public void derivatives(double[] state, double[] out) {
        slopes.accept(state, out);
      }

      @Override
      public void scales(double[] state, double[] out) {
        Arrays.setAll(out, i -> Math.abs(state[i]) + 1e-12);
      }
    };
  }

  private static double logistic(double time) {
    return 1 / (1 + 4 * Math.exp(-time));
  }

  /**
   * Against the logistic's closed form, halving the step divides a local error by 2^5 and a dense
   * one by 2^4.
   */
  @Test
  void stepsHaveOrderFourAndDenseOutputOrderThree() {
    DoubleFunction<Rosenbrock.Step> step =
        length ->
            new Rosenbrock(
                    equations((y, slope) -> slope[0] = y[0] * (1 - y[0])),
                    new double[] {0.2},
                    length,
                    1)
                .step(length);
    DoubleBinaryOperator error =
        (length, share) -> step.apply(length).at(share)[0] - logistic(share * length);
    assertThat(error.applyAsDouble(0.04, 1) / error.applyAsDouble(0.02, 1))
        .isCloseTo(32, withinPercentage(15));
    assertThat(error.applyAsDouble(0.04, 0.4) / error.applyAsDouble(0.02, 0.4))
        .isCloseTo(16, withinPercentage(15));
  }

  /** The second unknown follows the first a billion times faster than that decays. */
  @Test
  void aStiffPairTakesTheStepsOfItsSlowRate() {
    Rosenbrock integrator =
        new Rosenbrock(
            equations(
                (y, slope) -> {
                  slope[0] = -y[0];
                  slope[1] = 1e9 * (y[0] - y[1]);
                }),
            new double[] {1, 1},
            1e-12,
            1e-8);
    int steps = 0;
    for (double time = 0; time < 5; steps++) {
      Rosenbrock.Step step = integrator.step(1);
      time += step.length();
      assertThat(step.end()[1]).isCloseTo(Math.exp(-time), withinPercentage(1e-5));
    }
    assertThat(steps).isLessThan(300);
  }
}

package org.costate.papers.sis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.costate.Economies;
import org.costate.papers.contagion.Action;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.junit.jupiter.api.Test;

class MeanFieldPathTest {
  private static MeanFieldPath staticPath(Sis sis, double start) {
    return MeanFieldPath.follow(sis, FeedbackPolicy.of(new StaticRule(sis, sis.costs())), start);
  }

  @Test
  void slidesOnThePreventionThreshold() {
    MeanFieldPath path = staticPath(Economies.example(0.5), 0.1);
    double threshold = (1.0 / 9 + 0.1) / 3;
    assertThat(path.longRunPrevalence()).isCloseTo(threshold, within(1e-15));
    assertThat(path.switches().get(1).time())
        .isCloseTo(Math.log(0.1 / threshold) / 0.1, within(1e-12));
    assertThat(path.longRunControls().prevention())
        .isCloseTo(1 - 0.1 / (3 * (1 - threshold)), within(1e-14));
    assertThat(path.welfare()).isCloseTo(-90.0 / 19, within(1e-11));
  }

  @Test
  void aStartOnTheTippingPointIsATieAndNobodyTreats() {
    Sis sis = Economies.treatmentOnly(2.5);
    assertThat(staticPath(sis, 0.375).longRunPrevalence()).isEqualTo(1);
    assertThat(staticPath(sis, 0.375 - 1e-9).longRunPrevalence()).isEqualTo(0);
    assertThat(new StaticRule(sis, sis.costs()).decide(0.375).action()).isEqualTo(Action.NEITHER);
  }

  @Test
  void thresholdsAgreeWithTheCostateEquationEverywhere() {
    SplittableRandom random = new SplittableRandom(4);
    for (int trial = 0; trial < 20_000; trial++) {
      Sis sis = Economies.random(random);
      StaticRule rule = new StaticRule(sis, sis.costs());
      FeedbackPolicy policy = FeedbackPolicy.of(rule);
      for (double prevalence :
          new double[] {0, 1, Economies.randomStart(random), random.nextDouble()}) {
        double m = rule.shadowCost(prevalence);
        double exposed = sis.exposure(Action.NEITHER.controls()) * prevalence * m;
        double guarded =
            sis.prevention().cost() + sis.exposure(Action.PROTECT.controls()) * prevalence * m;
        double drift =
            (sis.discountRate() + sis.recoveryRate()) * m
                - sis.healthPremium()
                - Math.min(0, sis.treatment().cost() - sis.treatment().efficacy() * m)
                + Math.min(exposed, guarded);
        assertThat(drift)
            .isCloseTo(0, within(1e-12 * (sis.healthPremium() + sis.treatment().cost())));
        assertThat(policy.actionAt(prevalence))
            .as("%s at %s", sis, prevalence)
            .isEqualTo(rule.decide(prevalence).action());
      }
    }
  }

  @Test
  void closedFormsAgreeWithAnIntegrator() {
    SplittableRandom random = new SplittableRandom(5);
    for (int trial = 0; trial < 500; trial++) {
      Sis sis = Economies.random(random);
      Action action = Action.values()[trial % 4];
      double b = sis.exposure(action.controls());
      double g = sis.recovery(action.controls());
      double start = Economies.randomStart(random);
      double horizon = random.nextDouble(0.1, 40) / (b + g + sis.discountRate());
      var equations =
          new OrdinaryDifferentialEquation() {
            @Override
            public int getDimension() {
              return 2;
            }

            @Override
            public double[] computeDerivatives(double time, double[] state) {
              double prevalence = Math.exp(state[0]);
              double flow = sis.costs().perHead(prevalence, action.controls());
              return new double[] {
                b * (1 - prevalence) - g, -Math.exp(-sis.discountRate() * time) * flow
              };
            }
          };
      double[] end =
          new DormandPrince853Integrator(0, horizon / 50, 1e-20, 1e-12)
              .integrate(equations, new ODEState(0, new double[] {Math.log(start), 0}), horizon)
              .getPrimaryState();
      MeanFieldPath path = MeanFieldPath.follow(sis, FeedbackPolicy.always(action), start);
      assertThat(Math.log(path.prevalenceAt(horizon))).isCloseTo(end[0], within(1e-9));
      assertThat(path.welfareTo(horizon)).isCloseTo(end[1], within(1e-9 * Math.abs(end[1])));
    }
  }
}

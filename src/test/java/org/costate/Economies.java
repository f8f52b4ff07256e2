package org.costate;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import org.costate.core.model.Transfers;
import org.costate.papers.contagion.Decision;
import org.costate.papers.contagion.Prices;
import org.costate.papers.contagion.Treatment;
import org.costate.papers.sis.Equilibria;
import org.costate.papers.sis.Planner;
import org.costate.papers.sis.Prevention;
import org.costate.papers.sis.Sis;
import org.costate.papers.sis.SteadyState;

/** The papers' examples and random economies. */
public final class Economies {
  private Economies() {}

  /** The prevention and treatment paper: efficacy 0.2, 0.5 and 0.4 give Examples 1 to 3. */
  public static Sis example(double efficacy) {
    return new Sis(3, 0.1, 1, 1.0 / 9, new Treatment(efficacy, 10), new Prevention(0.5, 0, 0));
  }

  public static Sis treatmentOnly(double cost) {
    return new Sis(0.8, 0, 1, 0.1, new Treatment(1, cost), Prevention.NONE);
  }

  public static Sis preventionOnly() {
    return new Sis(1.2, 0.4, 1, 0.05, Treatment.NONE, new Prevention(0.3, 0, 0));
  }

  public static double logUniform(SplittableRandom random, double from, double to) {
    return Math.exp(random.nextDouble(Math.log(from), Math.log(to)));
  }

  /**
   * A third have rates from 1e-4 to 1e3, the rest within two decades. Most costs are near the level
   * at which their instrument starts to pay, since elsewhere the problem is easy.
   */
  public static Sis random(SplittableRandom random) {
    boolean wild = random.nextInt(3) == 0;
    DoubleSupplier rate = () -> wild ? logUniform(random, 1e-4, 1e3) : logUniform(random, 0.05, 5);
    double transmission = orZero(random, 0.02, rate.getAsDouble());
    double recovery = orZero(random, 0.15, rate.getAsDouble() / (wild ? 1 : 4));
    double discount = rate.getAsDouble() / (wild ? 1 : 5);
    double premium = orZero(random, 0.01, logUniform(random, 0.1, 10));
    double efficacy = orZero(random, 0.03, rate.getAsDouble());
    double horizon = 1 / (discount + recovery + transmission * logUniform(random, 1e-3, 1));
    double treatmentCost =
        random.nextInt(4) == 0
            ? logUniform(random, 1e-3, 1e3)
            : efficacy * premium * horizon * logUniform(random, 0.5, 10);
    Treatment treatment = new Treatment(efficacy, orZero(random, 0.03, treatmentCost));
    Prevention prevention =
        new Prevention(
            orZero(random, 0.03, premium * logUniform(random, 0.02, 3)),
            orZero(random, 0.6, random.nextDouble()),
            orZero(random, 0.7, transmission * logUniform(random, 1e-3, 1)));
    return new Sis(
        transmission,
        recovery,
        premium,
        discount,
        random.nextInt(8) == 0 ? Treatment.NONE : treatment,
        random.nextInt(5) == 0 ? Prevention.NONE : prevention);
  }

  /** An economy whose costs leave the planner, or individuals, (nearly) indifferent at a saddle. */
  public static Sis tied(SplittableRandom random, boolean social) {
    Sis sis = random(random);
    for (int round = random.nextInt(1, 3); round > 0; round--) {
      List<SteadyState> states =
          social
              ? new Planner(sis).steadyStates()
              : new Equilibria(sis, Transfers.NONE).steadyStates();
      List<SteadyState> saddles = states.stream().filter(SteadyState::isFeasibleSaddle).toList();
      SteadyState state = saddles.get(random.nextInt(saddles.size()));
      double off =
          orZero(random, 0.5, (random.nextBoolean() ? 1 : -1) * logUniform(random, 1e-15, 1e-6));
      Decision decision =
          sis.decision(state.prevalence(), state.shadowCost() * (1 + off), sis.costs());
      boolean treatment = random.nextBoolean();
      sis =
          sis.pricedAt(
              new Prices(
                  sis.healthPremium(),
                  treatment ? decision.treatmentBenefit() : sis.treatment().cost(),
                  treatment ? sis.prevention().cost() : decision.preventionBenefit()));
    }
    return sis;
  }

  public static double randomStart(SplittableRandom random) {
    return random.nextBoolean() ? random.nextDouble(1e-3, 1) : logUniform(random, 1e-6, 1);
  }

  private static double orZero(SplittableRandom random, double chance, double value) {
    return random.nextDouble() < chance ? 0 : value;
  }
}

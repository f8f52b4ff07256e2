package org.costate.papers.contacts;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.costate.numerics.Roots;

/**
 * An equilibrium driven by a coin that has nothing to do with the disease. Agents' condition
 * involves only the expected shadow cost, so the realized one may differ from it by any surprise of
 * mean zero. Near an indeterminate steady state the surprises die away, and the path stays bounded.
 */
public record Sunspot(RestPoint target, double[] prevalence, double[] contacts) {
  private static final int ATTEMPTS = 10;

  /**
   * From the steady state, with the largest surprises of those tried that keep it an equilibrium.
   */
  static Optional<Sunspot> around(RestPoint target, int periods, long seed) {
    // With observed immunity two values look forward, and a surprise would have to move both.
    if (target.economy().immunity() == Contacts.Immunity.OBSERVED) {
      return Optional.empty();
    }
    return IntStream.range(0, ATTEMPTS)
        .mapToObj(
            halvings -> follow(target, periods, Math.scalb(0.02, -halvings), new SplitMix64(seed)))
        .flatMap(Optional::stream)
        .findFirst();
  }

  private static Optional<Sunspot> follow(
      RestPoint target, int periods, double surprise, UniformRandomProvider coin) {
    Contacts economy = target.economy();
    PeriodFlows flows = PeriodFlows.of(economy);
    Sunspot path = new Sunspot(target, new double[periods + 1], new double[periods + 1]);
    Shares shares = target.shares();
    double exposure = target.exposure();
    for (int t = 0; t <= periods; t++) {
      double hazard = economy.hazard(shares.infected());
      double realized =
          expectedShadowCost(economy, exposure)
              + (coin.nextBoolean() ? 1 : -1) * surprise * target.values().shadowCost();
      DoubleUnaryOperator gap = q -> shadowCost(economy, q, hazard) - realized;
      double low = target.exposure() / 1.6;
      double high = target.exposure() * 1.6;
      if (!(gap.applyAsDouble(low) * gap.applyAsDouble(high) < 0)) {
        return Optional.empty();
      }
      exposure = Roots.between(gap, low, high);
      path.prevalence[t] = shares.infected();
      path.contacts[t] = exposure / hazard;
      shares = flows.next(shares, -Math.expm1(-exposure));
      if (path.contacts[t] > economy.maxContacts() || (exposure < 1) != (target.exposure() < 1)) {
        return Optional.empty();
      }
    }
    return Optional.of(path);
  }

  /** The expectation of next period's shadow cost at which an agent chooses this exposure. */
  private static double expectedShadowCost(Contacts economy, double exposure) {
    return 1 / ContactChoice.costRatio(economy, exposure, 1);
  }

  private static double shadowCost(Contacts economy, double exposure, double hazard) {
    double expected = expectedShadowCost(economy, exposure);
    return new Values(expected, 0, expected)
        .earlier(economy, exposure / hazard, -Math.expm1(-exposure))
        .shadowCost();
  }
}

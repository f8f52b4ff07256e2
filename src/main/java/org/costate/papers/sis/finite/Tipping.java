package org.costate.papers.sis.finite;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.costate.papers.sis.MeanFieldPath;

/**
 * From every count, the chance of reaching a low count before a high one, and the reverse.
 *
 * <p>The two are the mean field's resting places on either side of its tipping point. Without one,
 * they are extinction and the endemic level.
 */
public record Tipping(int lowCount, int highCount, double[] downward, double[] upward) {
  /** Empty if the mean field has only one fate and that is extinction. */
  public static Optional<Tipping> of(Chain chain) {
    List<Double> points = chain.policy().tippingPoints(chain.sis());
    double low = points.isEmpty() ? 0 : fate(chain, points.get(0) * (1 - 1e-9));
    double high = fate(chain, points.isEmpty() ? 1e-15 : Math.min(1, points.get(0) * (1 + 1e-9)));
    int lowCount = (int) Math.round(low * chain.size());
    int highCount = (int) Math.min(chain.size(), Math.ceil(high * chain.size() - 1e-9));
    if (highCount <= lowCount) {
      return Optional.empty();
    }
    return Optional.of(
        new Tipping(
            lowCount,
            highCount,
            chance(chain, lowCount, highCount, false),
            chance(chain, lowCount, highCount, true)));
  }

  private static double fate(Chain chain, double prevalence) {
    return MeanFieldPath.follow(chain.sis(), chain.policy(), prevalence).longRunPrevalence();
  }

  /**
   * The gambler's ruin in logs, so that a chance near 0 keeps its digits. Walking away from the
   * goal, {@code miss} is the chance of ending at the other side, or stuck, before getting one step
   * nearer.
   */
  private static double[] chance(Chain chain, int low, int high, boolean upward) {
    double[] chance = new double[chain.size() + 1];
    int toward = upward ? 1 : -1;
    int goal = upward ? high : low;
    double logMiss = 0;
    for (int infected = (upward ? low : high) + toward; infected != goal; infected += toward) {
      double nearer = Math.log(upward ? chain.birth(infected) : chain.death(infected));
      double fails = Math.log(upward ? chain.death(infected) : chain.birth(infected)) + logMiss;
      boolean blocked = nearer == Double.NEGATIVE_INFINITY;
      logMiss = blocked ? 0 : -Extinction.logSum(0, nearer - fails);
      chance[infected] = blocked ? 0 : Math.exp(-Extinction.logSum(0, fails - nearer));
    }
    Arrays.fill(chance, upward ? high : 0, (upward ? chain.size() : low) + 1, 1);
    for (int infected = goal - toward; infected > low && infected < high; infected -= toward) {
      chance[infected] *= chance[infected + toward];
    }
    return chance;
  }
}

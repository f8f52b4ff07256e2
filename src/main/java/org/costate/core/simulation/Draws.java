package org.costate.core.simulation;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.ChengBetaSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** One stream of random numbers, with the variates that a chain needs. */
public final class Draws {
  /** Fewer successes are drawn one by one, from the geometric gaps between them. */
  private static final int FEW = 12;

  public final XoRoShiRo128PlusPlus random;
  public final ZigguratSampler.Exponential waits;

  /** Each pair of arguments has a stream of its own. */
  public Draws(long seed, int number) {
    random = new Streams(seed, number, false).open(Streams.Purpose.TRANSITIONS);
    waits = ZigguratSampler.Exponential.of(random);
  }

  public UniformRandomProvider random() {
    return random;
  }

  /**
   * Devroye's recursion: the kth of n uniform variates has a beta law. With k at the mean, little
   * is left to draw.
   */
  public int binomial(int trials, double chance) {
    if (!(chance > 0) || trials == 0) {
      return 0;
    }
    if (chance > 0.5) {
      return trials - binomial(trials, 1 - chance);
    }
    int rank = (int) (trials * chance);
    if (rank < FEW) {
      double hazard = -Math.log1p(-chance);
      int successes = -1;
      for (double used = 0; used <= trials; used += Math.floor(waits.sample() / hazard) + 1) {
        successes++;
      }
      return successes;
    }
    double kth = ChengBetaSampler.of(random, rank, trials + 1 - rank).sample();
    return kth < chance
        ? rank + binomial(trials - rank, (chance - kth) / (1 - kth))
        : binomial(rank - 1, chance / kth);
  }
}

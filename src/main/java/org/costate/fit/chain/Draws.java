package org.costate.fit.chain;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.ChengBetaSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.costate.simulation.Streams;

/** One stream of random numbers, with the variates that a chain needs. */
public final class Draws {
  /** Fewer trials are drawn one by one. */
  private static final int FEW_TRIALS = 32;

  final XoRoShiRo128PlusPlus random;
  final ZigguratSampler.Exponential waits;

  /** Each pair of arguments has a stream of its own. */
  public Draws(long seed, int number) {
    random = new Streams(seed, number, false).open(Streams.Purpose.TRANSITIONS);
    waits = ZigguratSampler.Exponential.of(random);
  }

  public UniformRandomProvider random() {
    return random;
  }

  /**
   * Devroye's recursion: the middle of n uniform variates has a beta law, and halves what is left
   * to draw.
   */
  int binomial(int trials, double chance) {
    if (!(chance > 0 && chance < 1)) {
      return chance >= 1 ? trials : 0;
    }
    if (trials <= FEW_TRIALS) {
      int successes = 0;
      for (int trial = 0; trial < trials; trial++) {
        successes += random.nextDouble() < chance ? 1 : 0;
      }
      return successes;
    }
    int rank = (trials + 1) / 2;
    double middle = ChengBetaSampler.of(random, rank, trials + 1 - rank).sample();
    return middle < chance
        ? rank + binomial(trials - rank, (chance - middle) / (1 - middle))
        : binomial(rank - 1, chance / middle);
  }
}

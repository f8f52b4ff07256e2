package org.costate.core.simulation;

import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.costate.core.scenario.Scenario;

/**
 * The random streams of one replication. Each depends on the seed, the replication and its purpose
 * alone, so threads and added outputs change nothing, and two policies meet the same luck.
 *
 * @param aligned whether the nth transition must use the same random numbers whatever events and
 *     news came before it, which keeps two different scenarios paired
 */
public record Streams(long seed, int replication, boolean aligned) {
  /** The order is part of every published result: add to the end only. */
  public enum Purpose {
    INITIAL_CASES,
    TRANSITIONS,
    WHO_MOVES,
    WHO_INFECTS,
    TRAITS,
    NETWORK,
    SURVEY,
    STARTING_COUNTS
  }

  /** The concrete type lets the compiler inline every draw, whatever its profile says. */
  public XoRoShiRo128PlusPlus open(Purpose purpose) {
    long key = scramble(scramble(seed) ^ ((long) replication << 16 | purpose.ordinal()));
    SplitMix64 words = new SplitMix64(key);
    return new XoRoShiRo128PlusPlus(words.next(), words.next());
  }

  /** The futures of a saved run must not repeat the draws of its past. */
  static Streams of(Scenario scenario, int replication, boolean aligned) {
    long past =
        scenario.saved().map(saved -> scramble(Double.doubleToLongBits(saved.time()))).orElse(0L);
    return new Streams(scenario.simulation().seed() ^ past, replication, aligned);
  }

  /** Those that made the network. All futures of a saved run share it. */
  public Streams ofNetwork(Scenario scenario) {
    return scenario
        .saved()
        .map(saved -> new Streams(saved.seed(), saved.replication(), aligned))
        .orElse(this);
  }

  private static long scramble(long value) {
    return new SplitMix64(value).next();
  }

  /** Uniform on 0 to {@code bound} − 1 without a branch; the bias is below bound/2^63. */
  public static int below(XoRoShiRo128PlusPlus random, int bound) {
    return below(random.next(), bound);
  }

  /** The same from 64 random bits. */
  public static int below(long bits, int bound) {
    return (int) Math.multiplyHigh(bits >>> 1, 2L * bound);
  }

  /**
   * The exponential variate for the wait that is pending when the rates change. Waits have no
   * memory, so a fresh one and the {@code unused} part of the old one are both exact.
   */
  public double pendingWait(double unused, ZigguratSampler.Exponential waits) {
    return aligned && Double.isFinite(unused) ? unused : waits.sample();
  }
}

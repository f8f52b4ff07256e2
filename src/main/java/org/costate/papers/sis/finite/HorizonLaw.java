package org.costate.papers.sis.finite;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.costate.runtime.Progress;
import org.hipparchus.distribution.discrete.PoissonDistribution;

/**
 * The law of the count at the horizon, and the expected welfare up to it, from the master equation
 * by uniformization. Every term is positive, so probabilities keep their digits down to about
 * 1e-20.
 */
public record HorizonLaw(double[] probabilities, double welfareToHorizon) {
  /** Tails below this are dropped, to keep clear of slow subnormal numbers. */
  private static final double UNDERFLOW = 1e-280;

  /** Standard deviations of the number of jumps that are followed: beyond is less than 1e-30. */
  private static final double SPREAD = 12;

  /** An upper bound on the number of state updates that {@link #of} takes. */
  public static double work(Chain chain, int start, double horizon) {
    int ceiling = chain.ceiling(start);
    return lastJump(pace(chain, ceiling, horizon) * horizon) * (ceiling + 50.0);
  }

  private static double pace(Chain chain, int ceiling, double horizon) {
    return IntStream.rangeClosed(0, ceiling)
        .mapToDouble(infected -> chain.birth(infected) + chain.death(infected))
        .reduce(1 / horizon, Math::max);
  }

  private static double lastJump(double mean) {
    return mean + SPREAD * Math.sqrt(mean) + 60;
  }

  public static HorizonLaw of(Chain chain, int start, double horizon) {
    int ceiling = chain.ceiling(start);
    double pace = pace(chain, ceiling, horizon);
    try (Progress progress =
        Progress.of("Solving the exact law", 0, (long) lastJump(pace * horizon))) {
      return uniformize(chain, start, ceiling, pace, horizon, progress);
    }
  }

  private static HorizonLaw uniformize(
      Chain chain, int start, int ceiling, double pace, double horizon, Progress progress) {
    // Count k is at index k + 1, between two empty cells.
    double[] up = new double[ceiling + 3];
    double[] down = new double[ceiling + 3];
    double[] stay = new double[ceiling + 3];
    for (int infected = 0; infected <= ceiling; infected++) {
      up[infected + 1] = chain.birth(infected) / pace;
      down[infected + 1] = chain.death(infected) / pace;
      stay[infected + 1] = Math.max(0, 1 - up[infected + 1] - down[infected + 1]);
    }
    double[] now = new double[ceiling + 3];
    double[] next = new double[ceiling + 3];
    double[] law = new double[ceiling + 3];
    double[] occupancy = new double[ceiling + 3];
    now[start + 1] = 1;
    int from = start + 1;
    int to = start + 1;
    double rho = chain.sis().discountRate();
    var jumps = new PoissonDistribution(pace * horizon);
    var discountedJumps = new PoissonDistribution((pace + rho) * horizon);
    double logDiscount = -Math.log1p(rho / pace);
    double beyond = 1;
    for (int jump = 0; jump <= lastJump(pace * horizon); jump++) {
      double weight = jumps.probability(jump);
      beyond = Math.max(0, beyond - discountedJumps.probability(jump));
      add(law, now, from, to, weight);
      add(occupancy, now, from, to, Math.exp(jump * logDiscount) * beyond / (pace + rho));
      from = Math.max(1, from - 1);
      to = Math.min(ceiling + 1, to + 1);
      for (int k = from; k <= to; k++) {
        next[k] = stay[k] * now[k] + up[k - 1] * now[k - 1] + down[k + 1] * now[k + 1];
      }
      for (; next[from] < UNDERFLOW; from++) {
        next[from] = 0;
        now[from] = 0;
      }
      for (; next[to] < UNDERFLOW; to--) {
        next[to] = 0;
        now[to] = 0;
      }
      double[] spare = now;
      now = next;
      next = spare;
      progress.advance();
    }
    double cost =
        IntStream.rangeClosed(0, ceiling).mapToDouble(k -> occupancy[k + 1] * chain.cost(k)).sum();
    double total = Arrays.stream(law).sum();
    double[] probabilities = new double[chain.size() + 1];
    Arrays.setAll(probabilities, k -> k <= ceiling ? law[k + 1] / total : 0);
    return new HorizonLaw(probabilities, 0 - cost);
  }

  private static void add(double[] sum, double[] term, int from, int to, double weight) {
    if (weight > 1e-27) {
      for (int k = from; k <= to; k++) {
        sum[k] += weight * term[k];
      }
    }
  }

  public double extinctionProbability() {
    return probabilities[0];
  }

  public double meanPrevalence() {
    return meanPrevalence(probabilities);
  }

  /** The mean of a law over the counts 0 to N, as a share of N. */
  public static double meanPrevalence(double[] law) {
    return IntStream.range(0, law.length).mapToDouble(k -> k * law[k]).sum() / (law.length - 1);
  }
}

package org.costate.papers.sis.finite;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.costate.numerics.ConvergenceException;
import org.hipparchus.util.FastMath;

/** How long the disease lasts and how it is spread meanwhile. Times can be e^N: all is in logs. */
public final class Extinction {
  private static final int MAX_ITERATIONS = 2000;
  private static final double SETTLED = 1e-9;

  private final int start;
  private final int size;
  private final double[] logBirth;
  private final double[] logDeath;

  public Extinction(Chain chain, int start) {
    this.start = start;
    size = chain.size();
    int ceiling = chain.ceiling(start);
    logBirth =
        IntStream.rangeClosed(0, ceiling).mapToDouble(k -> Math.log(chain.birth(k))).toArray();
    logDeath =
        IntStream.rangeClosed(0, ceiling).mapToDouble(k -> Math.log(chain.death(k))).toArray();
  }

  /** False if the chain can reach a count from which nobody recovers. */
  boolean isCertain() {
    return Arrays.stream(logDeath).skip(1).allMatch(Double::isFinite);
  }

  /** The decimal logarithm of the mean time to extinction; infinite unless that is certain. */
  public double log10MeanTime() {
    if (!isCertain()) {
      return Double.POSITIVE_INFINITY;
    }
    double total = Double.NEGATIVE_INFINITY;
    double descent = Double.NEGATIVE_INFINITY;
    // The time from k to k − 1 is (1 + birth × the time from k + 1 to k)/death.
    for (int infected = logBirth.length - 1; infected > 0; infected--) {
      descent = logSum(0, logBirth[infected] + descent) - logDeath[infected];
      if (infected <= start) {
        total = logSum(total, descent);
      }
    }
    return total / Math.log(10);
  }

  /**
   * The long-run law of the count given survival, by inverse iteration: the time spent at each
   * count before extinction becomes the next starting law. Empty unless extinction is certain and
   * ahead.
   */
  public Optional<double[]> quasiStationary() {
    if (start == 0 || !isCertain()) {
      return Optional.empty();
    }
    int ceiling = logBirth.length - 1;
    double[] logLaw = new double[ceiling + 1];
    double[] law = new double[size + 1];
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      for (int infected = ceiling - 1; infected > 0; infected--) {
        logLaw[infected] = logSum(logLaw[infected], logLaw[infected + 1]);
      }
      // Falls from k equal rises to k, plus the starts at or above k.
      double peak = Double.NEGATIVE_INFINITY;
      for (int infected = 1; infected <= ceiling; infected++) {
        double rises = logBirth[infected - 1] + logLaw[infected - 1];
        logLaw[infected] = logSum(logLaw[infected], rises) - logDeath[infected];
        peak = Math.max(peak, logLaw[infected]);
      }
      double total = 0;
      for (int infected = 1; infected <= ceiling; infected++) {
        logLaw[infected] -= peak;
        total += Math.exp(logLaw[infected]);
      }
      double change = 0;
      for (int infected = 1; infected <= ceiling; infected++) {
        double probability = Math.exp(logLaw[infected]) / total;
        change += Math.abs(probability - law[infected]);
        law[infected] = probability;
      }
      if (change < SETTLED) {
        return Optional.of(law);
      }
    }
    throw new ConvergenceException("The quasi-stationary distribution did not settle.");
  }

  static double logSum(double one, double other) {
    double larger = Math.max(one, other);
    double gap = Math.min(one, other) - larger;
    return gap > -40 ? larger + FastMath.log1p(Math.exp(gap)) : larger;
  }
}

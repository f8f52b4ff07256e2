package org.costate.fit.inference;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.runtime.Cores;
import org.hipparchus.stat.descriptive.rank.Percentile;

/**
 * Draws of the free parameters.
 *
 * @param chains by chain and draw, the values and then the log-likelihood
 * @param diagnostics by parameter
 * @param peaks the separate ones that hold a notable share of the draws
 * @param warmUp the draws of all chains that were spent on learning the posterior's shape
 */
public record Posterior(
    double[][][] chains, List<Diagnostics> diagnostics, List<Peak> peaks, int warmUp) {
  static final double NOTABLE = 0.01;

  /** Chains agree below this R-hat. */
  public static final double AGREEMENT = 1.01;

  /** The center of some draws, and their share of all. */
  public record Peak(double[] values, double share) {}

  static Posterior of(double[][][] chains, List<Peak> peaks, int warmUp) {
    return new Posterior(
        chains,
        Cores.shared(IntStream.range(0, chains[0][0].length - 1))
            .mapToObj(
                place ->
                    Diagnostics.of(
                        Stream.of(chains)
                            .map(
                                chain ->
                                    Stream.of(chain).mapToDouble(draw -> draw[place]).toArray())
                            .toArray(double[][]::new)))
            .toList(),
        peaks,
        warmUp);
  }

  public int size() {
    return chains.length * chains[0].length;
  }

  /** The chains follow each other. */
  public double[] draw(int number) {
    return chains[number / chains[0].length][number % chains[0].length];
  }

  public double[] column(int place) {
    return IntStream.range(0, size()).mapToDouble(number -> draw(number)[place]).toArray();
  }

  public double quantile(int place, double share) {
    return new Percentile()
        .withEstimationType(Percentile.EstimationType.R_7)
        .evaluate(column(place), 100 * share);
  }

  public double leastEffectiveSize() {
    return diagnostics.stream().mapToDouble(Diagnostics::effectiveSampleSize).min().orElseThrow();
  }

  public double highestRHat() {
    return diagnostics.stream().mapToDouble(Diagnostics::rHat).max().orElseThrow();
  }
}

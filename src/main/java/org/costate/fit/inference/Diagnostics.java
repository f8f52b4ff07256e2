package org.costate.fit.inference;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.descriptive.rank.Median;
import org.hipparchus.stat.ranking.NaturalRanking;

/**
 * How well some Markov chains have mixed, after Vehtari and others, "Rank-normalization, folding,
 * and localization".
 */
public record Diagnostics(double rHat, double effectiveSampleSize) {
  private static final NormalDistribution NORMAL = new NormalDistribution();

  /**
   * The draws are by chain, and all chains are equally long. R-hat is the larger of that of the
   * ranks and that of the folded ranks.
   */
  public static Diagnostics of(double[][] chains) {
    double median =
        new Median().evaluate(Stream.of(chains).flatMapToDouble(DoubleStream::of).toArray());
    Diagnostics bulk = ofHalves(scores(chains, draw -> draw));
    return new Diagnostics(
        Math.max(bulk.rHat, ofHalves(scores(chains, draw -> Math.abs(draw - median))).rHat),
        bulk.effectiveSampleSize);
  }

  /** The normal scores of the ranks, by half of a chain. */
  private static double[][] scores(double[][] chains, DoubleUnaryOperator figure) {
    int half = chains[0].length / 2;
    double[] ranks =
        new NaturalRanking()
            .rank(
                Stream.of(chains)
                    .flatMapToDouble(chain -> Arrays.stream(chain, 0, 2 * half))
                    .map(figure)
                    .toArray());
    return IntStream.range(0, 2 * chains.length)
        .mapToObj(
            part ->
                Arrays.stream(ranks, part * half, (part + 1) * half)
                    .map(
                        rank ->
                            NORMAL.inverseCumulativeProbability(
                                (rank - 0.375) / (ranks.length + 0.25)))
                    .toArray())
        .toArray(double[][]::new);
  }

  /** The sum of the autocorrelations ends by Geyer's initial monotone sequence. */
  private static Diagnostics ofHalves(double[][] halves) {
    int length = halves[0].length;
    double draws = (double) length * halves.length;
    double[] means = Stream.of(halves).mapToDouble(StatUtils::mean).toArray();
    double within = Stream.of(halves).mapToDouble(StatUtils::variance).average().orElseThrow();
    double overall = within * (length - 1) / length + StatUtils.variance(means);
    if (!(overall > 0)) {
      return new Diagnostics(1, draws);
    }
    IntToDoubleFunction correlation =
        lag -> {
          double sum = 0;
          for (int half = 0; half < halves.length; half++) {
            for (int draw = lag; draw < length; draw++) {
              sum += (halves[half][draw] - means[half]) * (halves[half][draw - lag] - means[half]);
            }
          }
          return 1 - (within - sum / draws) / overall;
        };
    double time = -1;
    double last = 2;
    for (int lag = 0; lag + 1 < length && last > 0; lag += 2) {
      last = Math.min(last, correlation.applyAsDouble(lag) + correlation.applyAsDouble(lag + 1));
      time += 2 * Math.max(0, last);
    }
    return new Diagnostics(Math.sqrt(overall / within), draws / Math.max(1, time));
  }
}

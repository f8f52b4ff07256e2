package org.costate.statistics;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The share of an outcome's variance that one factor explains alone, and with all its interactions.
 *
 * <p>With f(A), f(B) and f(C), where C is A with this factor from B, they are the covariance of
 * f(B) with f(C) − f(A), and half the mean of (f(C) − f(A))², each over the variance. The intervals
 * are by the delta method for independent draws, which overstates the error of Sobol points.
 */
public record SobolIndex(Estimate firstOrder, Estimate total) {
  /** {@code values} has, draw after draw, f(A), f(B) and f(C) for each factor. */
  public static List<SobolIndex> of(double[] values, int factors) {
    int stride = factors + 2;
    int draws = values.length / stride;
    double mean =
        IntStream.range(0, draws)
                .mapToDouble(draw -> values[stride * draw] + values[stride * draw + 1])
                .sum()
            / (2.0 * draws);
    IntToDoubleFunction variance =
        draw ->
            (square(values[stride * draw] - mean) + square(values[stride * draw + 1] - mean)) / 2;
    // What varies by no more than rounding has no variance to share out.
    double noise = square(1e-11 * mean);
    return IntStream.range(0, factors)
        .mapToObj(
            factor -> {
              IntToDoubleFunction change =
                  draw -> values[stride * draw + 2 + factor] - values[stride * draw];
              return new SobolIndex(
                  ratio(
                      draws,
                      draw -> (values[stride * draw + 1] - mean) * change.applyAsDouble(draw),
                      variance,
                      noise),
                  ratio(draws, draw -> square(change.applyAsDouble(draw)) / 2, variance, noise));
            })
        .toList();
  }

  private static double square(double value) {
    return value * value;
  }

  private static Estimate ratio(
      int draws, IntToDoubleFunction above, IntToDoubleFunction below, double noise) {
    double variance = IntStream.range(0, draws).mapToDouble(below).sum() / draws;
    double ratio =
        variance > noise
            ? IntStream.range(0, draws).mapToDouble(above).sum() / draws / variance
            : Double.NaN;
    RunningMean influence = new RunningMean();
    IntStream.range(0, draws)
        .forEach(
            draw ->
                influence.add(
                    (above.applyAsDouble(draw) - ratio * below.applyAsDouble(draw)) / variance));
    return Estimate.ofMean(ratio, influence.standardError(), draws);
  }
}

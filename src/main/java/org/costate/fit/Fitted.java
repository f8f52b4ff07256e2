package org.costate.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.costate.core.simulation.Draws;
import org.costate.fit.inference.Posterior;
import org.costate.fit.likelihood.Likelihood;
import org.costate.fit.spec.FitSpec;
import org.costate.fit.spec.Series;
import org.costate.runtime.Cores;
import org.costate.runtime.Progress;
import org.hipparchus.stat.StatUtils;

/**
 * One observation beside what the fit predicts for it.
 *
 * @param mean of the prediction, before noise
 * @param lower with {@code upper}, the central 95% of the predicted observations
 * @param residual the gap from the mean, in standard deviations of the prediction
 */
public record Fitted(
    Series series, Series.Point point, double mean, double lower, double upper, double residual) {
  private static final int REPLICAS = 4000;
  private static final int MOST_TRIALS = 200;

  public boolean isOutside() {
    return point.value() < lower || point.value() > upper;
  }

  private static int replicas(FitSpec spec) {
    return Math.max(2 * MOST_TRIALS, Math.min(REPLICAS, 10_000_000 / spec.observations()));
  }

  /** The memory of the predictions: each replica has a mean and a draw for each observation. */
  static double bytes(FitSpec spec) {
    return 16.0 * replicas(spec) * spec.observations();
  }

  /** Over some of the posterior's draws, or else at the estimate. */
  static List<Fitted> all(
      FitTarget target, double[] estimate, Optional<Posterior> posterior, long seed) {
    FitSpec spec = target.spec();
    int replicas = replicas(spec);
    List<double[]> points =
        posterior
            .map(
                draws ->
                    IntStream.range(0, MOST_TRIALS)
                        .mapToObj(
                            trial -> draws.draw((int) ((trial + 0.5) * draws.size() / MOST_TRIALS)))
                        .toList())
            .orElse(List.of(estimate));
    List<Likelihood.Replica> all;
    try (Progress progress = Progress.of("Predicting the data", 0, points.size())) {
      all =
          Cores.shared(IntStream.range(0, points.size()))
              .boxed()
              .flatMap(
                  trial -> {
                    progress.advance();
                    return target
                        .likelihood()
                        .replicas(
                            target.trial(points.get(trial)),
                            new Draws(seed, -1 - trial).random().nextLong(),
                            replicas / points.size())
                        .stream();
                  })
              .toList();
    }
    List<Fitted> fitted = new ArrayList<>();
    spec.series()
        .forEach(
            series ->
                series
                    .points()
                    .forEach(point -> fitted.add(of(series, point, all, fitted.size()))));
    return fitted;
  }

  private static Fitted of(
      Series series, Series.Point point, List<Likelihood.Replica> all, int observation) {
    double mean =
        all.stream()
            .mapToDouble(replica -> replica.means()[observation])
            .filter(Double::isFinite)
            .average()
            .orElse(Double.NaN);
    double[] draws =
        all.stream()
            .mapToDouble(replica -> replica.draws()[observation])
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    if (draws.length == 0) {
      return new Fitted(series, point, mean, Double.NaN, Double.NaN, Double.NaN);
    }
    double sd = Math.sqrt(StatUtils.variance(draws));
    // A count so rare that no draw has one is as uncertain as a Poisson one.
    double scale = sd > 0 ? sd : Math.sqrt(Math.abs(mean));
    int tail = (int) (0.025 * draws.length);
    return new Fitted(
        series,
        point,
        mean,
        draws[tail],
        draws[draws.length - 1 - tail],
        point.value() == mean ? 0 : (point.value() - mean) / scale);
  }
}

package org.costate.fit;

import java.util.stream.DoubleStream;
import org.costate.core.scenario.Scenario;
import org.costate.files.Format;
import org.costate.fit.inference.Work;
import org.costate.fit.likelihood.MeanFieldLikelihood;
import org.costate.fit.likelihood.ParticleFilter;
import org.costate.fit.spec.Series;
import org.costate.fit.spec.Trial;
import org.costate.runtime.InputException;
import org.costate.statistics.Estimate;
import org.hipparchus.stat.StatUtils;

/**
 * A particle filter that is large enough for a purpose.
 *
 * @param noise the standard deviation of its log-likelihood
 */
record FilterSize(ParticleFilter filter, double noise) {
  /** The work that one evaluation of a search may take, in transitions. */
  private static final double MOST_FOR_SEARCH = 5e7;

  /** The same for each run behind a reported likelihood. */
  private static final double MOST_FOR_REPORT = 2e8;

  private static final int FEWEST = 200;
  private static final int RUNS = 16;

  /** The standard error that a reported log-likelihood aims at. */
  private static final double REPORTED_ERROR = 0.03;

  /** What one particle costs, in transitions of a built-in model. */
  static double workOfOne(MeanFieldLikelihood meanField, Trial trial) {
    Scenario scenario = trial.scenario();
    double span =
        trial.series().stream()
            .flatMap(series -> series.points().stream())
            .mapToDouble(Series.Point::time)
            .max()
            .orElseThrow();
    if (scenario.isInPeriods()) {
      return 200 * span + 1;
    }
    double interval = scenario.simulation().decisionInterval();
    double decisions =
        interval > 0 && !scenario.structure().choices().isEmpty() ? span / interval : 0;
    return scenario.model().transitionCost() * meanField.transitions(trial)
        + 50 * decisions
        + 10 * trial.observations();
  }

  private static double[] runs(
      Work work, FitTarget target, ParticleFilter filter, double[] values, String stage) {
    return work
        .each(
            stage,
            RUNS,
            (index, random, usage) ->
                new double[] {target.with(filter).at(values, random.nextLong(), usage)})
        .stream()
        .mapToDouble(run -> run[0])
        .toArray();
  }

  /**
   * Grows the filter until its log-likelihood has a variance of at most 1, or it has reached the
   * {@code limit}. A size that the fit gives is kept.
   */
  static FilterSize tuned(
      Work work,
      FitTarget target,
      ParticleFilter first,
      double[] values,
      double workOfOne,
      double limit) {
    boolean given = target.spec().particles().isPresent();
    int most =
        (int)
            Math.min(
                limit, (target.free().length == 0 ? MOST_FOR_REPORT : MOST_FOR_SEARCH) / workOfOne);
    if (!given && most < FEWEST) {
      throw new InputException(
          "process: one run of these agents takes the time of about "
              + Format.count(Math.round(workOfOne))
              + " transitions, too long for the many that a particle filter needs. Set process to meanField,"
              + " which is close where counts are large, with a negativeBinomial distribution. Or raise behavior.interval in a declared model, or set particles to go ahead anyway.");
    }
    ParticleFilter filter =
        first.with(target.spec().particles().orElse(Math.max(FEWEST, first.particles())));
    while (true) {
      double[] runs = runs(work, target, filter, values, "Sizing the particle filter");
      double found =
          DoubleStream.of(runs).allMatch(Double::isFinite)
              ? StatUtils.variance(runs)
              : Double.POSITIVE_INFINITY;
      if (given || found <= 1 || filter.particles() >= most) {
        if (DoubleStream.of(runs).noneMatch(Double::isFinite)) {
          throw target.with(filter).impossible(values);
        }
        return new FilterSize(filter, Math.sqrt(found));
      }
      filter =
          filter.with(
              (int)
                  Math.min(
                      most, 100 * Math.ceil(filter.particles() * Math.min(4, 1.5 * found) / 100)));
    }
  }

  /** The logarithm of the mean of some runs' likelihoods, with the delta method's error. */
  Estimate report(Work work, FitTarget target, double[] values, double workOfOne) {
    double wanted = filter.particles() * noise * noise / (RUNS * REPORTED_ERROR * REPORTED_ERROR);
    int particles =
        target
            .spec()
            .particles()
            .orElse(
                (int)
                    Math.max(
                        filter.particles(),
                        Math.min(Math.min(1e6, wanted), MOST_FOR_REPORT / workOfOne)));
    double[] runs = runs(work, target, filter.with(particles), values, "Estimating the likelihood");
    double highest = StatUtils.max(runs);
    double[] weights = DoubleStream.of(runs).map(run -> Math.exp(run - highest)).toArray();
    return Estimate.ofMean(
        highest + Math.log(StatUtils.mean(weights)),
        Math.sqrt(StatUtils.variance(weights) / RUNS) / StatUtils.mean(weights),
        RUNS);
  }
}

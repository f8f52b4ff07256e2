package org.costate.fit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.costate.files.Format;
import org.costate.fit.inference.Posterior;
import org.costate.fit.inference.Profile;
import org.costate.fit.inference.Usage;
import org.costate.fit.inference.Work;
import org.costate.fit.spec.FitSpec;
import org.costate.fit.spec.Noise;
import org.costate.fit.spec.Series;
import org.costate.input.Spelling;
import org.hipparchus.distribution.discrete.BinomialDistribution;
import org.hipparchus.stat.correlation.PearsonsCorrelation;

/** Words what to know before trusting a fit. */
record Cautions(FitSpec spec, Consumer<String> warn) {

  private String key(int place) {
    return spec.parameters().get(place).key();
  }

  void ofMaximum(BestFit best, Work work) {
    double[] top = best.top().values();
    List<double[]> atBounds =
        work.each(
            "Trying the bounds",
            2 * top.length,
            (index, random, usage) -> {
              double[] moved = top.clone();
              moved[index / 2] = bound(index / 2, index % 2 == 1);
              return new double[] {
                Double.isFinite(moved[index / 2])
                    ? best.smooth().at(moved, 0, new Usage())
                    : Double.NEGATIVE_INFINITY
              };
            });
    for (int place = 0; place < top.length; place++) {
      boolean low = atBounds.get(2 * place)[0] > best.top().height() - 0.005;
      boolean high = atBounds.get(2 * place + 1)[0] > best.top().height() - 0.005;
      if (low != high) {
        warn.accept(
            "The likelihood is highest with "
                + key(place)
                + " at its bound, "
                + Format.setting(bound(place, high))
                + ". Widen the range if it can go further; otherwise the data ask for more than the model allows.");
      }
    }
  }

  void ofRidge(List<Integer> ridge) {
    if (ridge.size() > 1) {
      warn.accept(
          "The data can hardly tell "
              + Format.list(ridge.stream().map(this::key).toList())
              + " apart: the likelihood has a ridge along which they change together. Fix one of them, give it a prior, or add other data.");
    }
  }

  private double bound(int place, boolean upper) {
    return spec.parameters().get(place).prior().bound(upper);
  }

  void ofProfiles(List<Profile> profiles, BestFit best) {
    for (int place = 0; place < profiles.size(); place++) {
      Profile.End lower = profiles.get(place).lower();
      Profile.End upper = profiles.get(place).upper();
      double value = best.top().values()[place];
      if (lower.reason() == Profile.Reason.UNSETTLED
          || upper.reason() == Profile.Reason.UNSETTLED) {
        warn.accept(
            "The profile of "
                + key(place)
                + " did not converge, so its interval may be too narrow.");
      }
      if (lower.reason() == Profile.Reason.BOUND && upper.reason() == Profile.Reason.BOUND) {
        warn.accept(
            "The likelihood is flat in "
                + key(place)
                + ": the data rule out no value in its range. Fix it, or add data that depend on it.");
      } else {
        double width = upper.value() - lower.value();
        for (Profile.End end : List.of(lower, upper)) {
          if (end.reason() == Profile.Reason.BOUND
              && !(Math.abs(end.value() - value) < 1e-3 * width)) {
            warn.accept(
                "The data set no "
                    + (end.equals(lower) ? "lower" : "upper")
                    + " limit on "
                    + key(place)
                    + (Double.isFinite(end.value())
                        ? " within its range, so its interval ends at the bound."
                        : "."));
          }
        }
      }
    }
    best.rivals().stream()
        .filter(
            rival ->
                IntStream.range(0, profiles.size())
                    .anyMatch(
                        place ->
                            rival.values()[place] < profiles.get(place).lower().value()
                                || rival.values()[place] > profiles.get(place).upper().value()))
        .findFirst()
        .ifPresent(
            rival ->
                warn.accept(
                    "Another maximum, outside the intervals, fits almost as well: "
                        + spec.describe(rival.values())
                        + ". Narrow the ranges to the one that you mean."));
  }

  void ofPosterior(Posterior posterior) {
    if (posterior.peaks().size() > 1) {
      warn.accept(
          "The posterior has separate peaks, with "
              + posterior.peaks().stream()
                  .map(
                      peak ->
                          Format.number(100 * peak.share(), 2)
                              + "% of the draws near "
                              + spec.describe(peak.values()))
                  .collect(Collectors.joining("; "))
              + ". An interval can span values between them that the data rule out. Narrow the priors to the peak that you mean.");
    }
    int size = spec.parameters().size();
    Function<IntPredicate, Optional<String>> which =
        test ->
            Optional.of(IntStream.range(0, size).filter(test).mapToObj(this::key).toList())
                .filter(keys -> !keys.isEmpty())
                .map(Format::list);
    which
        .apply(place -> !(posterior.diagnostics().get(place).rHat() <= Posterior.AGREEMENT))
        .ifPresent(
            keys ->
                warn.accept(
                    "The chains disagree on "
                        + keys
                        + " (R-hat up to "
                        + Format.number(posterior.highestRHat(), 3)
                        + "), so the posterior cannot be trusted. Raise maxDraws, narrow the priors, or fix a parameter."));
    which
        .apply(
            place ->
                posterior.diagnostics().get(place).effectiveSampleSize()
                    < spec.effort().effectiveSampleSize())
        .ifPresent(
            keys ->
                warn.accept(
                    "The sampler stopped at maxDraws, with an effective sample size of only "
                        + Format.count((long) posterior.leastEffectiveSize())
                        + " where "
                        + Format.count(spec.effort().effectiveSampleSize())
                        + " was wanted. It falls short for "
                        + keys
                        + ". Raise maxDraws."));
    which
        .apply(
            place ->
                shareBelow(posterior, place, 0.975) - shareBelow(posterior, place, 0.025) > 0.9)
        .ifPresent(
            keys ->
                warn.accept(
                    "The likelihood is nearly flat in "
                        + keys
                        + ": the posterior is little more than the prior."));
    which
        .apply(
            place ->
                spec.parameters().get(place).prior().shape().isPresent()
                    && Math.abs(shareBelow(posterior, place, 0.5) - 0.5) > 0.4995)
        .ifPresent(
            keys ->
                warn.accept(
                    "The data pull "
                        + keys
                        + " far into the prior's tail. Check the prior and its units."));
  }

  /** The prior's weight below a quantile of the posterior. */
  private double shareBelow(Posterior posterior, int place, double share) {
    return spec.parameters().get(place).prior().shareBelow(posterior.quantile(place, share));
  }

  /** Each test has a false-alarm rate of about 0.2% for a series, or for all together. */
  void ofResiduals(List<Fitted> all) {
    boolean told = false;
    for (Series series : spec.series()) {
      List<Fitted> own =
          all.stream().filter(one -> one.series().name().equals(series.name())).toList();
      int outside = (int) own.stream().filter(Fitted::isOutside).count();
      Fitted worst =
          own.stream()
              .max(
                  Comparator.comparingDouble(one -> one.isOutside() ? Math.abs(one.residual()) : 0))
              .orElseThrow();
      boolean wild =
          worst.isOutside()
              && Math.abs(worst.residual()) > 6
              && Math.abs(worst.point().value() - worst.mean())
                  > (series.measurement().noise() == Noise.NORMAL ? 0 : 4);
      if (wild || areTooMany(outside, own.size())) {
        told = true;
        warn.accept(
            outside
                + " of the "
                + Format.count(own.size(), "observation")
                + " of "
                + Spelling.quote(series.name())
                + (outside == 1 ? " lies" : " lie")
                + " outside the 95% predictive band. The furthest is "
                + series.describe(worst.point())
                + ", where the fit has "
                + Format.number(worst.mean(), 3)
                + ". The model misses something, and the intervals are too narrow"
                + (series.measurement().noise() == Noise.POISSON
                    ? ": try negativeBinomial."
                    : "."));
      }
      double[] residuals =
          own.stream().mapToDouble(Fitted::residual).filter(Double::isFinite).toArray();
      double correlation =
          residuals.length < 15
              ? 0
              : new PearsonsCorrelation()
                  .correlation(
                      Arrays.copyOf(residuals, residuals.length - 1),
                      Arrays.copyOfRange(residuals, 1, residuals.length));
      if (correlation > Math.max(0.4, 3 / Math.sqrt(residuals.length))) {
        warn.accept(
            "Each residual of "
                + Spelling.quote(series.name())
                + " resembles the one before (correlation "
                + Format.number(correlation, 2)
                + "), though the likelihood takes them for independent. So the intervals are too narrow. Improve the model, or join rows with data.every.");
      }
    }
    int outside = (int) all.stream().filter(Fitted::isOutside).count();
    if (!told && areTooMany(outside, all.size())) {
      warn.accept(
          outside
              + " of the "
              + Format.count(all.size(), "observation")
              + " of all series lie outside the 95% predictive band. The model misses something, and the intervals are too narrow.");
    }
  }

  private static boolean areTooMany(int outside, int observations) {
    return 1 - new BinomialDistribution(observations, 0.05).cumulativeProbability(outside - 1)
        < 0.002;
  }

  void ofFailures(Usage usage) {
    if (usage.failures() > 0) {
      warn.accept(
          "The model had no solution at "
              + Format.count(usage.failures())
              + " of "
              + Format.count(usage.evaluations(), "trial value")
              + ", which were taken for impossible. The first was "
              + usage.firstFailure());
    }
  }
}

package org.costate.fit.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finds the parameters that the data fix only together. Given two values of them all that fit well,
 * such a parameter cannot be swapped from one into the other, either way, without a great loss. The
 * test needs no derivatives, so neither a bound nor a jump in the likelihood misleads it.
 */
public final class Ridge {
  /**
   * How many times more the swap must lose than the whole move. For a normal pair, that is a
   * correlation of 0.998.
   */
  private static final double RATIO = 250;

  /** A smaller fall counts as this one, so that a swap must lose much in any case. */
  private static final double LEAST_FALL = 0.1;

  private record Pair(double[] one, double[] other) {}

  private Ridge() {}

  /** Their places, by the steps of the profiles. */
  public static List<Integer> of(Work work, Target target, double[] top, List<Profile> profiles) {
    return among(
        work,
        target,
        top.length,
        profiles.stream()
            .flatMap(profile -> profile.steps().stream())
            .filter(step -> step.fall() < Profile.FALL)
            .map(step -> new Pair(top, step.values()))
            .toList());
  }

  /**
   * The same, by the likeliest draws from the middle and the tails. Separate peaks are no ridge.
   */
  public static List<Integer> of(Work work, Target target, Posterior posterior) {
    int size = posterior.diagnostics().size();
    List<Pair> pairs = new ArrayList<>();
    for (int place = 0; place < size && posterior.peaks().size() == 1; place++) {
      int own = place;
      List<double[]> sorted =
          IntStream.range(0, posterior.size())
              .mapToObj(posterior::draw)
              .sorted(Comparator.comparingDouble(draw -> draw[own]))
              .toList();
      DoubleStream.of(0.01, 0.94)
          .forEach(tail -> pairs.add(new Pair(likeliest(sorted, 0.475), likeliest(sorted, tail))));
    }
    return among(work, target, size, pairs);
  }

  /** Of the twentieth of the draws that begins at this share. */
  private static double[] likeliest(List<double[]> sorted, double share) {
    int size = sorted.get(0).length - 1;
    return Arrays.copyOf(
        sorted.stream()
            .skip((long) (share * sorted.size()))
            .limit(sorted.size() / 20)
            .max(Comparator.comparingDouble(draw -> draw[size]))
            .orElseThrow(),
        size);
  }

  private static List<Integer> among(Work work, Target target, int size, List<Pair> pairs) {
    List<double[]> tied =
        work.each(
            "Looking for ridges",
            pairs.size(),
            (index, random, usage) -> {
              Pair pair = pairs.get(index);
              // A swap can leave the model's domain, which is no failure of the fit.
              ToDoubleFunction<double[]> height = values -> target.at(values, 0, new Usage());
              double one = height.applyAsDouble(pair.one);
              double level =
                  one
                      - RATIO
                          * Math.max(LEAST_FALL, Math.abs(one - height.applyAsDouble(pair.other)));
              return IntStream.range(0, size)
                  .filter(
                      place ->
                          height.applyAsDouble(with(pair.one, pair.other, place)) < level
                              && height.applyAsDouble(with(pair.other, pair.one, place)) < level)
                  .asDoubleStream()
                  .toArray();
            });
    return tied.stream()
        .flatMapToDouble(DoubleStream::of)
        .mapToObj(place -> (int) place)
        .distinct()
        .sorted()
        .toList();
  }

  private static double[] with(double[] values, double[] others, int place) {
    double[] swapped = values.clone();
    swapped[place] = others[place];
    return swapped;
  }
}

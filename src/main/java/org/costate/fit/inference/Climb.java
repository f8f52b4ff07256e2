package org.costate.fit.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.fit.spec.FreeParameter;
import org.costate.numerics.Simplex;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.random.SobolSequenceGenerator;
import org.hipparchus.util.MathArrays;

/**
 * A point on the way to a maximum, by rounds of the simplex search along the principal axes.
 *
 * @param height the log-likelihood with the coordinates' weight
 * @param converged whether the last round gained less than its tolerance
 */
public record Climb(double[] values, double height, boolean converged) {
  private static final int MOST_ROUNDS = 30;
  private static final double ROUGH = 0.05;
  private static final double FINE = 1e-5;

  /** A climb that lies this far below the best after three rounds is given up. */
  private static final double HOPELESS = 100;

  /** A dip in the log-likelihood that parts two maxima. */
  private static final double VALLEY = 0.5;

  /**
   * The first guess, and the most likely of some Sobol points of the priors. Impossible ones are
   * left out.
   */
  public static List<double[]> starts(
      Work work, List<FreeParameter> parameters, Target target, double[] guess, int count) {
    var sobol = new SobolSequenceGenerator(parameters.size());
    sobol.nextVector();
    List<Climb> found = new ArrayList<>();
    for (int scan = 0; scan < 8 && found.size() < count; scan++) {
      List<double[]> points =
          Stream.concat(
                  Stream.of(guess).limit(scan == 0 ? 1 : 0),
                  Stream.generate(sobol::nextVector)
                      .limit(
                          count == 1 && scan == 0
                              ? 0
                              : (parameters.size() + 1L) * Math.max(12, 2 * count))
                      .map(
                          shares ->
                              IntStream.range(0, shares.length)
                                  .mapToDouble(
                                      place ->
                                          parameters
                                              .get(place)
                                              .admissible(
                                                  parameters
                                                      .get(place)
                                                      .prior()
                                                      .quantile(shares[place])))
                                  .toArray()))
              .toList();
      List<double[]> heights =
          work.each(
              "Scanning the ranges",
              points.size(),
              (index, random, usage) -> new double[] {target.at(points.get(index), 0, usage)});
      IntStream.range(0, points.size())
          .filter(index -> Double.isFinite(heights.get(index)[0]))
          .forEach(index -> found.add(new Climb(points.get(index), heights.get(index)[0], false)));
    }
    return found.stream()
        .sorted(
            Comparator.comparing((Climb one) -> !Arrays.equals(one.values, guess))
                .thenComparingDouble(one -> -one.height))
        .limit(count)
        .map(Climb::values)
        .toList();
  }

  /** Where each start leads, the highest first. The target is renewed around each round's start. */
  public static List<Climb> fromEach(
      Work work, Coordinates coordinates, Target target, List<double[]> starts) {
    List<Climb> climbs =
        starts.stream().map(start -> new Climb(start, Double.NEGATIVE_INFINITY, false)).toList();
    for (int round = 0; round < MOST_ROUNDS; round++) {
      List<Climb> open = climbs.stream().filter(climb -> !climb.converged).toList();
      boolean first = round == 0;
      List<double[]> results =
          work.each(
              "Climbing the likelihood, round " + (round + 1),
              open.size(),
              (index, random, usage) ->
                  open.get(index)
                      .round(
                          coordinates, target.near(open.get(index).values), usage, first, ROUGH));
      List<Climb> all =
          Stream.concat(
                  climbs.stream().filter(Climb::converged), results.stream().map(Climb::unpack))
              .sorted(Comparator.comparingDouble(climb -> -climb.height))
              .toList();
      double lowest = round < 2 ? -Double.MAX_VALUE : all.get(0).height - HOPELESS;
      climbs =
          IntStream.range(0, all.size())
              .filter(place -> place == 0 || all.get(place).height >= lowest)
              .mapToObj(all::get)
              .toList();
    }
    return climbs;
  }

  /** To the last digits that matter, on a target that stays as it is. */
  public static Climb polish(Work work, Coordinates coordinates, Target target, double[] start) {
    Climb climb = new Climb(start, Double.NEGATIVE_INFINITY, false);
    for (int round = 0; round < MOST_ROUNDS && !climb.converged; round++) {
      Climb last = climb;
      climb =
          unpack(
              work.each(
                      "Refining the maximum",
                      1,
                      (index, random, usage) -> last.round(coordinates, target, usage, false, FINE))
                  .get(0));
    }
    return climb;
  }

  /** Far from a maximum the curvature says little, so the first round is short and does without. */
  private double[] round(
      Coordinates coordinates, Target target, Usage usage, boolean first, double tolerance) {
    ToDoubleFunction<double[]> function = coordinates.height(target, usage);
    double[] start = coordinates.point(values);
    double before = function.applyAsDouble(start);
    RealMatrix axes =
        first || !Double.isFinite(before)
            ? MatrixUtils.createRealIdentityMatrix(start.length).scalarMultiply(0.2)
            : Curvature.of(function, start).axes();
    UnaryOperator<double[]> point = move -> MathArrays.ebeAdd(start, axes.operate(move));
    Simplex top =
        Simplex.maximize(
            move -> function.applyAsDouble(point.apply(move)),
            new double[start.length],
            1,
            first ? 0.1 : tolerance / 100,
            (first ? 30 : 100) + (first ? 25 : 60) * start.length);
    boolean converged = !first && !(top.value() - before > tolerance);
    return DoubleStream.concat(
            DoubleStream.of(top.value(), converged ? 1 : 0),
            Arrays.stream(coordinates.values(point.apply(top.point()))))
        .toArray();
  }

  private static Climb unpack(double[] packed) {
    return new Climb(Arrays.copyOfRange(packed, 2, packed.length), packed[0], packed[1] > 0);
  }

  /**
   * Sorts climbs, the highest first, by the hill that they are on. Equal heights do not tell, since
   * a model can be symmetric.
   */
  public static List<List<Climb>> byHill(
      Work work, Coordinates coordinates, Target target, List<Climb> climbs) {
    List<List<Climb>> hills = new ArrayList<>();
    for (Climb climb : climbs) {
      List<double[]> joined =
          work.each(
              "Comparing the maxima",
              hills.size(),
              (index, random, usage) ->
                  new double[] {
                    hasPass(
                            coordinates.height(target, usage),
                            coordinates.point(hills.get(index).get(0).values),
                            coordinates.point(climb.values))
                        ? 1
                        : 0
                  });
      int hill =
          IntStream.range(0, hills.size())
              .filter(index -> joined.get(index)[0] > 0)
              .findFirst()
              .orElse(hills.size());
      if (hill == hills.size()) {
        hills.add(new ArrayList<>());
      }
      hills.get(hill).add(climb);
    }
    return hills;
  }

  /**
   * Every way between two points crosses the plane halfway, so a valley parts them if all of that
   * plane is lower than both.
   */
  private static boolean hasPass(ToDoubleFunction<double[]> height, double[] one, double[] other) {
    RealVector way = new ArrayRealVector(MathArrays.ebeSubtract(other, one));
    RealVector middle = way.mapMultiply(0.5).add(new ArrayRealVector(one));
    double level = Math.min(height.applyAsDouble(one), height.applyAsDouble(other)) - VALLEY;
    if (height.applyAsDouble(middle.toArray()) >= level) {
      return true;
    }
    ToDoubleFunction<double[]> onPlane =
        coordinates -> {
          RealVector move = new ArrayRealVector(coordinates);
          return height.applyAsDouble(middle.add(move).subtract(move.projection(way)).toArray());
        };
    return one.length > 1
        && Simplex.maximize(
                    onPlane,
                    new double[one.length],
                    0.1 * way.getNorm(),
                    ROUGH,
                    100 + 60 * one.length)
                .value()
            >= level;
  }

  /** In the coordinates in which this was climbed. */
  public Curvature curvature(Work work, Coordinates coordinates, Target target) {
    double[] flat =
        work.each(
                "Measuring the curvature",
                1,
                (index, random, usage) ->
                    Stream.of(
                            Curvature.of(
                                    coordinates.height(target, usage), coordinates.point(values))
                                .matrix()
                                .getData())
                        .flatMapToDouble(DoubleStream::of)
                        .toArray())
            .get(0);
    return new Curvature(
        MatrixUtils.createRealMatrix(
            IntStream.range(0, values.length)
                .mapToObj(
                    row -> Arrays.copyOfRange(flat, row * values.length, (row + 1) * values.length))
                .toArray(double[][]::new)));
  }
}

package org.costate.fit.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;
import org.hipparchus.util.MathArrays;

/**
 * A polynomial through many noisy log-likelihoods near their maximum, which stands in for them
 * where a smooth function is needed. It is the response surface method: each round lays a cloud of
 * points around the last one's top.
 */
public final class Surface implements Target {
  private static final int MOST_ROUNDS = 15;

  /** The cloud's spread, in standard errors. */
  private static final double SPREAD = 1.3;

  /**
   * Beyond this many standard errors the cubic terms stop growing, and further out the surface
   * falls away.
   */
  private static final double TRUSTED = 3.5;

  /** Points this far below the best say nothing of the top. */
  private static final double DEEPEST = 15;

  private final Coordinates coordinates;
  private final double[] center;
  private final RealMatrix axes;
  private final RealMatrix inverse;
  private final List<int[]> terms = new ArrayList<>();
  private double[] coefficients = {};
  private double scatter = Double.NaN;
  private boolean settled;

  private Surface(Coordinates coordinates, double[] center, RealMatrix axes, boolean cubic) {
    this.coordinates = coordinates;
    this.center = center;
    this.axes = axes;
    inverse = Curvature.inverse(axes);
    terms.add(new int[0]);
    IntStream.range(0, center.length).forEach(one -> terms.add(new int[] {one}));
    for (int one = 0; one < center.length; one++) {
      for (int two = 0; two <= one; two++) {
        terms.add(new int[] {one, two});
        for (int three = 0; cubic && three <= two; three++) {
          terms.add(new int[] {one, two, three});
        }
      }
    }
  }

  /**
   * From a guess at the top and its curvature. There is none if too few points have a likelihood.
   */
  public static Optional<Surface> fit(
      Work work, Coordinates coordinates, Target noisy, double[] values, Curvature guess) {
    Surface surface = new Surface(coordinates, coordinates.point(values), guess.axes(), false);
    boolean settled = false;
    for (int round = 0; round < MOST_ROUNDS && !settled; round++) {
      Surface next =
          surface.regress(work, noisy, 100 + 10 * surface.terms.size())
              ? surface.next()
              : new Surface(coordinates, surface.center, surface.axes.scalarMultiply(0.4), false);
      double[] changes =
          new SingularValueDecomposition(surface.inverse.multiply(next.axes)).getSingularValues();
      settled =
          surface.standardized(next.center).getNorm() < 0.7
              && Arrays.stream(changes).allMatch(change -> change > 0.7 && change < 1.4);
      surface = next;
    }
    Surface last = new Surface(coordinates, surface.center, surface.axes, values.length <= 5);
    last.settled = settled;
    return last.regress(work, noisy, 500 + 30 * last.terms.size())
        ? Optional.of(last)
        : Optional.empty();
  }

  private RealVector standardized(double[] point) {
    return new ArrayRealVector(inverse.operate(MathArrays.ebeSubtract(point, center)));
  }

  private double[] features(double[] values) {
    RealVector place = standardized(coordinates.point(values));
    double held = Math.min(1, TRUSTED / place.getNorm());
    return terms.stream()
        .mapToDouble(
            term ->
                IntStream.of(term)
                    .mapToDouble(axis -> place.getEntry(axis) * (term.length == 3 ? held : 1))
                    .reduce(1, (one, other) -> one * other))
        .toArray();
  }

  private boolean regress(Work work, Target noisy, int points) {
    List<double[]> cloud =
        work.each(
            "Mapping the likelihood",
            points,
            (index, random, usage) -> {
              double[] move =
                  ZigguratSampler.NormalizedGaussian.of(random)
                      .samples(center.length)
                      .map(one -> one * SPREAD * Math.min(1, Math.sqrt(3.0 / center.length)))
                      .toArray();
              double[] values = coordinates.values(MathArrays.ebeAdd(center, axes.operate(move)));
              return DoubleStream.concat(
                      Arrays.stream(values),
                      DoubleStream.of(noisy.at(values, random.nextLong(), usage)))
                  .toArray();
            });
    int size = center.length;
    double[] sorted = cloud.stream().mapToDouble(row -> row[size]).sorted().toArray();
    List<double[]> kept =
        cloud.stream()
            .filter(
                row ->
                    Double.isFinite(row[size])
                        && row[size] >= Math.min(sorted[points - 1] - DEEPEST, sorted[points / 2]))
            .toList();
    if (kept.size() < 3 * terms.size()) {
      return false;
    }
    RealMatrix design =
        MatrixUtils.createRealMatrix(kept.stream().map(this::features).toArray(double[][]::new));
    RealVector heights = new ArrayRealVector(kept.stream().mapToDouble(row -> row[size]).toArray());
    RealVector solution = new SingularValueDecomposition(design).getSolver().solve(heights);
    coefficients = solution.toArray();
    scatter = design.operate(solution).getDistance(heights) / Math.sqrt(kept.size() - terms.size());
    return true;
  }

  /** A Newton step of at most two standard errors, with axes that grow at most threefold. */
  private Surface next() {
    RealMatrix bends = axes.transposeMultiply(axes).scalarMultiply(2);
    for (int term = 0; term < terms.size(); term++) {
      int[] pair = terms.get(term);
      if (pair.length == 2) {
        bends.addToEntry(pair[0], pair[1], -coefficients[term]);
        bends.addToEntry(pair[1], pair[0], -coefficients[term]);
      }
    }
    RealMatrix scaled =
        Curvature.scaledEigenvectors(bends, value -> 1 / Math.sqrt(Math.max(1.0 / 9, value)));
    RealVector step =
        scaled
            .multiplyTransposed(scaled)
            .operate(new ArrayRealVector(coefficients, 1, center.length));
    double[] moved =
        MathArrays.ebeAdd(
            center,
            axes.operate(step.mapMultiply(Math.min(1, 2 * SPREAD / step.getNorm())).toArray()));
    RealMatrix wider = axes.multiply(scaled);
    return new Surface(
        coordinates,
        coordinates.point(coordinates.values(moved)),
        Curvature.scaledEigenvectors(
            wider.multiplyTransposed(wider),
            variance -> Math.sqrt(Math.min(0.5, Math.abs(variance)))),
        false);
  }

  /** The standard deviation of the points around it. */
  public double scatter() {
    return scatter;
  }

  /** Whether its cloud came to rest. */
  public boolean isSettled() {
    return settled;
  }

  @Override
  public double at(double[] values, long seed, Usage usage) {
    double beyond = Math.max(0, standardized(coordinates.point(values)).getNorm() - TRUSTED - 1);
    return MathArrays.linearCombination(coefficients, features(values)) - beyond * beyond * beyond;
  }
}

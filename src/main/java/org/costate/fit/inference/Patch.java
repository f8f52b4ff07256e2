package org.costate.fit.inference;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;
import org.hipparchus.util.MathArrays;

/**
 * A polynomial through the noisy log-likelihoods within an ellipsoid, by least squares. Distances
 * are in the ellipsoid's axes, which aim at one standard error.
 */
final class Patch {
  /** Points this far below the best say nothing of the top. */
  private static final double DEEPEST = 15;

  /**
   * The axes grow or shrink by this power of the curvature. The full −1/2 would overshoot on a
   * curved ridge.
   */
  private static final double RESIZING = -0.35;

  /** A point and its log-likelihood. */
  record Sample(double[] point, double height) {}

  final double[] center;
  private final RealMatrix axes;
  private final RealMatrix inverse;
  private final double logVolume;
  private final double spread;
  private final double radius;

  /** About half of its own draws lie within this. */
  private final double inner;

  private double[] coefficients = {};
  private double scatter = Double.NaN;
  private int samples;

  Patch(double[] center, RealMatrix axes) {
    this.center = center;
    this.axes = axes;
    inverse = Curvature.inverse(axes);
    logVolume = Curvature.logVolume(axes);
    spread = 1.1 * Math.min(1, Math.sqrt(3.0 / center.length));
    radius = spread * (Math.sqrt(center.length) + 0.9);
    inner = spread * Math.sqrt(center.length - 0.55);
  }

  static int terms(int size) {
    return (size + 1) * (size + 2) / 2;
  }

  /** At least nine in ten lie within it. */
  double[] draw(UniformRandomProvider random) {
    return MathArrays.ebeAdd(
        center,
        axes.operate(
            ZigguratSampler.NormalizedGaussian.of(random)
                .samples(center.length)
                .map(one -> spread * one)
                .toArray()));
  }

  private double[] standardized(double[] point) {
    return inverse.operate(MathArrays.ebeSubtract(point, center));
  }

  /** Further out, the bend of a ridge can pass for a fall. */
  boolean isCenteredOn(double[] point) {
    return distance(point) < 0.3 * Math.sqrt(center.length);
  }

  private double distance(double[] point) {
    return MathArrays.safeNorm(standardized(point));
  }

  /**
   * The first so many: those of a quadratic, and then the cubic ones, which stop growing at its
   * edge.
   */
  private double[] features(double[] point, int terms) {
    double[] place = standardized(point);
    double[] features = new double[terms];
    int term = 0;
    features[term++] = 1;
    for (int one = 0; one < place.length; one++) {
      features[term++] = place[one];
      for (int two = 0; two <= one; two++) {
        features[term++] = place[one] * place[two];
      }
    }
    double held = Math.min(1, radius / MathArrays.safeNorm(place));
    for (int one = 0; term < terms; one++) {
      for (int two = 0; two <= one; two++) {
        for (int three = 0; three <= two; three++) {
          features[term++] = held * held * held * place[one] * place[two] * place[three];
        }
      }
    }
    return features;
  }

  /** It stays as it was, and gives false, if too few of the samples within it have a likelihood. */
  boolean fit(List<Sample> all) {
    List<Sample> within = all.stream().filter(one -> distance(one.point) <= radius).toList();
    samples = 2 * (int) within.stream().filter(one -> distance(one.point) < inner).count();
    double[] sorted = within.stream().mapToDouble(Sample::height).sorted().toArray();
    List<Sample> kept =
        within.stream()
            .filter(
                one ->
                    Double.isFinite(one.height)
                        && one.height
                            >= Math.min(
                                sorted[sorted.length - 1] - DEEPEST, sorted[sorted.length / 2]))
            .toList();
    int quadratic = terms(center.length);
    if (kept.size() < 2 * quadratic) {
      return false;
    }
    // Cubic terms take up the bend of a ridge, where there are samples enough for them.
    int cubic = quadratic * (center.length + 3) / 3;
    int terms = kept.size() >= 5 * cubic ? cubic : quadratic;
    RealMatrix design =
        MatrixUtils.createRealMatrix(
            kept.stream().map(one -> features(one.point, terms)).toArray(double[][]::new));
    RealVector heights = new ArrayRealVector(kept.stream().mapToDouble(Sample::height).toArray());
    RealVector solution = new SingularValueDecomposition(design).getSolver().solve(heights);
    coefficients = solution.toArray();
    scatter = design.operate(solution).getDistance(heights) / Math.sqrt(kept.size() - terms);
    return true;
  }

  /**
   * How many of its own draws the samples at the last fit were worth. Only the inner ones count,
   * since those of its neighbors crowd its edge.
   */
  int samples() {
    return samples;
  }

  /** The standard deviation of the samples around it. */
  double scatter() {
    return scatter;
  }

  /** Outside the ellipsoid it falls away, so that a search stays near the samples. */
  double at(double[] point) {
    double beyond = Math.max(0, distance(point) - radius);
    return MathArrays.linearCombination(coefficients, features(point, coefficients.length))
        - beyond * beyond * beyond;
  }

  /** How much it counts at a point, beside other patches. */
  double logWeight(double[] point) {
    double distance = distance(point);
    return -1.5 * distance * distance - logVolume;
  }

  /**
   * The size of the curvature along the axes. A prior precision of 2 keeps a flat direction within
   * the coordinates' own size.
   */
  private RealMatrix bends() {
    RealMatrix bends = MatrixUtils.createRealMatrix(center.length, center.length);
    for (int one = 0; one < center.length; one++) {
      for (int two = 0; two <= one; two++) {
        bends.addToEntry(one, two, coefficients[terms(one) + 1 + two]);
        bends.addToEntry(two, one, coefficients[terms(one) + 1 + two]);
      }
    }
    RealMatrix root = Curvature.scaledEigenvectors(bends, value -> Math.sqrt(Math.abs(value)));
    return root.multiplyTransposed(root).add(axes.transposeMultiply(axes).scalarMultiply(2));
  }

  /**
   * Whether it is neither so large that a quadratic will not do, nor so small that it sees only
   * noise.
   */
  boolean isWellSized() {
    RealMatrix bends = bends();
    return new SingularValueDecomposition(bends).getNorm() < 4
        && bends.getTrace() > 0.5 * center.length;
  }

  /** A patch around a point, with axes that suit this one's curvature. */
  Patch movedTo(double[] point) {
    return new Patch(
        point,
        axes.multiply(
            Curvature.scaledEigenvectors(
                bends(), value -> StrictMath.pow(Math.max(0.1, value), RESIZING))));
  }

  Patch shrunk() {
    return new Patch(center, axes.scalarMultiply(0.4));
  }
}

package org.costate.fit.inference;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.stat.correlation.Covariance;
import org.hipparchus.util.MathArrays;

/**
 * The two moves of the sampler: a jump to a Student's t around the posterior's center, and a random
 * walk of the same shape.
 *
 * @param axes as columns, each one standard deviation long
 * @param jumps the share of the moves that are jumps
 */
record Proposal(double[] center, RealMatrix axes, RealMatrix inverse, double jumps) {
  private static final int DEGREES = 5;

  Proposal(double[] center, RealMatrix axes, double jumps) {
    this(center, axes, Curvature.inverse(axes), jumps);
  }

  /** A little of the old shape stays, in case the chains have hardly moved. */
  Proposal fittedTo(List<double[]> points, double acceptedJumps) {
    int size = center.length;
    double[][] rows =
        points.stream().map(point -> Arrays.copyOf(point, size)).toArray(double[][]::new);
    RealMatrix covariance =
        new Covariance(rows)
            .getCovarianceMatrix()
            .add(axes.multiplyTransposed(axes).scalarMultiply(0.003));
    double[] mean =
        IntStream.range(0, size)
            .mapToDouble(
                place -> Stream.of(rows).mapToDouble(row -> row[place]).average().orElseThrow())
            .toArray();
    return new Proposal(
        mean,
        Curvature.scaledEigenvectors(covariance, variance -> Math.sqrt(Math.max(1e-24, variance))),
        Math.max(0.3, Math.min(0.9, 3 * acceptedJumps)));
  }

  private double[] gaussian(double scale, UniformRandomProvider random) {
    return axes.operate(
        ZigguratSampler.NormalizedGaussian.of(random)
            .samples(center.length)
            .map(one -> scale * one)
            .toArray());
  }

  double[] jump(UniformRandomProvider random) {
    double chiSquared =
        ZigguratSampler.NormalizedGaussian.of(random).samples(DEGREES).map(one -> one * one).sum();
    return MathArrays.ebeAdd(center, gaussian(Math.sqrt(DEGREES / chiSquared), random));
  }

  /** Of a jump, up to a constant. */
  double logDensity(double[] point) {
    double distance = MathArrays.safeNorm(inverse.operate(MathArrays.ebeSubtract(point, center)));
    return -(DEGREES + center.length) / 2.0 * StrictMath.log1p(distance * distance / DEGREES);
  }

  /**
   * Its length is spread around the best one for a normal posterior, so that none has to be tuned.
   */
  double[] step(UniformRandomProvider random) {
    return gaussian(
        2.6 / Math.sqrt(center.length) * StrictMath.pow(0.25, random.nextDouble()), random);
  }
}

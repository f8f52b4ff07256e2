package org.costate.fit.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.correlation.Covariance;
import org.hipparchus.util.MathArrays;

/**
 * The two moves of the sampler: a jump to a Student's t around one of the posterior's peaks, and a
 * random walk of the same shape. Neither depends on which peak a chain is at, so chains pass
 * between them.
 *
 * @param jumps the share of the moves that are jumps
 */
record Proposal(List<Part> parts, double jumps) {
  private static final int DEGREES = 5;

  /** The share of the moves that the peaks get alike, whatever their draws so far. */
  private static final double EVEN = 0.2;

  /**
   * The t of one peak.
   *
   * @param axes as columns, each one standard deviation long
   */
  record Part(
      double share, double[] center, RealMatrix axes, RealMatrix inverse, double logVolume) {
    Part(double share, double[] center, RealMatrix axes) {
      this(share, center, axes, Curvature.inverse(axes), Curvature.logVolume(axes));
    }

    /** A little of the old shape stays, in case the chains have hardly moved. */
    private Part fittedTo(List<double[]> points, double newShare) {
      int size = center.length;
      if (points.size() < 10 * size) {
        return new Part(newShare, center, axes);
      }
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
      return new Part(
          newShare,
          mean,
          Curvature.scaledEigenvectors(
              covariance, variance -> Math.sqrt(Math.max(1e-24, variance))));
    }

    private double[] gaussian(double scale, UniformRandomProvider random) {
      return axes.operate(
          ZigguratSampler.NormalizedGaussian.of(random)
              .samples(center.length)
              .map(one -> scale * one)
              .toArray());
    }

    private double logDensity(double[] row) {
      double distance =
          MathArrays.safeNorm(
              inverse.operate(MathArrays.ebeSubtract(Arrays.copyOf(row, center.length), center)));
      return StrictMath.log(share)
          - logVolume
          - (DEGREES + center.length) / 2.0 * StrictMath.log1p(distance * distance / DEGREES);
    }

    /**
     * Its length is spread around the best one for a normal posterior, so that none has to be
     * tuned.
     */
    double[] step(UniformRandomProvider random) {
      return gaussian(
          2.6 / Math.sqrt(center.length) * StrictMath.pow(0.25, random.nextDouble()), random);
    }
  }

  /** By peak, the rows that begin with a point of it. */
  List<List<double[]>> sort(List<double[]> rows) {
    List<List<double[]>> sorted =
        Stream.<List<double[]>>generate(ArrayList::new).limit(parts.size()).toList();
    rows.forEach(
        row ->
            sorted
                .get(
                    IntStream.range(0, parts.size())
                        .boxed()
                        .max(Comparator.comparingDouble(part -> parts.get(part).logDensity(row)))
                        .orElseThrow())
                .add(row));
    return sorted;
  }

  Proposal fittedTo(List<double[]> rows, double acceptedJumps) {
    List<List<double[]>> sorted = sort(rows);
    return new Proposal(
        IntStream.range(0, parts.size())
            .mapToObj(
                part ->
                    parts
                        .get(part)
                        .fittedTo(
                            sorted.get(part),
                            EVEN / parts.size()
                                + (1 - EVEN) * sorted.get(part).size() / rows.size()))
            .toList(),
        Math.max(0.3, Math.min(0.9, 3 * acceptedJumps)));
  }

  private Part pick(UniformRandomProvider random) {
    double left = parts.size() == 1 ? 0 : random.nextDouble();
    int part = 0;
    for (; part < parts.size() - 1 && left >= parts.get(part).share; part++) {
      left -= parts.get(part).share;
    }
    return parts.get(part);
  }

  double[] jump(UniformRandomProvider random) {
    Part part = pick(random);
    double chiSquared =
        ZigguratSampler.NormalizedGaussian.of(random).samples(DEGREES).map(one -> one * one).sum();
    return MathArrays.ebeAdd(part.center, part.gaussian(Math.sqrt(DEGREES / chiSquared), random));
  }

  /** Of a jump, up to a constant. */
  double logDensity(double[] point) {
    double[] logs = parts.stream().mapToDouble(part -> part.logDensity(point)).toArray();
    double highest = StatUtils.max(logs);
    return highest
        + StrictMath.log(Arrays.stream(logs).map(log -> StrictMath.exp(log - highest)).sum());
  }

  double[] step(UniformRandomProvider random) {
    return pick(random).step(random);
  }
}

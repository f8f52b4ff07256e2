package org.costate.fit.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.MathArrays;

/**
 * Stands in for a noisy log-likelihood where a smooth function is needed. It blends local
 * polynomial regressions. A maximum or an end of an interval counts only once the likelihood itself
 * has been sampled around it, so the surface follows a long or curved ridge.
 */
public final class Surface implements Target {

  private static final int MOST_SHRINKINGS = 4;

  private final Work work;
  private final Coordinates coordinates;
  private final Target noisy;
  private final List<Patch.Sample> samples = new ArrayList<>();
  private final List<Patch> patches = new ArrayList<>();

  /** The samples in a patch while the points are still moving, and in the end. */
  private final int few;

  private final int many;
  private double[] top;
  private boolean settled;

  private Surface(Work work, Coordinates coordinates, Target noisy, double[] top) {
    this.work = work;
    this.coordinates = coordinates;
    this.noisy = noisy;
    this.top = top;
    few = 20 + 5 * Patch.terms(top.length);
    many = 150 + 10 * Patch.terms(top.length);
  }

  /**
   * Finds the top from a guess at it and its curvature. There is no surface if too few points have
   * a likelihood.
   */
  public static Optional<Surface> fit(
      Work work, Coordinates coordinates, Target noisy, double[] values, Curvature guess) {
    Surface surface = new Surface(work, coordinates, noisy, values);
    double[] point = coordinates.point(values);
    double[] center = coordinates.straightened(point);
    RealMatrix axes = guess.axes();
    for (int axis = 0; axis < point.length; axis++) {
      axes.setColumn(
          axis,
          MathArrays.ebeSubtract(
              coordinates.straightened(MathArrays.ebeAdd(point, axes.getColumn(axis))), center));
    }
    // Two axes can fold onto each other at a bound, so each keeps a little length.
    RealMatrix covariance = axes.multiplyTransposed(axes);
    double least = 1e-6 * covariance.getTrace();
    if (!surface.lay(
        new Patch(
            center,
            Curvature.scaledEigenvectors(
                covariance, variance -> Math.sqrt(Math.max(least, variance)))),
        surface.few)) {
      return Optional.empty();
    }
    surface.settle(false);
    return Optional.of(surface);
  }

  /**
   * Samples the likelihood around the ends of the profiles' intervals too, until they stay where
   * they are.
   */
  public void extendToIntervals() {
    settle(true);
  }

  private void settle(boolean withIntervals) {
    int most = samples.size() + many * (withIntervals ? 8 + 8 * top.length : 16);
    settled = false;
    while (!settled && samples.size() < most) {
      List<double[]> points = landmarks(withIntervals);
      settled = covers(points, few) && covers(points, many);
    }
  }

  /** The top, and perhaps the ends of the intervals. */
  private List<double[]> landmarks(boolean withIntervals) {
    Climb climb = Climb.polish(work, coordinates, this, top);
    top = climb.values();
    List<double[]> points = new ArrayList<>(List.of(top));
    if (withIntervals) {
      List<Profile> profiles =
          Profile.all(work, coordinates, this, climb, climb.curvature(work, coordinates, this));
      if (Profile.highest(profiles).fall() < -Profile.HIGHER) {
        top = Profile.highest(profiles).values();
        return landmarks(true);
      }
      for (int place = 0; place < top.length; place++) {
        Profile profile = profiles.get(place);
        points.add(profile.at(profile.lower(), place).values());
        points.add(profile.at(profile.upper(), place).values());
      }
    }
    return points.stream().map(this::straight).toList();
  }

  /** Whether each point has a patch with so many samples. Those that have none get one. */
  private boolean covers(List<double[]> points, int wanted) {
    boolean covered = true;
    for (double[] point : points) {
      Patch nearest = nearest(point);
      boolean near = nearest.isCenteredOn(point);
      if (!(near && nearest.samples() >= wanted && nearest.isWellSized())) {
        covered = false;
        if (lay(nearest.movedTo(near ? nearest.center : point), wanted) && near) {
          patches.remove(nearest);
        }
      }
    }
    return covered;
  }

  private boolean lay(Patch first, int wanted) {
    Patch patch = first;
    for (int tries = 0; tries <= MOST_SHRINKINGS; tries++, patch = patch.shrunk()) {
      patch.fit(samples);
      sample(patch, Math.max(few, (int) (1.2 * (wanted - patch.samples()))));
      if (patch.fit(samples)) {
        patches.forEach(other -> other.fit(samples));
        patches.add(patch);
        return true;
      }
    }
    return false;
  }

  private void sample(Patch patch, int count) {
    int size = top.length;
    List<double[]> rows =
        work.each(
            "Mapping the likelihood",
            count,
            (index, random, usage) -> {
              double[] values =
                  Stream.<double[]>generate(() -> coordinates.turned(patch.draw(random)))
                      .limit(10_000)
                      .filter(point -> Arrays.stream(point).allMatch(Double::isFinite))
                      .findFirst()
                      .map(coordinates::values)
                      .orElse(top);
              return DoubleStream.concat(
                      Arrays.stream(values),
                      DoubleStream.of(noisy.at(values, random.nextLong(), usage)))
                  .toArray();
            });
    rows.forEach(row -> samples.add(new Patch.Sample(straight(row), row[size])));
  }

  private double[] straight(double[] values) {
    return coordinates.straightened(coordinates.point(values));
  }

  private Patch nearest(double[] point) {
    return patches.stream()
        .max(Comparator.comparingDouble(patch -> patch.logWeight(point)))
        .orElseThrow();
  }

  /** The values at which it is highest. */
  public double[] top() {
    return top;
  }

  /** The standard deviation of the samples around it, at the top. */
  public double scatter() {
    return nearest(straight(top)).scatter();
  }

  /** Whether the top and the intervals came to rest. */
  public boolean isSettled() {
    return settled;
  }

  @Override
  public double at(double[] values, long seed, Usage usage) {
    double[] point = straight(values);
    double[] logs = patches.stream().mapToDouble(patch -> patch.logWeight(point)).toArray();
    double highest = StatUtils.max(logs);
    double sum = 0;
    double weights = 0;
    for (int patch = 0; patch < logs.length; patch++) {
      double weight = StrictMath.exp(logs[patch] - highest);
      sum += weight * patches.get(patch).at(point);
      weights += weight;
    }
    return sum / weights;
  }
}

package org.costate.declared.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Steps on a whole path that learn from the steps before them. Each needs one sweep forward and one
 * back, whose cost grows with the square of the groups, where that of {@link NewtonStep} grows with
 * the cube. They need costs that are strictly convex. For one thread only.
 */
abstract class SecantSteps {
  /** With fewer compartments, Newton's steps are about as fast, and surer. */
  private static final int FEWEST_COMPARTMENTS = 16;

  private static final int MEMORY = 20;

  /** A change in all choices, by interval and then by choice, and what it did to their pulls. */
  record Secant(double[] move, double[] change) {}

  /** The oldest first. */
  final List<Secant> history = new ArrayList<>();

  private final Scheme scheme;
  private @Nullable Mesh mesh;

  /** A figure of one choice in one interval. */
  @FunctionalInterface
  interface Cell {
    double of(int interval, int choice);
  }

  SecantSteps(Scheme scheme) {
    this.scheme = scheme;
  }

  static boolean suit(Iterate path) {
    int choices = path.levels[0].length;
    return path.shares[0].length >= FEWEST_COMPARTMENTS
        && IntStream.range(0, choices)
            .allMatch(
                c ->
                    path.problem.range(c) == 0
                        || Arrays.stream(path.curvatures).filter(all -> all[c] < 0).count()
                            >= 0.9 * path.mesh.size);
  }

  /** The same path where no better one was found. */
  final Iterate from(Iterate path) {
    if (path.mesh != mesh) {
      history.clear();
      mesh = path.mesh;
    }
    return improve(path);
  }

  abstract Iterate improve(Iterate path);

  static double[] cells(Iterate path, Cell figure) {
    int choices = path.levels[0].length;
    double[] cells = new double[path.mesh.size * choices];
    for (int j = 0; j < path.mesh.size; j++) {
      for (int c = 0; c < choices; c++) {
        cells[j * choices + c] = figure.of(j, c);
      }
    }
    return cells;
  }

  /**
   * The size of a choice's own curvature. It is never so small that a slope would lead far beyond
   * the bounds.
   */
  static double stiffness(Iterate path, int j, int c) {
    return Math.max(
            Math.abs(path.curvatures[j][c]),
            path.problem.range(c) > 0
                ? 1e-3 * Math.abs(path.slopes[j][c]) / path.problem.range(c)
                : 0)
        + 1e-150;
  }

  static double dot(double[] one, double[] other) {
    double sum = 0;
    for (int cell = 0; cell < one.length; cell++) {
      sum += one[cell] * other[cell];
    }
    return sum;
  }

  static void add(double[] target, double factor, double[] source) {
    for (int cell = 0; cell < target.length; cell++) {
      target[cell] += factor * source[cell];
    }
  }

  void remember(Iterate before, Iterate after, double[] change) {
    history.add(
        new Secant(cells(before, (j, c) -> after.levels[j][c] - before.levels[j][c]), change));
    if (history.size() > MEMORY) {
      history.remove(0);
    }
  }

  /**
   * No choice moves by more than {@code reach} of its range. There is none where the mesh is too
   * coarse.
   */
  Optional<Iterate> moved(Iterate path, double[] moves, double reach) {
    Iterate next = new Iterate(path.problem, path.mesh);
    for (int j = 0; j < path.mesh.size; j++) {
      double[] levels = path.levels[j].clone();
      for (int c = 0; c < levels.length; c++) {
        double most = reach * path.problem.range(c);
        double move = moves[j * levels.length + c];
        levels[c] =
            path.mesh.bounds[j].clamp(
                c, levels[c] + (Double.isNaN(move) ? 0 : Math.max(-most, Math.min(most, move))));
      }
      if (!scheme.advance(next, j, levels, Scheme.guess(path, next, j))) {
        return Optional.empty();
      }
    }
    return scheme.finish(next) ? Optional.of(next) : Optional.empty();
  }
}

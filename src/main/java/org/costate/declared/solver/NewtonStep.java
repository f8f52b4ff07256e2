package org.costate.declared.solver;

import java.util.Arrays;
import java.util.Optional;
import org.costate.declared.model.Inputs;
import org.costate.formula.Program;
import org.costate.numerics.Elimination;

/**
 * One damped Newton step on a whole path, as in differential dynamic programming with bounds. A
 * Riccati sweep back in time gives each interval's slopes as a linear function of its shares and
 * choices; a sweep forward then follows the true dynamics under that feedback. The cost is linear
 * in the mesh. For one thread only.
 */
final class NewtonStep {
  private static final int MOST_SWEEPS = 40;

  private final Problem problem;
  private final Scheme scheme;
  private final CostateStep backward;
  private final Program.Evaluator derivatives;
  private final int n;
  private final int m;

  /** Linear functions have a column for each share, one for each choice, and a constant. */
  private final int width;

  private final double[] in;
  private final double[] matrix;
  private final double[] steps;
  private final double[] mean;
  private final double[] handedDown;
  private final double[] costates;

  /** The change in the next node's costates, by its shares and then a constant. */
  private final double[] riccati;

  private final double[] pulls;
  private final double[] moves;
  private final double[] small;
  private final double[] gains;

  /** By interval and choice, the damped slope as such a linear function. */
  private double[] slopes = new double[0];

  // The bounds in the interval at hand.
  private double[] min = new double[0];
  private double[] max = new double[0];

  NewtonStep(Problem problem, Scheme scheme) {
    this.problem = problem;
    this.scheme = scheme;
    backward = new CostateStep(problem, problem.viewpoint());
    derivatives =
        problem.equations().compiled.conditions(problem.viewpoint()).second().get().evaluator();
    n = problem.equations().states;
    m = problem.equations().choices;
    width = n + m + 1;
    in = problem.equations().inputs.empty();
    matrix = new double[n * n];
    steps = new double[n];
    mean = new double[n * width];
    handedDown = new double[n * width];
    costates = new double[n * width];
    riccati = new double[n * (n + 1)];
    pulls = new double[m];
    moves = new double[m];
    small = new double[m * m];
    gains = new double[m * n];
  }

  /**
   * {@code damping} is, by choice, the curvature of a penalty on moving it. There is none where a
   * sweep fails.
   */
  Optional<Iterate> from(Iterate path, double[] damping) {
    Mesh mesh = path.mesh;
    slopes = slopes.length < mesh.size * m * width ? new double[mesh.size * m * width] : slopes;
    Arrays.fill(riccati, 0);
    for (int j = mesh.size - 1; j >= 0; j--) {
      enter(mesh, j);
      linearize(path, j);
      damp(j * m * width, damping, path.levels[j]);
      if (!scheme.isStatic()) {
        stepBack(path, j);
      }
    }
    Iterate next = new Iterate(problem, mesh);
    for (int j = 0; j < mesh.size; j++) {
      enter(mesh, j);
      if (!stepForward(path, next, j)) {
        return Optional.empty();
      }
    }
    return scheme.finish(next) ? Optional.of(next) : Optional.empty();
  }

  private void enter(Mesh mesh, int j) {
    min = mesh.bounds[j].min();
    max = mesh.bounds[j].max();
  }

  private void linearize(Iterate path, int j) {
    Mesh mesh = path.mesh;
    Inputs inputs = problem.equations().inputs;
    inputs.fill(in, path.meanShares[j], path.levels[j], problem.start() + mesh.middle(j));
    System.arraycopy(path.meanCostates[j], 0, in, inputs.value(0), n);
    in[inputs.rounding()] = mesh.rounding;
    double[] out = derivatives.at(in);
    int both = n + m;
    Arrays.fill(mean, 0);
    for (int k = 0; k < n; k++) {
      double step = mesh.theta[j][k] * mesh.step[j];
      for (int l = 0; l < n; l++) {
        matrix[k * n + l] = (k == l ? 1 : 0) - step * out[k * both + l];
      }
      mean[k * width + k] = 1;
      for (int c = n; c < both; c++) {
        mean[k * width + c] = step * out[k * both + c];
      }
    }
    Elimination.solve(matrix, n, mean, width);
    backward.enter(mesh, j);
    handDown(mesh, j);
    Arrays.fill(costates, 0);
    int byCostates = (n + both) * both;
    for (int k = 0; k < n; k++) {
      steps[k] = backward.steps()[k];
      addDirectEffects(costates, k * width, out, (n + k) * both);
      for (int column = k * width; column < (k + 1) * width; column++) {
        costates[column] = handedDown[column] + steps[k] * costates[column];
      }
    }
    Elimination.implicit(matrix, steps, out, byCostates);
    Elimination.solve(matrix, n, costates, width);
    for (int c = 0; c < m; c++) {
      int row = (j * m + c) * width;
      Arrays.fill(slopes, row, row + width, 0);
      addDirectEffects(slopes, row, out, (2 * n + c) * both);
      for (int k = 0; k < n; k++) {
        add(slopes, row, out[byCostates + (n + c) * n + k], costates, k * width);
      }
      slopes[row + both] += path.slopes[j][c];
    }
  }

  /** The change in the next node's costates, by this interval's shares and choices. */
  private void handDown(Mesh mesh, int j) {
    Arrays.fill(handedDown, 0);
    for (int k = 0; k < n; k++) {
      for (int l = 0; l < n; l++) {
        double effect = backward.carried(k) * riccati[k * (n + 1) + l];
        add(handedDown, k * width, effect / mesh.theta[j][l], mean, l * width);
        handedDown[k * width + l] += effect * (1 - 1 / mesh.theta[j][l]);
      }
      handedDown[k * width + n + m] = backward.carried(k) * riccati[k * (n + 1) + n];
    }
  }

  /**
   * Adds the effects through the mean shares and the choices, whose derivatives begin at {@code
   * first}.
   */
  private void addDirectEffects(double[] target, int row, double[] out, int first) {
    for (int l = 0; l < n; l++) {
      add(target, row, out[first + l], mean, l * width);
    }
    for (int c = n; c < n + m; c++) {
      target[row + c] += out[first + c];
    }
  }

  private void add(double[] target, int row, double factor, double[] source, int from) {
    for (int column = 0; column < width && factor != 0; column++) {
      target[row + column] += factor * source[from + column];
    }
  }

  /**
   * Makes each slope fall in its own choice, alone and together with the other choices that are
   * free to move: a curvature or pivot of the wrong sign is reflected, and the damping is added.
   */
  private void damp(int first, double[] damping, double[] levels) {
    for (int c = 0; c < m; c++) {
      int row = first + c * width;
      slopes[row + n + c] = -Math.abs(slopes[row + n + c]) - damping[c];
      boolean held = levels[c] == (slopes[row + n + m] > 0 ? max[c] : min[c]);
      for (int other = 0; other < m; other++) {
        small[c * m + other] = held && other != c ? 0 : -slopes[row + n + other];
      }
    }
    for (int c = 0; c < m; c++) {
      double pivot = Math.abs(small[c * m + c] - damping[c]) + damping[c];
      slopes[first + c * width + n + c] -= pivot - small[c * m + c];
      for (int row = c + 1; row < m; row++) {
        for (int column = c + 1; column < m; column++) {
          small[row * m + column] -= small[row * m + c] * small[c * m + column] / pivot;
        }
      }
    }
  }

  /**
   * Projected Gauss-Seidel for the moves at which each slope is zero or its choice is at a bound.
   */
  private void solveMoves(int first, double[] levels) {
    Arrays.fill(moves, 0);
    boolean moving = true;
    for (int sweep = 0; moving && sweep < MOST_SWEEPS; sweep++) {
      moving = false;
      for (int c = 0; c < m; c++) {
        int row = first + c * width + n;
        double slope = pulls[c];
        for (int other = 0; other < m; other++) {
          slope += other == c || moves[other] == 0 ? 0 : slopes[row + other] * moves[other];
        }
        double move =
            problem.range(c) > 0
                ? Math.max(
                    min[c] - levels[c], Math.min(max[c] - levels[c], -slope / slopes[row + c]))
                : 0;
        moving |= m > 1 && Math.abs(move - moves[c]) > 1e-13 * problem.range(c);
        moves[c] = move;
      }
    }
  }

  private void stepBack(Iterate path, int j) {
    int first = j * m * width;
    double[] levels = path.levels[j];
    for (int c = 0; c < m; c++) {
      pulls[c] = slopes[first + c * width + n + m];
    }
    solveMoves(first, levels);
    for (int c = 0; c < m; c++) {
      boolean free = moves[c] > min[c] - levels[c] && moves[c] < max[c] - levels[c];
      for (int other = 0; other < m; other++) {
        small[c * m + other] = free ? -slopes[first + c * width + n + other] : c == other ? 1 : 0;
      }
      for (int k = 0; k < n; k++) {
        gains[c * n + k] = free ? slopes[first + c * width + k] : 0;
      }
    }
    Elimination.solve(small, m, gains, n);
    for (int k = 0; k < n; k++) {
      int row = k * width;
      for (int column = row; column < row + width; column++) {
        costates[column] = backward.atStart(k, costates[column], handedDown[column]);
      }
      for (int l = 0; l <= n; l++) {
        double sum = costates[row + (l < n ? l : n + m)];
        for (int c = 0; c < m; c++) {
          double response = l < n ? gains[c * n + l] : moves[c];
          sum += response == 0 ? 0 : costates[row + n + c] * response;
        }
        riccati[k * (n + 1) + l] = sum;
      }
    }
  }

  private boolean stepForward(Iterate path, Iterate next, int j) {
    int first = j * m * width;

    for (int c = 0; c < m; c++) {
      pulls[c] = slopes[first + c * width + n + m];
    }
    for (int k = 0; k < n; k++) {
      double was = path.shares[j][k];
      double now = next.shares[j][k];

      // A share that has grown many times over counts by its logarithm, which a linear model can
      // bear.
      double change =
          was > 0 && now > 2 * was ? was * (1 + 2 * Math.log(now / was / 2)) : now - was;
      for (int c = 0; c < m && change != 0; c++) {
        pulls[c] += slopes[first + c * width + k] * change;
      }
    }
    solveMoves(first, path.levels[j]);
    double[] levels = new double[m];
    for (int c = 0; c < m; c++) {
      levels[c] = path.mesh.bounds[j].clamp(c, path.levels[j][c] + moves[c]);
      if (Double.isNaN(levels[c])) {
        return false;
      }
    }
    return scheme.advance(next, j, levels, Scheme.guess(path, next, j));
  }
}

package org.costate.declared.solver;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.costate.core.model.State;
import org.costate.formula.Program;
import org.costate.numerics.ConvergenceException;

/**
 * Spreads a mesh so that each interval has about the same error: short where shares, values or
 * choices move fast, and long where discounting hides them. A second-order error goes with the cube
 * of an interval's length, so weights enter by their cube roots.
 */
final class MeshDesign {
  static final int MOST_INTERVALS = 60_000;

  /**
   * Over the fineness, how much shorter than its surroundings the mesh gets at a switch. Its error
   * is then of second order too.
   */
  private static final double SHARPEST = 1.5;

  private static final int FORCING_SAMPLES = 20_000;

  private final Problem problem;

  /** How far the formulas have moved with the time alone, at evenly spaced times. */
  private final double[] forcing;

  MeshDesign(Problem problem) {
    this.problem = problem;
    forcing = problem.equations().economy.dependsOnTime() ? forcing() : new double[2];
  }

  private double[] forcing() {
    Equations equations = problem.equations();
    Program.Evaluator dynamics = equations.dynamics.program().evaluator();
    double[] in = equations.inputs.empty();
    double[] shares = equations.economy.compartments().even();
    double[] levels =
        IntStream.range(0, equations.choices)
            .mapToDouble(choice -> equations.min[choice] + 0.4 * problem.range(choice))
            .toArray();
    double[][] seen = new double[shares.length + 1][FORCING_SAMPLES + 1];
    for (int sample = 0; sample <= FORCING_SAMPLES; sample++) {
      equations.inputs.fill(
          in, shares, levels, problem.start() + problem.span() * sample / FORCING_SAMPLES);
      double[] out = dynamics.at(in);
      for (int k = 0; k <= shares.length; k++) {
        seen[k][sample] = out[k];
      }
    }
    double[] moved = new double[FORCING_SAMPLES + 1];
    for (double[] series : seen) {
      DoubleSummaryStatistics range =
          Arrays.stream(series).filter(Double::isFinite).summaryStatistics();
      for (int sample = 1; sample <= FORCING_SAMPLES; sample++) {
        double move =
            2 * Math.abs(series[sample] - series[sample - 1]) / (range.getMax() - range.getMin());
        moved[sample] = move > moved[sample] && Double.isFinite(move) ? move : moved[sample];
      }
    }
    for (int sample = 1; sample <= FORCING_SAMPLES; sample++) {
      moved[sample] += moved[sample - 1];
    }
    return moved;
  }

  private double forcingAt(double time) {
    double place = time / problem.span() * (forcing.length - 1);
    int below = Math.min(forcing.length - 2, (int) place);
    return forcing[below] + (place - below) * (forcing[below + 1] - forcing[below]);
  }

  /** Intervals that grow from a fraction of the fastest time scale. */
  Mesh first() {
    DoubleStream.Builder nodes = DoubleStream.builder();
    double span = problem.span();
    double step =
        Math.max(
            1e-12 * span, Math.min(span / 30, 0.3 / problem.equations().economy.fastestRate()));
    for (double time = 0; time < span - step / 2; time += step) {
      nodes.add(time);
      step = Math.min(span / 30, 1.15 * step);
    }
    return new Mesh(problem, nodes.add(span).build().toArray());
  }

  /**
   * At each node of a path, the length that an interval should have. Error goes with the square of
   * {@code fineness}.
   */
  double[] lengths(Iterate path, double fineness) {
    Mesh mesh = path.mesh;
    int count = mesh.bounded();
    double[] density = density(path, SHARPEST / fineness);
    double[] lengths = new double[count + 1];
    Arrays.setAll(
        lengths,
        node ->
            fineness
                / Math.max(density[Math.max(0, node - 1)], density[Math.min(count - 1, node)]));
    // A linear choice can begin with an arc that is shorter than any interval, and yet matters.
    if (IntStream.range(0, path.levels[0].length)
        .anyMatch(c -> path.curvatures[0][c] == 0 && problem.range(c) > 0)) {
      lengths[0] *= fineness / SHARPEST;
    }
    // Neighbors differ little in length, since the feature that they resolve may move.
    for (int j = 0; j < count; j++) {
      lengths[j + 1] = Math.min(lengths[j + 1], lengths[j] + 2 * fineness * mesh.step[j]);
    }
    for (int j = count - 1; j >= 0; j--) {
      lengths[j] = Math.min(lengths[j], lengths[j + 1] + 2 * fineness * mesh.step[j]);
    }
    return lengths;
  }

  private double[] density(Iterate path, double sharpest) {
    double[] scales =
        IntStream.range(0, path.levels[0].length)
            .mapToDouble(c -> Math.min(path.flow(), path.typicalSlope(c)) + Double.MIN_NORMAL)
            .toArray();
    Mesh mesh = path.mesh;
    int count = mesh.bounded();
    double[] weights = new double[count];
    Arrays.setAll(weights, j -> Math.exp(-problem.discountRate() * mesh.times[j] / 3));
    double[] prevalence = new double[count + 1];
    Arrays.setAll(
        prevalence, node -> problem.equations().economy.split().prevalence(path.shares[node]));
    double[] importance = importance(prevalence, weights);
    double[] moves = stateMoves(path);
    double[] density = new double[count];
    for (int j = 0; j < count; j++) {
      double growth =
          prevalence[j] > 0 && prevalence[j + 1] > 0
              ? Math.abs(Math.log(prevalence[j + 1] / prevalence[j]))
              : 0;
      double smooth =
          weights[j]
                  * (moves[j]
                      + forcingAt(mesh.times[j + 1])
                      - forcingAt(mesh.times[j])
                      + mesh.step[j] * (problem.discountRate() + 2 / problem.span()))
              + 0.5 * importance[j] * growth;
      double jump = 0;
      for (int c = 0; c < path.levels[j].length; c++) {
        double level = path.smoothLevel(j, c);
        double swing =
            Math.abs(path.smoothLevel(Math.min(count - 1, j + 1), c) - level)
                + Math.abs(level - path.smoothLevel(Math.max(0, j - 1), c));
        if (swing > 0 && problem.range(c) > 0) {
          double turn =
              Math.abs(
                      path.slopes[Math.min(count - 1, j + 1)][c]
                          - path.slopes[Math.max(0, j - 1)][c])
                  * problem.range(c)
                  / 2;
          // A switch matters as much as its slope turns there, so chatter around indifference is
          // not chased.
          swing *=
              path.curvatures[j][c] == 0
                  ? Math.min(1, turn * weights[j] / (smooth * scales[c]))
                  : 1;
          jump =
              Math.max(
                  jump,
                  swing
                      / problem.range(c)
                      / 2
                      * Math.max(importance[j], weights[j] * Math.cbrt(path.mass(j, c))));
        }
      }
      density[j] = (smooth + Math.min(jump, sharpest * smooth)) / mesh.step[j];
    }
    return density;
  }

  /**
   * A relative error in prevalence lasts, so it matters as much as the highest prevalence that is
   * still to come.
   */
  private static double[] importance(double[] prevalence, double[] weights) {
    double[] importance = new double[weights.length + 1];
    for (int j = weights.length - 1; j >= 0; j--) {
      importance[j] =
          Math.max(
              importance[j + 1],
              weights[j] * Math.cbrt(Math.max(prevalence[j], prevalence[j + 1])));
    }
    double highest = importance[0] + Double.MIN_NORMAL;
    Arrays.setAll(importance, j -> importance[j] / highest);
    return importance;
  }

  /**
   * By interval, the largest change in a share over its range, or in a difference of values over
   * its size.
   */
  private double[] stateMoves(Iterate path) {
    int count = path.mesh.bounded();
    double[] moves = new double[count];
    double time = Arrays.stream(path.mesh.weight).sum();
    for (int k = 0; k < path.shares[0].length; k++) {
      int base = problem.equations().economy.compartments().susceptibleLike(k);
      double highest = Double.MIN_NORMAL;
      double usual = Double.MIN_NORMAL + 1e-9 * path.stake;
      for (int j = 0; j < count; j++) {
        highest = Math.max(highest, Math.max(path.shares[j][k], path.shares[j + 1][k]));
        usual +=
            path.mesh.weight[j]
                / time
                * Math.abs(path.meanCostates[j][k] - path.meanCostates[j][base]);
      }
      for (int j = 0; j < count; j++) {
        moves[j] =
            Math.max(moves[j], Math.abs(path.shares[j + 1][k] - path.shares[j][k]) / highest);
        double value = path.costates[j][k] - path.costates[j][base];
        double later = path.costates[j + 1][k] - path.costates[j + 1][base];
        boolean anticipated = problem.viewpoint() == Viewpoint.FORESIGHT && !problem.idle();
        moves[j] =
            anticipated
                ? Math.max(
                    moves[j], Math.abs(later - value) / (Math.abs(value) + Math.abs(later) + usual))
                : moves[j];
      }
    }
    return moves;
  }

  /**
   * On a singular arc the midpoint rule does not see a choice that alternates between intervals, so
   * nothing would settle it. A little more implicitness in the infected states does, and keeps the
   * order.
   */
  static void dampSingularArcs(Mesh mesh, Iterate earlier, double fineness, double dissipation) {
    List<State> states = earlier.problem.equations().economy.split().states();
    for (int j = 0; j < mesh.bounded(); j++) {
      int old = earlier.mesh.intervalAt(mesh.middle(j));
      int mixed = 0;
      for (int near = Math.max(0, old - 3);
          near <= Math.min(earlier.mesh.size - 1, old + 3);
          near++) {
        mixed += earlier.mixes(near, fineness) ? 1 : 0;
      }
      for (int k = 0; k < states.size() && mixed > 1; k++) {
        mesh.theta[j][k] =
            Math.max(
                mesh.theta[j][k],
                states.get(k).isInfected() ? Math.min(1, 0.5 + dissipation * fineness) : 0);
      }
    }
  }

  /** The largest ratio of an interval to the length that it should have. */
  static double coarseness(Mesh mesh, double[] lengths) {
    return IntStream.range(0, lengths.length - 1)
        .mapToDouble(j -> mesh.step[j] / Math.min(lengths[j], lengths[j + 1]))
        .max()
        .orElse(0);
  }

  /**
   * A mesh with these lengths, which are linear between the old nodes. They are stretched if it
   * would be too large.
   */
  Mesh fitted(Mesh old, double[] lengths) {
    double[] passed = new double[lengths.length];
    for (int j = 0; j + 1 < lengths.length; j++) {
      double slope = (lengths[j + 1] - lengths[j]) / old.step[j];
      passed[j + 1] =
          passed[j]
              + (Math.abs(slope) < 1e-9
                  ? old.step[j] / lengths[j]
                  : Math.log(lengths[j + 1] / lengths[j]) / slope);
    }
    double total = passed[lengths.length - 1];
    if (!Double.isFinite(total)) {
      throw new ConvergenceException("No mesh could be fitted to a path.");
    }
    double[] nodes = new double[(int) Math.min(MOST_INTERVALS, Math.ceil(total)) + 1];
    int j = 0;
    for (int node = 1; node < nodes.length - 1; node++) {
      double wanted = total * node / (nodes.length - 1);
      while (passed[j + 1] < wanted) {
        j++;
      }
      double slope = (lengths[j + 1] - lengths[j]) / old.step[j];
      double rest = wanted - passed[j];
      nodes[node] =
          old.times[j]
              + lengths[j] * (Math.abs(slope) < 1e-9 ? rest : Math.expm1(slope * rest) / slope);
    }
    nodes[nodes.length - 1] = problem.span();
    return new Mesh(problem, nodes);
  }
}

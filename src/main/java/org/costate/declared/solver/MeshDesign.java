package org.costate.declared.solver;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.costate.core.model.State;
import org.costate.declared.model.Declared;
import org.costate.declared.model.Forcing;
import org.costate.declared.model.TimeCells;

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

  /**
   * Beyond this many times the fastest rate, prevalence is rising from nothing through imports, and
   * an error in it does not grow.
   */
  private static final double STEEPEST = 10;

  /** A formula of t with a lower weight than this is not followed. */
  private static final double NEGLIGIBLE = 1e-3;

  private static final double WIDEST_ROUNDING = 0.2;

  private final Problem problem;

  private final Optional<Forcing> forcing;

  /** As far as they have been needed, and with the times of the economy. */
  private TimeCells cells;

  MeshDesign(Problem problem) {
    this.problem = problem;
    forcing =
        Optional.of(problem.equations().economy).filter(Declared::dependsOnTime).map(Forcing::new);
    cells = new TimeCells(new double[] {problem.start()}, new double[0]);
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
    return new Mesh(problem, nodes.add(span).build().toArray(), rounding(PathSolver.COARSEST));
  }

  /** Its effect on welfare is of the same order as the mesh's error. */
  private static double rounding(double fineness) {
    return WIDEST_ROUNDING * Math.pow(fineness / PathSolver.COARSEST, 2);
  }

  /**
   * The lengths that a path's intervals should have. Error goes with the square of {@code
   * fineness}.
   */
  MeshSpacing spacing(Iterate path, double fineness) {
    Mesh mesh = path.mesh;
    int count = mesh.bounded();
    double[] weights = new double[count];
    // Late cycles that the mesh steps over would make up most of the error, so they fade more
    // slowly.
    int root = forcing.isPresent() ? 4 : 3;
    Arrays.setAll(weights, j -> Math.exp(-problem.discountRate() * mesh.times[j] / root));
    double[] prevalence = new double[count + 1];
    Arrays.setAll(
        prevalence, node -> problem.equations().economy.split().prevalence(path.shares[node]));
    double[] importance = importance(prevalence, weights);
    double[] ofPath = density(path, weights, prevalence, importance, SHARPEST / fineness);
    double[] ofTime =
        forcing
            .map(known -> forcingWeights(known, path, weights, importance))
            .orElse(new double[count]);

    // The cells of the formulas join the path's nodes, so that a feature counts even where the path
    // has stepped over it.
    double[] times =
        DoubleStream.concat(
                Arrays.stream(mesh.times, 0, count + 1),
                Arrays.stream(cells.times())
                    .map(time -> time - problem.start())
                    .filter(time -> time < mesh.times[count]))
            .sorted()
            .toArray();
    int nodes = 1;
    for (double time : times) {
      if (time > times[nodes - 1]) {
        times[nodes++] = time;
      }
    }
    double[] lengths = new double[nodes];
    Arrays.fill(lengths, Double.POSITIVE_INFINITY);
    for (int node = 0; node + 1 < nodes; node++) {
      int j = mesh.intervalAt(times[node]);
      double density =
          ofPath[j]
              + (ofTime[j] > NEGLIGIBLE
                  ? 2
                      * ofTime[j]
                      * cells.speedAt(problem.start() + (times[node] + times[node + 1]) / 2)
                  : 0);
      lengths[node] = Math.min(lengths[node], fineness / density);
      lengths[node + 1] = fineness / density;
    }
    // A linear choice can begin with an arc that is shorter than any interval, and yet matters.
    if (IntStream.range(0, path.levels[0].length)
        .anyMatch(c -> path.curvatures[0][c] == 0 && problem.range(c) > 0)) {
      lengths[0] *= fineness / SHARPEST;
    }
    return MeshSpacing.graded(
        Arrays.copyOf(times, nodes), lengths, 2 * fineness, rounding(fineness));
  }

  /**
   * By interval, how much the formulas of t matter: as much as prevalence does, or as their effect
   * there beside their largest.
   */
  private double[] forcingWeights(
      Forcing known, Iterate path, double[] weights, double[] importance) {
    double[] times = path.mesh.times;
    double[][] effects = new double[weights.length][];
    Arrays.setAll(
        effects,
        j ->
            known.effects(
                path.meanShares[j],
                problem.start() + path.mesh.middle(j),
                problem.start() + times[j],
                problem.start() + times[j + 1]));
    double[] matter = Arrays.copyOf(importance, weights.length);
    for (int formula = 0; formula < effects[0].length; formula++) {
      double largest = Double.MIN_NORMAL;
      for (int j = 0; j < matter.length; j++) {
        largest =
            Double.isFinite(effects[j][formula])
                ? Math.max(largest, Math.pow(weights[j], 3) * effects[j][formula])
                : largest;
      }
      for (int j = 0; j < matter.length; j++) {
        matter[j] =
            Math.max(
                matter[j],
                weights[j]
                    * (effects[j][formula] < largest
                        ? Math.cbrt(effects[j][formula] / largest)
                        : 1));
      }
    }
    double needed =
        problem.start()
            + times[
                IntStream.range(0, matter.length)
                        .filter(j -> matter[j] > NEGLIGIBLE)
                        .max()
                        .orElse(-1)
                    + 1];
    if (needed > cells.times()[cells.moves().length]) {
      cells =
          known.cells(
              problem.start(),
              Math.min(problem.start() + problem.span(), 2 * needed - problem.start()));
    }
    return matter;
  }

  private double[] density(
      Iterate path, double[] weights, double[] prevalence, double[] importance, double sharpest) {
    double[] scales =
        IntStream.range(0, path.levels[0].length)
            .mapToDouble(c -> Math.min(path.flow(), path.typicalSlope(c)) + Double.MIN_NORMAL)
            .toArray();
    Mesh mesh = path.mesh;
    int count = mesh.bounded();
    double[] moves = stateMoves(path);
    double steepest = STEEPEST * problem.equations().economy.fastestRate();
    double[] density = new double[count];
    for (int j = 0; j < count; j++) {
      double growth =
          prevalence[j] > 0 && prevalence[j + 1] > 0
              ? Math.abs(
                  Math.min(steepest * mesh.step[j], Math.log(prevalence[j + 1] / prevalence[j])))
              : 0;
      double smooth =
          weights[j] * (moves[j] + mesh.step[j] * (problem.discountRate() + 2 / problem.span()))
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
        boolean anticipated = problem.viewpoint() == Viewpoint.FORESIGHT;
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
}

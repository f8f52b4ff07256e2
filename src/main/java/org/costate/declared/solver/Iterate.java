package org.costate.declared.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.costate.core.model.Compartments;
import org.costate.core.model.State;
import org.costate.declared.model.Declared;
import org.costate.numerics.Discounting;

/**
 * Choices on a mesh, with the shares that they lead to and the costates that go with both. Welfare
 * and costates count from the problem's {@link Baseline}.
 */
final class Iterate {
  final Problem problem;
  final Mesh mesh;

  // At the nodes.
  final double[][] shares;
  final double[][] costates;

  // Within the intervals.
  final double[][] levels;
  final double[][] meanShares;
  final double[][] meanCostates;
  final double[][] slopes;
  final double[][] curvatures;

  /** The flow of welfare in each interval. */
  final double[] gains;

  double welfare;

  /** Welfare with every gain and loss counted as positive. Tolerances are shares of it. */
  double stake;

  Iterate(Problem problem, Mesh mesh) {
    this.problem = problem;
    this.mesh = mesh;
    shares = new double[mesh.size + 1][];
    costates = new double[mesh.size + 1][];
    levels = new double[mesh.size][];
    gains = new double[mesh.size];
    meanShares = new double[mesh.size][];
    meanCostates = new double[mesh.size][];
    slopes = new double[mesh.size][];
    curvatures = new double[mesh.size][];
    shares[0] = problem.shares();
  }

  /** The share of the population that makes a choice in an interval. */
  double mass(int interval, int choice) {
    double mass = 0;
    List<State> among = problem.equations().economy.split().choices().get(choice).states();
    for (int place = 0; place < among.size(); place++) {
      mass += meanShares[interval][among.get(place).index()];
    }
    return mass;
  }

  /**
   * On a singular arc the midpoint rule leaves a choice free to alternate between intervals with no
   * effect. A binomial filter removes that, but not a jump in the choice's bounds.
   */
  double smoothLevel(int interval, int choice) {
    double level = levels[interval][choice];
    if (interval < 2 || interval + 2 >= mesh.bounded()) {
      return level;
    }
    double before = levels[interval - 1][choice];
    double after = levels[interval + 1][choice];
    boolean alternates =
        curvatures[interval][choice] == 0
            && (level - before) * (after - level) < 0
            && Arrays.equals(mesh.bounds[interval - 1].min(), mesh.bounds[interval + 1].min())
            && Arrays.equals(mesh.bounds[interval - 1].max(), mesh.bounds[interval + 1].max());
    return alternates ? (before + 2 * level + after) / 4 : level;
  }

  /** As {@link Piece#gains} lists them, with the baseline. */
  private double[] sourcesOfWelfare(int interval) {
    Declared economy = problem.equations().economy;
    double[] mean = meanShares[interval];
    double[] sources =
        Piece.gains(
            economy.split(),
            mean,
            economy.flows(mean, levels[interval], problem.start() + mesh.middle(interval)));
    // Where θ differs between states the mean shares do not add up, yet all receive the baseline.
    Compartments compartments = economy.compartments();
    double[] sums = new double[compartments.kinds()];
    double[] excess = new double[sums.length];
    for (int k = 0; k < mean.length; k++) {
      sums[compartments.kindOf(k)] += mean[k];
      excess[compartments.kindOf(k)] += mean[k] - shares[0][k];
    }
    for (int k = 0; k < mean.length; k++) {
      int kind = compartments.kindOf(k);
      sources[k] -=
          mean[k] == 0 ? 0 : problem.baseline().payoffs()[k] * mean[k] * excess[kind] / sums[kind];
    }
    return sources;
  }

  /** By kind, the sum of some values by compartment, weighted by the shares at the start. */
  double[] byKind(double[] values) {
    Compartments compartments = problem.equations().economy.compartments();
    double[] sums = new double[compartments.kinds()];
    for (int k = 0; k < values.length; k++) {
      sums[compartments.kindOf(k)] += shares[0][k] * values[k];
    }
    return sums;
  }

  List<Piece> pieces() {
    Declared economy = problem.equations().economy.without(Declared.Variant.UNIFORM);
    List<Piece> pieces = new ArrayList<>();
    for (int j = 0; j < mesh.size; j++) {
      int interval = j;
      double[] smooth = new double[economy.inputs().choices()];
      Arrays.setAll(smooth, c -> smoothLevel(interval, c % levels[interval].length));
      double to =
          j == mesh.size - 1 && problem.isFinite()
              ? economy.endsAt()
              : problem.start() + mesh.times[j + 1];
      boolean lastStatic = problem.viewpoint() == Viewpoint.STATIC && j == mesh.size - 1;
      pieces.add(
          new LinearPiece(
              economy,
              problem.start() + mesh.times[j],
              to,
              shares[j],
              shares[j + 1],
              problem.values(costates[j], mesh.times[j]),
              problem.values(costates[lastStatic ? j : j + 1], mesh.times[j + 1]),
              smooth,
              sourcesOfWelfare(j),
              mesh.rounding));
    }
    return pieces;
  }

  double shareAt(double time, int state) {
    int j = mesh.intervalAt(time);
    return shares[j][state]
        + (time - mesh.times[j]) / mesh.step[j] * (shares[j + 1][state] - shares[j][state]);
  }

  /** Without terminal values. */
  double welfareTo(double time) {
    int last = mesh.intervalAt(time);
    double sum =
        Math.exp(-problem.discountRate() * mesh.times[last])
            * Discounting.annuity(problem.discountRate(), time - mesh.times[last])
            * gains[last];
    for (int j = 0; j < last; j++) {
      sum += mesh.weight[j] * gains[j];
    }
    return sum;
  }

  /** All but those that are so late, and hold so little welfare, that they need not converge. */
  int intervalsThatCount() {
    int counted = mesh.size;
    double left = 0;
    while (problem.discountRate() * mesh.times[counted - 1] > Mesh.NEGLIGIBLE
        && (left += mesh.weight[counted - 1] * Math.abs(gains[counted - 1])) < 2e-6 * stake) {
      counted--;
    }
    return counted;
  }

  /** The discounted mean of a choice's slope across its whole range, among those who make it. */
  double typicalSlope(int choice) {
    double sum = 0;
    double weight = Double.MIN_NORMAL;
    for (int j = 0; j < mesh.size; j++) {
      weight += mesh.weight[j] * mass(j, choice);
      sum += mesh.weight[j] * mass(j, choice) * Math.abs(slopes[j][choice]) * problem.range(choice);
    }
    return sum / weight;
  }

  /** The mean flow of what is at stake. */
  double flow() {
    return stake / Discounting.annuity(problem.discountRate(), mesh.times[mesh.size]);
  }

  /** Whether agents are all but indifferent about a choice with a linear payoff, in an interval. */
  boolean mixes(int interval, double fineness) {
    for (int c = 0; c < levels[interval].length; c++) {
      if (curvatures[interval][c] == 0
          && problem.range(c) > 0
          && (Math.abs(slopes[interval][c]) * problem.range(c) < 0.3 * fineness * flow()
              || (levels[interval][c] > mesh.bounds[interval].min()[c]
                  && levels[interval][c] < mesh.bounds[interval].max()[c]))) {
        return true;
      }
    }
    return false;
  }

  /** The mean of each choice between two times. */
  double[] meanLevels(double from, double to) {
    int first = mesh.intervalAt(from);
    if (mesh.times[first + 1] >= to || first == mesh.size - 1) {
      return levels[first].clone();
    }
    double[] mean = new double[levels[first].length];
    for (int j = first; j < mesh.size && mesh.times[j] < to; j++) {
      double share =
          (Math.min(to, mesh.times[j + 1]) - Math.max(from, mesh.times[j])) / (to - from);
      for (int choice = 0; choice < mean.length; choice++) {
        mean[choice] += share * levels[j][choice];
      }
    }
    return mean;
  }

  /**
   * The largest, over the states, of the discounted gap between two paths as a share of their sum.
   */
  double distanceTo(Iterate other) {
    double[] gaps = new double[shares[0].length];
    double[] sums = new double[gaps.length];
    for (int j = 0; j < mesh.bounded(); j++) {
      for (int state = 0; state < gaps.length; state++) {
        double theirs = other.shareAt(mesh.middle(j), state);
        gaps[state] += mesh.weight[j] * Math.abs(meanShares[j][state] - theirs);
        sums[state] += mesh.weight[j] * (meanShares[j][state] + theirs);
      }
    }
    return IntStream.range(0, gaps.length)
        .mapToDouble(state -> sums[state] > 0 ? gaps[state] / sums[state] : 0)
        .max()
        .orElse(0);
  }

  /**
   * Whether it has the other's mesh, and no share that matters differs by more than a factor of 2.
   * That mesh then suits both.
   */
  boolean resembles(Iterate other) {
    boolean alike = Arrays.equals(mesh.times, other.mesh.times);
    for (int j = 0; alike && j < mesh.size; j++) {
      for (int state = 0; state < shares[j].length; state++) {
        alike &=
            Math.max(shares[j][state], other.shares[j][state])
                <= 2 * Math.min(shares[j][state], other.shares[j][state]) + 1e-6;
      }
    }
    return alike;
  }

  /**
   * The discounted gain from moving each choice to its best level, under a penalty on its distance
   * from {@code anchor}.
   */
  double gap(Iterate anchor, double[] penalty) {
    double gap = 0;
    int counted = anchor.intervalsThatCount();
    for (int j = 0; j < counted; j++) {
      for (int c = 0; c < penalty.length; c++) {
        double level = levels[j][c];
        double slope = slopes[j][c] - penalty[c] * (level - anchor.levels[j][c]);
        double curvature = Math.max(0, -curvatures[j][c]) + penalty[c];
        double move = slope == 0 ? 0 : mesh.bounds[j].clamp(c, level + slope / curvature) - level;
        gap += move == 0 ? 0 : mesh.weight[j] * mass(j, c) * move * (slope - curvature * move / 2);
      }
    }
    return gap;
  }

  double gap() {
    return gap(this, new double[levels[0].length]);
  }
}

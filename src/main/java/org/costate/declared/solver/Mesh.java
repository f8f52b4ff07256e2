package org.costate.declared.solver;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.costate.formula.Rounding;
import org.costate.numerics.Box;
import org.costate.numerics.Discounting;

/**
 * The intervals of time, on each of which the choices are constant. Times count from the problem's
 * start. An endless last interval is one backward Euler step of length 1/ρ, which gives the exact
 * discounted mean of a linear chain.
 */
final class Mesh {
  /**
   * After this many times 1/ρ a path hardly counts, and its steps are made safe rather than
   * accurate.
   */
  static final double NEGLIGIBLE = 15;

  final int size;

  /** One more than there are intervals. */
  final double[] times;

  final double[] step;

  /** The integral of the discount factor over each interval. */
  final double[] weight;

  /** The mean discount factor of each interval over that at its start. */
  final double[] entering;

  /** The factor at its end over that mean. */
  final double[] leaving;

  /**
   * By interval and state, how implicit the step is: ½ for the midpoint rule, and more for a fast
   * state.
   */
  final double[][] theta;

  final Box[] bounds;

  /**
   * The width of the {@link Rounding} of kinks. It falls with the intervals, so refinement measures
   * its error too.
   */
  final double rounding;

  /**
   * {@code given} nodes run from 0 to the problem's span. Each announced change becomes a node too.
   */
  Mesh(Problem problem, double[] given) {
    this(problem, given, 0);
  }

  Mesh(Problem problem, double[] given, double rounding) {
    this.rounding = rounding;
    double[] nodes = withAnnouncements(problem, given);
    double rate = problem.discountRate();
    size = problem.isFinite() ? nodes.length - 1 : nodes.length;
    times = Arrays.copyOf(nodes, size + 1);
    times[size] = problem.isFinite() ? times[size] : Double.POSITIVE_INFINITY;
    step = new double[size];
    bounds = new Box[size];
    weight = new double[size];
    entering = new double[size];
    leaving = new double[size];
    theta = new double[size][problem.shares().length];
    for (int j = 0; j < size; j++) {
      Arrays.fill(theta[j], isEndless(j) || rate * times[j] > NEGLIGIBLE ? 1 : 0.5);
      step[j] = isEndless(j) ? 1 / rate : times[j + 1] - times[j];
      entering[j] = isEndless(j) ? 1 : Discounting.annuity(rate, step[j]) / step[j];
      leaving[j] = isEndless(j) ? 0 : Math.exp(-rate * step[j]) / entering[j];
      bounds[j] = problem.equations().boundsAt(problem.start() + middle(j));
      weight[j] = Math.exp(-rate * times[j]) * entering[j] * step[j];
    }
  }

  private static double[] withAnnouncements(Problem problem, double[] given) {
    double end = given[given.length - 1];
    double[] changes =
        Arrays.stream(problem.equations().economy.schedule().changes())
            .map(time -> time - problem.start())
            .filter(time -> time > 1e-12 * end && time < end * (1 - 1e-12))
            .toArray();
    return changes.length == 0
        ? given
        : DoubleStream.concat(
                Arrays.stream(changes),
                Arrays.stream(given)
                    .filter(
                        node ->
                            Arrays.stream(changes)
                                .allMatch(change -> Math.abs(node - change) > 1e-13 * end)))
            .sorted()
            .toArray();
  }

  boolean isEndless(int interval) {
    return times[interval + 1] == Double.POSITIVE_INFINITY;
  }

  /** The number of intervals that have an end. */
  int bounded() {
    return isEndless(size - 1) ? size - 1 : size;
  }

  double middle(int interval) {
    return times[interval] + step[interval] / 2;
  }

  int intervalAt(double time) {
    int found = Arrays.binarySearch(times, time);
    return Math.max(0, Math.min(size - 1, found >= 0 ? found : -found - 2));
  }
}

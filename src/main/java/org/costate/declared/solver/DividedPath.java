package org.costate.declared.solver;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.costate.core.model.Exploitability;
import org.costate.declared.model.Division;

/**
 * A path on which kinds are divided among strategies. Its economy's own shares may be stale, since
 * only those of the start enter the equations.
 */
record DividedPath(Division division, PathSolver.Found found) {
  /** Strategies whose choices differ by less than this part of their range, on average, are one. */
  private static final double ALIKE = 1e-4;

  Iterate path() {
    return found.path();
  }

  double share(int strategy) {
    return division.strategies().get(strategy).share();
  }

  IntStream strategies(int kind) {
    return IntStream.range(0, division.strategies().size())
        .filter(strategy -> division.kindOf(strategy) == kind);
  }

  /** By strategy, its value per head of those who follow it, times its kind's share. */
  double[] values() {
    double[] values = path().byKind(path().costates[0]);
    Arrays.setAll(values, strategy -> values[strategy] / share(strategy));
    return values;
  }

  /** What one agent gains by taking the best of its kind's strategies. */
  double regret() {
    double[] values = values();
    return IntStream.range(0, values.length)
        .mapToDouble(
            strategy ->
                share(strategy)
                    * (strategies(division.kindOf(strategy))
                            .mapToDouble(other -> values[other])
                            .max()
                            .orElseThrow()
                        - values[strategy]))
        .sum();
  }

  /** The first strategy of the same kind, which takes what the others leave. */
  int first(int strategy) {
    return strategies(division.kindOf(strategy)).findFirst().orElseThrow();
  }

  double[] advantages(int[] free) {
    double[] values = values();
    return IntStream.of(free)
        .mapToDouble(strategy -> values[strategy] - values[first(strategy)])
        .toArray();
  }

  boolean isBalanced() {
    return regret() <= Exploitability.CERTIFIED_BELOW / 20 * path().stake;
  }

  /** All strategies but the first of each kind. */
  int[] free() {
    return IntStream.range(0, division.strategies().size())
        .filter(strategy -> first(strategy) != strategy)
        .toArray();
  }

  /** Whether it has become an earlier strategy of its kind. */
  boolean repeats(int strategy) {
    return strategies(division.kindOf(strategy))
        .anyMatch(other -> other < strategy && distance(strategy, other) < ALIKE);
  }

  double distance(int one, int other) {
    Iterate path = path();
    int each = path.problem.equations().economy.structure().choices().size();
    double apart = 0;
    double weight = Double.MIN_NORMAL;
    for (int j = 0; j < path.mesh.size; j++) {
      for (int c = 0; c < each; c++) {
        double own =
            path.mesh.weight[j] * (path.mass(j, one * each + c) + path.mass(j, other * each + c));
        weight += own;
        apart +=
            own
                * Math.abs(path.levels[j][one * each + c] - path.levels[j][other * each + c])
                / (path.problem.range(one * each + c) + Double.MIN_NORMAL);
      }
    }
    return apart / weight;
  }
}

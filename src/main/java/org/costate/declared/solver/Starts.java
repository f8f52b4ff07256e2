package org.costate.declared.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.declared.model.DeclaredFlows;

/** The constant choices from which a {@link Search} starts. */
final class Starts {
  private Starts() {}

  /**
   * The defaults, and the corners that push prevalence down and up the most. Static agents have one
   * path only.
   */
  static List<double[]> of(Problem problem) {
    Equations equations = problem.equations();
    double[] idle = equations.idle(problem.start());
    if (problem.viewpoint() == Viewpoint.STATIC) {
      return List.of(idle);
    }
    double[] low = idle.clone();
    double[] high = idle.clone();
    double[] middle = idle.clone();
    for (int c = 0; c < idle.length; c++) {
      double effect = growth(problem, c, equations.max[c]) - growth(problem, c, equations.min[c]);
      low[c] = effect > 0 ? equations.min[c] : equations.max[c];
      high[c] = effect > 0 ? equations.max[c] : equations.min[c];
      middle[c] = (low[c] + high[c]) / 2;
    }
    List<double[]> wanted = new ArrayList<>(List.of(idle, low, high));
    if (problem.viewpoint() == Viewpoint.PLANNER) {
      wanted.add(middle);
      // Instruments can be rivals, each with a local optimum of its own.
      int instruments = equations.economy.structure().choices().size();
      IntStream.range(0, instruments > 1 ? instruments : 0)
          .forEach(
              one ->
                  Stream.of(idle, middle)
                      .forEach(
                          others ->
                              wanted.add(
                                  IntStream.range(0, idle.length)
                                      .mapToDouble(
                                          c ->
                                              c % instruments == one
                                                  ? low[c]
                                                  : (3 * idle[c] + others[c]) / 4)
                                      .toArray())));
    }
    List<double[]> starts = new ArrayList<>();
    for (double[] start : wanted) {
      if (starts.stream().noneMatch(earlier -> Arrays.equals(earlier, start))) {
        starts.add(start);
      }
    }
    return starts;
  }

  /** How fast prevalence grows with the states equally filled, and one choice at this level. */
  private static double growth(Problem problem, int choice, double level) {
    Equations equations = problem.equations();
    double[] levels = equations.idle(problem.start());
    levels[choice] = level;
    DeclaredFlows flows =
        equations.economy.flows(equations.economy.compartments().even(), levels, problem.start());
    return equations.economy.split().transitions().stream()
        .mapToDouble(
            move ->
                flows.rate(move)
                    * ((move.to().isInfected() ? 1 : 0) - (move.from().isInfected() ? 1 : 0)))
        .sum();
  }
}

package org.costate.fit.likelihood;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.costate.core.experiment.MeanFieldSolver;
import org.costate.core.model.Transition;
import org.costate.core.scenario.Scenario;
import org.costate.fit.spec.Quantity;

/** Reads quantities off a mean field. For one thread only. */
final class MeanFieldReader {
  private final Scenario scenario;
  private final MeanFieldSolver.Solved solved;
  private final double size;
  private final Map<Quantity, int[]> members = new HashMap<>();

  MeanFieldReader(Scenario scenario, MeanFieldSolver.Solved solved) {
    this.scenario = scenario;
    this.solved = solved;
    size = scenario.population().size();
  }

  double read(Quantity quantity, double from, double to) {
    int[] own = members.computeIfAbsent(quantity, any -> quantity.members(scenario));
    if (quantity.kind() == Quantity.Kind.NEW) {
      return moves(own, from, to);
    }
    if (quantity.kind() == Quantity.Kind.MEAN) {
      return solved.meanAt(to, quantity.first(), quantity.kinds(scenario));
    }
    double[] shares = solved.sharesAt(to);
    return size * IntStream.of(own).mapToDouble(part -> shares[part]).sum();
  }

  /** The number of these split transitions between two times. */
  double moves(int[] numbers, double from, double to) {
    List<Transition> all = scenario.population().compartments().split().transitions();
    return size * solved.moves(IntStream.of(numbers).mapToObj(all::get).toList(), from, to);
  }
}

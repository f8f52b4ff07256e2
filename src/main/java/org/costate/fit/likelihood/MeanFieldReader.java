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
  private final Map<Quantity, List<Transition>> counted = new HashMap<>();

  MeanFieldReader(Scenario scenario, MeanFieldSolver.Solved solved) {
    this.scenario = scenario;
    this.solved = solved;
    size = scenario.population().size();
  }

  double read(Quantity quantity, double from, double to) {
    if (quantity.kind() == Quantity.Kind.NEW) {
      return size * solved.moves(counted.computeIfAbsent(quantity, this::transitions), from, to);
    }
    if (quantity.kind() == Quantity.Kind.MEAN) {
      return solved.meanAt(to, quantity.first(), quantity.kinds(scenario));
    }
    double[] shares = solved.sharesAt(to);
    double sum = 0;
    for (int part : members.computeIfAbsent(quantity, any -> quantity.members(scenario))) {
      sum += shares[part];
    }
    return size * sum;
  }

  private List<Transition> transitions(Quantity quantity) {
    return IntStream.of(quantity.members(scenario))
        .mapToObj(scenario.population().compartments().split().transitions()::get)
        .toList();
  }
}

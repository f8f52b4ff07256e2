package org.costate.fit.likelihood;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.costate.core.experiment.MeanFieldSolver;
import org.costate.core.model.Transition;
import org.costate.fit.spec.Quantity;
import org.costate.fit.spec.Trial;

/** Reads quantities off a mean field. For one thread only. */
final class MeanFieldReader {
  private final Trial trial;
  private final MeanFieldSolver.Solved solved;
  private final double size;
  private final Map<Quantity, Members> members = new HashMap<>();

  MeanFieldReader(Trial trial, MeanFieldSolver.Solved solved) {
    this.trial = trial;
    this.solved = solved;
    size = trial.scenario().population().size();
  }

  double read(Quantity quantity, double from, double to) {
    if (quantity.kind() == Quantity.Kind.MEAN) {
      return solved.meanAt(to, quantity.first(), quantity.kinds(trial.scenario()));
    }
    Members own = members.computeIfAbsent(quantity, any -> Members.of(trial, quantity));
    if (quantity.kind() == Quantity.Kind.COUNT) {
      return size * own.sum(solved.sharesAt(to), trial.eraAt(to));
    }
    double[] starts = trial.eraTimes();
    double sum = 0;
    for (int era = trial.eraAt(from); era < starts.length && starts[era] < to; era++) {
      sum +=
          moves(
              own,
              era,
              Math.max(from, starts[era]),
              era + 1 < starts.length ? Math.min(to, starts[era + 1]) : to);
    }
    return size * sum;
  }

  /** Moves of the same weight are integrated together. */
  private double moves(Members own, int era, double from, double to) {
    List<Transition> all = trial.scenario().population().compartments().split().transitions();
    Map<Double, List<Transition>> byWeight = new TreeMap<>();
    for (int place = 0; place < own.numbers().length; place++) {
      byWeight
          .computeIfAbsent(own.weights()[era][place], any -> new ArrayList<>())
          .add(all.get(own.numbers()[place]));
    }
    return byWeight.entrySet().stream()
        .mapToDouble(alike -> alike.getKey() * solved.moves(alike.getValue(), from, to))
        .sum();
  }
}

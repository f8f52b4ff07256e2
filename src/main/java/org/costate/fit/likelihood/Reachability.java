package org.costate.fit.likelihood;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.costate.core.model.Compartments;
import org.costate.core.model.Transition;
import org.costate.fit.spec.Measurement;
import org.costate.fit.spec.Noise;
import org.costate.fit.spec.Quantity;

/**
 * Tells the states from which the exact observations of the next stop can still be met. A tally
 * only rises. So does the count of some states that nobody leaves, and that of some which nobody
 * enters only falls.
 */
final class Reachability implements Predicate<double[]> {
  private static final int MOST_STATES = 8;

  /** The sum of these cells, times the sign, must stay at most the limit. */
  private record Bound(int[] cells, int sign, double limit) {}

  private final List<Bound> bounds = new ArrayList<>();

  Reachability(Stops stops, Stops.Stop stop) {
    Compartments compartments = stops.trial.scenario().population().compartments();
    SortedMap<Integer, Double> observed = new TreeMap<>();
    for (Stops.Sight sight : stop.sights()) {
      Measurement measurement = stops.series(sight).measurement();
      Quantity quantity = measurement.quantities().get(0);
      boolean pins = measurement.noise() == Noise.EXACT && measurement.isBare();
      if (pins && quantity.kind() == Quantity.Kind.NEW) {
        bounds.add(
            new Bound(
                new int[] {compartments.size() + stops.tally(sight)}, 1, sight.point().value()));
      } else if (pins
          && quantity.kind() == Quantity.Kind.COUNT
          && quantity.group().isEmpty()
          && observed.size() < MOST_STATES) {
        observed.put(quantity.first(), sight.point().value());
      }
    }
    List<Integer> states = List.copyOf(observed.keySet());
    for (int subset = 1; subset < 1 << states.size(); subset++) {
      int chosen = subset;
      IntPredicate within =
          state -> states.contains(state) && (chosen >> states.indexOf(state) & 1) == 1;
      int[] cells =
          IntStream.range(0, compartments.size())
              .filter(part -> within.test(compartments.stateOf(part).index()))
              .toArray();
      double count =
          observed.entrySet().stream()
              .filter(state -> within.test(state.getKey()))
              .mapToDouble(Map.Entry::getValue)
              .sum();
      List<Transition> crossing =
          compartments.pooled().transitions().stream()
              .filter(move -> within.test(move.from().index()) != within.test(move.to().index()))
              .toList();
      for (int sign : new int[] {-1, 1}) {
        if (crossing.stream().allMatch(move -> within.test(move.to().index()) == (sign > 0))) {
          bounds.add(new Bound(cells, sign, sign * count));
        }
      }
    }
  }

  @Override
  public boolean test(double[] state) {
    for (Bound bound : bounds) {
      double sum = 0;
      for (int cell : bound.cells) {
        sum += state[cell];
      }
      if (bound.sign * sum > bound.limit) {
        return false;
      }
    }
    return true;
  }
}

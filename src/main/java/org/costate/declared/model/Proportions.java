package org.costate.declared.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.costate.core.model.State;

/** Divides people among states. */
public final class Proportions {
  private Proportions() {}

  /** By the first of some weights that any of the states has. Those with no weight are left out. */
  public static Map<State, Double> ofFirst(
      List<State> states, List<ToDoubleFunction<State>> weights) {
    Map<State, Double> shares = new LinkedHashMap<>();
    for (ToDoubleFunction<State> weight : weights) {
      List<State> some = states.stream().filter(state -> weight.applyAsDouble(state) > 0).toList();
      double sum = some.stream().mapToDouble(weight).sum();
      if (shares.isEmpty() && Double.isFinite(sum)) {
        some.forEach(state -> shares.put(state, weight.applyAsDouble(state) / sum));
      }
    }
    return shares;
  }
}

package org.costate.theory.declared;

import org.costate.model.State;
import org.costate.model.Structure;
import org.costate.model.Transition;
import org.costate.model.declared.DeclaredFlows;

/** The values of the states to one agent whose flows are given. */
final class AgentValues {
  private AgentValues() {}

  /** Solves V = values + steps·H(V), in place. With no values and steps of 1/ρ, that is ρV = H. */
  static void step(Structure structure, DeclaredFlows flows, double[] steps, double[] values) {
    int n = values.length;
    double[] matrix = new double[n * n];
    for (int k = 0; k < n; k++) {
      State state = structure.states().get(k);
      matrix[k * n + k] = 1;
      values[k] += steps[k] * (flows.payoff(state) + flows.transfer(state));
    }
    for (Transition move : structure.transitions()) {
      int from = move.from().index();
      double chance = steps[from] * flows.rate(move);
      matrix[from * n + from] += chance;
      matrix[from * n + move.to().index()] -= chance;
      values[from] -= chance * flows.cost(move);
    }
    Elimination.solve(matrix, n, values, 1);
  }
}

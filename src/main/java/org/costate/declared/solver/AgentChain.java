package org.costate.declared.solver;

import java.util.stream.IntStream;
import org.costate.core.model.Compartments;
import org.costate.core.model.State;
import org.costate.core.model.Structure;
import org.costate.core.model.Transition;
import org.costate.declared.model.DeclaredFlows;

/**
 * The Markov chain of one agent whose flows are given: its values, and its chance of each state.
 */
final class AgentChain {
  private final Structure structure;
  private final SparseSystem backward;
  private final SparseSystem forward;

  AgentChain(Compartments compartments) {
    structure = compartments.split();
    int[] origins =
        structure.transitions().stream()
            .flatMapToInt(move -> IntStream.of(move.from().index(), move.from().index()))
            .toArray();
    int[] ends =
        structure.transitions().stream()
            .flatMapToInt(move -> IntStream.of(move.from().index(), move.to().index()))
            .toArray();
    backward = new SparseSystem(compartments, origins, ends);
    forward = new SparseSystem(compartments, ends, origins);
  }

  private double[] generator(DeclaredFlows flows) {
    double[] entries = new double[2 * structure.transitions().size()];
    for (Transition move : structure.transitions()) {
      entries[2 * move.index()] = -flows.rate(move);
      entries[2 * move.index() + 1] = flows.rate(move);
    }
    return entries;
  }

  /** Solves V = values + steps·H(V), in place. With no values and steps of 1/ρ, that is ρV = H. */
  void stepBack(DeclaredFlows flows, double[] steps, double[] values) {
    for (State state : structure.states()) {
      values[state.index()] += steps[state.index()] * (flows.payoff(state) + flows.transfer(state));
    }
    for (Transition move : structure.transitions()) {
      values[move.from().index()] -=
          steps[move.from().index()] * flows.rate(move) * flows.cost(move);
    }
    backward.solve(backward.workspace(), steps, generator(flows), 0, values);
  }

  /** One implicit step of the Kolmogorov equation, in place. */
  void stepForward(DeclaredFlows flows, double[] steps, double[] chances) {
    forward.solve(forward.workspace(), steps, generator(flows), 0, chances);
  }
}

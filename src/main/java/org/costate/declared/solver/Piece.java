package org.costate.declared.solver;

import java.util.function.DoubleUnaryOperator;
import org.costate.core.model.State;
import org.costate.core.model.Structure;
import org.costate.core.model.Transition;
import org.costate.declared.model.Declared;
import org.costate.declared.model.DeclaredFlows;

/** One interval of a path. */
interface Piece {
  Declared economy();

  double from();

  double to();

  /** By kind and then by choice, even where all kinds must choose alike. */
  double[] levels();

  /** Writes them at the start of an array. */
  void sharesAt(double time, double[] into);

  double[] valuesAt(double time);

  /**
   * The present values up to a time of each compartment's payoff, and then of each transition's
   * lump cost.
   */
  double[] gainsUntil(double time);

  /** Of a flow, up to a time. */
  double presentValue(DoubleUnaryOperator flow, double until);

  /**
   * The points, as shares of a span, of a rule of quadrature with equal weights that is as accurate
   * as the piece.
   */
  double[] gaussPoints();

  /** As in {@link Mesh#rounding}. */
  default double rounding() {
    return 0;
  }

  default double middle() {
    return to() == Double.POSITIVE_INFINITY ? from() : (from() + to()) / 2;
  }

  /**
   * The flows that {@link #gainsUntil} adds up. A formula need not make sense where nobody is in
   * its state.
   */
  static double[] gains(Structure split, double[] shares, DeclaredFlows flows) {
    int states = split.states().size();
    double[] gains = new double[states + split.transitions().size()];
    for (State state : split.states()) {
      gains[state.index()] =
          shares[state.index()] == 0 ? 0 : shares[state.index()] * flows.payoff(state);
    }
    for (Transition move : split.transitions()) {
      double share = shares[move.from().index()];
      gains[states + move.index()] = share == 0 ? 0 : -share * flows.rate(move) * flows.cost(move);
    }
    return gains;
  }
}

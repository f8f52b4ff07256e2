package org.costate.declared.solver;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.costate.core.model.Compartments;
import org.costate.core.model.State;
import org.costate.declared.model.Bounds;
import org.costate.declared.model.Declared;
import org.costate.declared.model.DeclaredFlows;
import org.costate.numerics.Discounting;

/**
 * What each kind of agent would get if all were in their best uninfected state and chose the
 * defaults. The solvers count welfare from it, so that a constant added to every payoff changes
 * neither their errors nor their tolerances.
 *
 * @param payoffs by compartment, as are the {@code terminals}, and the same throughout a kind
 */
record Baseline(double[] payoffs, double[] terminals) {
  /** This share of the baseline is always at stake, since rounding hides a far smaller change. */
  private static final double ROUNDING = 1e-9;

  static Baseline of(Declared economy, double time) {
    Compartments compartments = economy.compartments();
    double[] payoffs = new double[compartments.size()];
    Arrays.fill(payoffs, Double.NEGATIVE_INFINITY);
    double[] terminals = payoffs.clone();
    for (State state :
        economy.structure().states().stream().filter(any -> !any.isInfected()).toList()) {
      double[] shares = new double[economy.structure().states().size()];
      shares[state.index()] = 1;
      DeclaredFlows flows =
          economy.flows(compartments.spread(shares), economy.levels(Bounds::idle, time), time);
      for (int k = 0; k < payoffs.length; k++) {
        State own = economy.split().states().get(compartments.entry(compartments.kindOf(k), state));
        payoffs[k] = flows.payoff(own) > payoffs[k] ? flows.payoff(own) : payoffs[k];
        terminals[k] = Math.max(terminals[k], economy.terminal(own));
      }
    }
    return new Baseline(finite(payoffs), finite(terminals));
  }

  private static double[] finite(double[] figures) {
    return Arrays.stream(figures).map(figure -> Double.isFinite(figure) ? figure : 0).toArray();
  }

  /** The size of {@code total} beyond the baseline's {@code level}. */
  static double stake(double total, double level) {
    return Math.abs(total - level) + ROUNDING * Math.abs(level);
  }

  /** Of a path's pieces, each up to its end, and of the present value of its terminal values. */
  static double stake(List<Piece> pieces, IntToDoubleFunction ends, double terminal) {
    Piece first = pieces.get(0);
    Declared economy = first.economy();
    int states = economy.inputs().states();
    double[] shares = new double[states];
    first.sharesAt(first.from(), shares);
    Baseline baseline = of(economy, first.from());
    double flow = SecantSteps.dot(baseline.payoffs, shares);
    double stake = 0;
    for (int place = 0;
        place < pieces.size() && pieces.get(place).from() < ends.applyAsDouble(place);
        place++) {
      double from = pieces.get(place).from();
      double to = ends.applyAsDouble(place);
      double[] gains = pieces.get(place).gainsUntil(to);
      stake +=
          stake(
                  Arrays.stream(gains, 0, states).sum(),
                  flow
                      * economy.discountOver(from)
                      * Discounting.annuity(economy.discountRate(), to - from))
              + Arrays.stream(gains, states, gains.length).map(Math::abs).sum();
    }
    return terminal == 0
        ? stake
        : stake
            + stake(
                terminal,
                economy.discountOver(economy.endsAt())
                    * SecantSteps.dot(baseline.terminals, shares));
  }
}

package org.costate.theory.declared;

import org.costate.formula.Program;
import org.costate.model.Choice;
import org.costate.model.State;

/**
 * The prices at which an agent's values are the planner's costates. A choice is paid the part of
 * its social slope that the agent does not count, and a state what is then left of its social flow.
 * For one thread only.
 */
public final class PigouvianPrices {
  private final Equations equations;
  private final Program.Evaluator personal;
  private final Program.Evaluator social;
  private final double[] in;

  /** The equations are those of a priced economy. */
  public PigouvianPrices(Equations equations) {
    this.equations = equations;
    personal = equations.conditions(Viewpoint.FORESIGHT).first().evaluator();
    social = equations.conditions(Viewpoint.PLANNER).first().evaluator();
    in = equations.inputs.empty();
  }

  /** On the planner's path: those of the choices, and then those of the states. */
  public double[] along(DeclaredPath planner, double time) {
    return at(planner.sharesAt(time), planner.valuesAt(time), planner.levelsAt(time), time);
  }

  double[] at(double[] shares, double[] costates, double[] levels, double time) {
    int n = equations.states;
    int m = equations.choices;
    equations.inputs.fill(in, shares, levels, time);
    double[] own = personal.at(in);
    double[] all = social.at(in);
    double[] prices = new double[m + n];
    for (int row = 0; row < n + m; row++) {
      double gap = all[row] - own[row];
      for (int k = 0; k < n; k++) {
        int cell = n + 2 * m + row * n + k;
        gap += (all[cell] - own[cell]) * costates[k];
      }
      prices[row < n ? m + row : row - n] = gap;
    }
    for (Choice choice : equations.economy.structure().choices()) {
      for (State state : choice.states()) {
        prices[m + state.index()] -= prices[choice.index()] * levels[choice.index()];
      }
    }
    return prices;
  }
}

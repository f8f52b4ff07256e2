package org.costate.declared.solver;

import java.util.Arrays;
import org.costate.core.model.Choice;
import org.costate.core.model.State;
import org.costate.formula.Program;

/**
 * The prices at which an agent's values are the planner's costates. A choice is paid the part of
 * its social slope that the agent does not count, and a state what is then left of its social flow.
 * For one thread only.
 */
public final class PigouvianPrices {
  private final Equations equations;
  private final Derivatives.Linearized personal;
  private final Derivatives.Linearized social;
  private final Program.Evaluator own;
  private final Program.Evaluator all;
  private final double[] in;

  /** The equations are those of a priced economy. */
  public PigouvianPrices(Equations equations) {
    this.equations = equations;
    personal = equations.compiled.conditions(Viewpoint.FORESIGHT).first();
    social = equations.compiled.conditions(Viewpoint.PLANNER).first();
    own = personal.program().evaluator();
    all = social.program().evaluator();
    in = equations.inputs.empty();
  }

  private double[] conditions(
      Derivatives.Linearized viewpoint, Program.Evaluator evaluator, double[] costates) {
    int rows = equations.states + 2 * equations.choices;
    double[] out = evaluator.at(in);
    double[] values = Arrays.copyOf(out, rows);
    viewpoint.jacobian().addProduct(out, rows, costates, values);
    return values;
  }

  /** On the planner's path: those of the choices, and then those of the states. */
  public double[] along(DeclaredPath planner, double time) {
    return at(
        planner.sharesAt(time),
        planner.valuesAt(time),
        planner.levelsAt(time),
        time,
        planner.roundingAt(time));
  }

  /**
   * On a kink the price lies between those of its sides, where the planner's {@code rounding} puts
   * it.
   */
  double[] at(double[] shares, double[] costates, double[] levels, double time, double rounding) {
    in[equations.inputs.rounding()] = rounding;
    int n = equations.states;
    int m = equations.choices;
    equations.inputs.fill(in, shares, levels, time);
    double[] counted = conditions(personal, own, costates);
    double[] whole = conditions(social, all, costates);
    double[] prices = new double[m + n];
    for (int row = 0; row < n + m; row++) {
      prices[row < n ? m + row : row - n] = whole[row] - counted[row];
    }
    for (Choice choice : equations.economy.split().choices()) {
      for (State state : choice.states()) {
        prices[m + state.index()] -= prices[choice.index()] * levels[choice.index()];
      }
    }
    return prices;
  }
}

package org.costate.declared.solver;

import java.util.Arrays;
import org.costate.core.model.Choice;
import org.costate.declared.model.DeclaredFlows;
import org.costate.declared.model.DeclaredReply;
import org.costate.formula.Program;
import org.costate.numerics.Box;
import org.costate.numerics.ConvergenceException;

/**
 * Maximizes one agent's H over the whole range of each choice, by a grid and then Newton's method
 * within a bracket. It shares nothing with the solver of paths but the formulas. For one thread
 * only.
 */
public final class ChoiceMaximizer {
  private static final int GRID = 6;
  private static final int MOST_SWEEPS = 10_000;

  /** What one more unit of a choice brings and costs an agent, per unit of time. */
  public record Margin(double benefit, double cost) {}

  /**
   * The caller fills in the situation. The agent's own choices are both the start and the answer.
   */
  final double[] in;

  /** The flows at {@link #in}, once they are renewed. */
  final DeclaredFlows flows;

  private final Equations equations;
  private final Program.Evaluator[] objectives;

  public ChoiceMaximizer(Equations equations) {
    this.equations = equations;
    objectives =
        equations.compiled.objectives.stream()
            .map(Program::evaluator)
            .toArray(Program.Evaluator[]::new);
    in = equations.inputs.empty();
    flows = equations.economy.flowsAt(in);
  }

  void believe(double[] values, double[] beliefs) {
    System.arraycopy(values, 0, in, equations.inputs.value(0), values.length);
    System.arraycopy(beliefs, 0, in, equations.inputs.belief(0), beliefs.length);
  }

  double[] own() {
    return Arrays.copyOfRange(in, equations.inputs.own(0), equations.inputs.own(equations.choices));
  }

  /** Of a pooled choice, for the agent from whom the reply is seen. */
  public Margin margin(DeclaredReply reply, Choice choice) {
    equations.inputs.fill(in, reply.observed(), reply);
    believe(reply.values(), reply.observed());
    double[] out = objectives[reply.firstChoice() + choice.index()].at(in);
    return new Margin(
        (out[Derivatives.GROSS_SLOPE] + out[Derivatives.SLOPE]) / 2,
        (out[Derivatives.GROSS_SLOPE] - out[Derivatives.SLOPE]) / 2);
  }

  /**
   * Takes the choices in turn until none moves, and returns the largest move as a share of its
   * range. A linear choice stays where it is if its slope is within {@code indifference} of its
   * gross size.
   */
  double maximize(double indifference) {
    Box bounds = equations.boundsAt(in[equations.inputs.time()]);
    System.arraycopy(bounds.clamp(own()), 0, in, equations.inputs.own(0), equations.choices);
    double largest = 0;
    for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      double moved = 0;
      for (int c = 0; c < equations.choices; c++) {
        double range = bounds.max()[c] - bounds.min()[c];
        if (range > 0) {
          double before = in[equations.inputs.own(c)];
          in[equations.inputs.own(c)] = best(c, bounds.min()[c], bounds.max()[c], indifference);
          moved = Math.max(moved, Math.abs(in[equations.inputs.own(c)] - before) / range);
        }
      }
      largest = Math.max(largest, moved);
      if (equations.economy.structure().choices().size() == 1 || !(moved >= 1e-7)) {
        return largest;
      }
    }
    throw new ConvergenceException(
        "An agent's best choices could not be found, since two of them do nearly the same. Merge them, or give each a convex cost of its own.");
  }

  private double[] at(int choice, double level) {
    in[equations.inputs.own(choice)] = level;
    return objectives[choice].update(in);
  }

  private double best(int c, double min, double max, double indifference) {
    double best = in[equations.inputs.own(c)];
    double[] out = objectives[c].at(in);
    double highest = out[Derivatives.VALUE];
    double spacing = (max - min) / GRID;
    if (out[Derivatives.CURVATURE] == 0
        && best > min
        && best < max
        && Math.abs(out[Derivatives.SLOPE]) < indifference * out[Derivatives.GROSS_SLOPE]) {
      return best;
    }
    for (int point = 0; point <= GRID; point++) {
      double level = point == GRID ? max : min + point * spacing;
      double value = at(c, level)[Derivatives.VALUE];
      if (value > highest) {
        highest = value;
        best = level;
      }
    }
    double low = Math.max(min, best - spacing);
    double high = Math.min(max, best + spacing);
    double level = best;
    // From the tenth round on the bracket is halved, so that it closes in any case.
    for (int round = 0; ; round++) {
      out = at(c, level);
      best = out[Derivatives.VALUE] > highest ? level : best;
      highest = Math.max(highest, out[Derivatives.VALUE]);
      double slope = out[Derivatives.SLOPE];
      low = slope > 0 ? level : low;
      high = slope < 0 ? level : high;
      double next = level - slope / out[Derivatives.CURVATURE];
      if (!(Math.abs(slope) > 0)
          || high - low < 1e-10 * spacing + 4 * Math.ulp(level)
          || Math.abs(next - level) < 1e-9 * spacing) {
        return best;
      }
      level = next > low && next < high && round < 10 ? next : (low + high) / 2;
    }
  }
}

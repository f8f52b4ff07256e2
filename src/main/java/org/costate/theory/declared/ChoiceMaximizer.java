package org.costate.theory.declared;

import java.util.Arrays;
import org.costate.formula.Program;
import org.costate.model.Choice;
import org.costate.model.declared.DeclaredReply;

/**
 * Maximizes one agent's H over the whole range of each choice, by a grid and then Newton's method
 * within a bracket. It shares nothing with the solver of paths but the formulas. For one thread
 * only.
 */
public final class ChoiceMaximizer {
  private static final int GRID = 6;

  /** What one more unit of a choice brings and costs an agent, per unit of time. */
  public record Margin(double benefit, double cost) {}

  /**
   * The caller fills in the situation. The agent's own choices are both the start and the answer.
   */
  final double[] in;

  private final Equations equations;
  private final Program.Evaluator objective;
  private double[] min = new double[0];
  private double[] max = new double[0];

  public ChoiceMaximizer(Equations equations) {
    this.equations = equations;
    objective = equations.objective.evaluator();
    in = equations.inputs.empty();
  }

  void believe(double[] values, double[] beliefs) {
    System.arraycopy(values, 0, in, equations.inputs.value(0), values.length);
    System.arraycopy(beliefs, 0, in, equations.inputs.belief(0), beliefs.length);
  }

  double[] own() {
    return Arrays.copyOfRange(in, equations.inputs.own(0), equations.inputs.own(equations.choices));
  }

  public Margin margin(DeclaredReply reply, Choice choice) {
    equations.inputs.fill(in, reply.observed(), reply);
    believe(reply.values(), reply.observed());
    double[] out = objective.at(in);
    double slope = out[4 * choice.index() + 1];
    double gross = out[4 * choice.index() + 3];
    return new Margin((gross + slope) / 2, (gross - slope) / 2);
  }

  /**
   * Takes the choices in turn until none moves, and returns the largest move as a share of its
   * range. A linear choice stays where it is if its slope is within {@code indifference} of its
   * gross size.
   */
  double maximize(double indifference) {
    Box bounds = equations.boundsAt(in[equations.inputs.time()]);
    min = bounds.min();
    max = bounds.max();
    System.arraycopy(bounds.clamp(own()), 0, in, equations.inputs.own(0), equations.choices);
    objective.at(in);
    double largest = 0;
    for (int sweep = 0; sweep < 30; sweep++) {
      double moved = 0;
      for (int c = 0; c < equations.choices; c++) {
        double range = max[c] - min[c];
        double before = in[equations.inputs.own(c)];
        in[equations.inputs.own(c)] = range > 0 ? best(c, before, indifference) : before;
        moved =
            range > 0
                ? Math.max(moved, Math.abs(in[equations.inputs.own(c)] - before) / range)
                : moved;
      }
      largest = Math.max(largest, moved);
      if (equations.choices == 1 || moved < 1e-7) {
        break;
      }
    }
    return largest;
  }

  private double[] at(int choice, double level) {
    in[equations.inputs.own(choice)] = level;
    return objective.update(in);
  }

  private double best(int c, double start, double indifference) {
    double[] out = at(c, start);
    double best = start;
    double highest = out[4 * c];
    double spacing = (max[c] - min[c]) / GRID;
    if (out[4 * c + 2] == 0
        && start > min[c]
        && start < max[c]
        && Math.abs(out[4 * c + 1]) < indifference * out[4 * c + 3]) {
      return start;
    }
    for (int point = 0; point <= GRID; point++) {
      double level = point == GRID ? max[c] : min[c] + point * spacing;
      double value = at(c, level)[4 * c];
      if (value > highest) {
        highest = value;
        best = level;
      }
    }
    double low = Math.max(min[c], best - spacing);
    double high = Math.min(max[c], best + spacing);
    double level = best;
    for (int round = 0; round < 50; round++) {
      out = at(c, level);
      best = out[4 * c] > highest ? level : best;
      highest = Math.max(highest, out[4 * c]);
      double slope = out[4 * c + 1];
      low = slope > 0 ? level : low;
      high = slope < 0 ? level : high;
      double next = level - slope / out[4 * c + 2];
      if (!(Math.abs(slope) > 0)
          || high - low < 1e-10 * spacing
          || Math.abs(next - level) < 1e-9 * spacing) {
        break;
      }
      level = next > low && next < high ? next : (low + high) / 2;
    }
    return best;
  }
}

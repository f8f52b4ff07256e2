package org.costate.papers.contagion;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;

/**
 * Finds where a rule with no closed form changes its action: by a scan, and bisection where it has
 * changed.
 */
public final class SwitchScanner {
  private SwitchScanner() {}

  /**
   * The first point of each new action, rising, and at most {@code most} of them.
   *
   * @param onGrid the action at a point of the rising grid, by its index, which may be cheaper to
   *     find
   * @param accuracy relative; 0 bisects to the last bit
   */
  public static List<Double> scan(
      double[] grid,
      IntFunction<Action> onGrid,
      DoubleFunction<Action> anywhere,
      double accuracy,
      int most) {
    List<Double> switches = new ArrayList<>();
    Action before = onGrid.apply(0);
    for (int index = 1; index < grid.length; index++) {
      double from = grid[index - 1];
      for (Action there = onGrid.apply(index);
          before != there && switches.size() < most;
          before = from == grid[index] ? there : anywhere.apply(from)) {
        double to = grid[index];
        while (Math.nextUp(from) * (1 + accuracy) < to) {
          double middle = (from + to) / 2;
          if (anywhere.apply(middle) == before) {
            from = middle;
          } else {
            to = middle;
          }
        }
        switches.add(to);
        from = to;
      }
    }
    return switches;
  }
}

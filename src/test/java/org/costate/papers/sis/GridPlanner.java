package org.costate.papers.sis;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.costate.papers.contagion.Action;
import org.costate.papers.contagion.Controls;

/**
 * A second way to the planner's value, with no costate and none of the product's numerics: dynamic
 * programming over a grid of prevalence, one sweep up and one down against holding still.
 *
 * <p>Across a cell the time is exact and the flow of costs is taken as linear in discounted time,
 * matching its exact integral over time. The error is of second order in the cell.
 */
final class GridPlanner {
  private final Sis sis;
  private final double[] grid;
  private final double[] cost;

  GridPlanner(Sis sis, double[] include, double step) {
    this.sis = sis;
    DoubleStream.Builder points = DoubleStream.builder().add(1);
    for (double logit = -48; logit < 18; ) {
      points.add(1 / (1 + Math.exp(-logit)));
      logit += step * (1 + Math.pow(Math.max(0, Math.max(-logit - 14, logit - 6)), 2) / 4);
    }
    Arrays.stream(include).forEach(points::add);
    for (Action action : Action.values()) {
      // Paths slow down near a rest point, so the grid closes in on it.
      double rest = 1 - sis.recovery(action.controls()) / sis.exposure(action.controls());
      for (double gap = 0.1; gap > 1e-9; gap /= 1 + 20 * step / Math.sqrt(Math.sqrt(gap))) {
        points.add(rest * (1 + gap)).add(rest * (1 - gap));
      }
    }
    grid = points.build().filter(point -> point > 0 && point <= 1).sorted().distinct().toArray();
    cost = Arrays.stream(grid).map(this::holding).toArray();
    double[] rising = cost.clone();
    for (int i = 1; i < grid.length; i++) {
      cost[i] = Math.min(cost[i], moving(grid[i], grid[i - 1], cost[i - 1]));
    }
    for (int i = grid.length - 2; i >= 0; i--) {
      rising[i] = Math.min(rising[i], moving(grid[i], grid[i + 1], rising[i + 1]));
      cost[i] = Math.min(cost[i], rising[i]);
    }
  }

  double welfare(double prevalence) {
    return -cost[Arrays.binarySearch(grid, prevalence)];
  }

  private double growth(double prevalence, Controls controls) {
    return sis.exposure(controls) * (1 - prevalence) - sis.recovery(controls);
  }

  /**
   * The cheapest mix of two actions that stops prevalence, or one action next to its rest point.
   */
  private double holding(double prevalence) {
    double best = Double.POSITIVE_INFINITY;
    for (Action one : Action.values()) {
      Controls controls = one.controls();
      double up = growth(prevalence, controls);
      double flow = sis.costs().perHead(prevalence, controls);
      if (Math.abs(up) <= 1e-8 * sis.exposure(controls) * prevalence
          || (prevalence < 1e-19 && up <= 0)) {
        best = Math.min(best, flow);
      }
      for (Action other : Action.values()) {
        double down = growth(prevalence, other.controls());
        if (up > 0 && down <= 0) {
          double share = up / (up - down);
          best =
              Math.min(
                  best,
                  (1 - share) * flow + share * sis.costs().perHead(prevalence, other.controls()));
        }
      }
    }
    return best / sis.discountRate();
  }

  private double moving(double from, double to, double costThen) {
    double best = Double.POSITIVE_INFINITY;
    for (Action action : Action.values()) {
      Controls controls = action.controls();
      double exposure = sis.exposure(controls);
      double rate = exposure - sis.recovery(controls);
      double arriving = growth(to, controls);
      if ((to - from) * arriving <= 0 || (to - from) * growth(from, controls) <= 0) {
        continue;
      }
      double scaled = (to - from) / (from * arriving);
      double time = rate == 0 ? scaled : Math.log1p(rate * scaled) / rate;
      double timeIll =
          exposure == 0
              ? (to - from) / rate
              : Math.log1p(exposure * (to - from) / arriving) / exposure;
      double decay = sis.discountRate() * time;
      double annuity = -Math.expm1(-decay) / sis.discountRate();
      // Where the discounted weight is centered in the cell: 1/2 if short, near 0 if long.
      double center = decay < 1e-4 ? 0.5 - decay / 12 : 1 / decay - 1 / Math.expm1(decay);
      double mean = from + 2 * center * (timeIll / time - from);
      best =
          Math.min(
              best, annuity * sis.costs().perHead(mean, controls) + Math.exp(-decay) * costThen);
    }
    return best;
  }
}

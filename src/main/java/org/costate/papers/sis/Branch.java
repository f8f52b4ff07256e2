package org.costate.papers.sis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.costate.numerics.ConvergenceException;
import org.costate.numerics.Roots;
import org.costate.papers.contagion.Action;
import org.costate.papers.contagion.Controls;
import org.costate.papers.contagion.Decision;
import org.jspecify.annotations.Nullable;

/**
 * One side of a saddle path, traced backward in time from the steady state until prevalence turns
 * around or runs out.
 *
 * <p>Each switching curve can be crossed in only one direction on either side of one tangent point.
 * Checking at those points therefore brackets every switch; none can hide between steps.
 */
final class Branch {
  /** Switches below this prevalence are not looked for: it is one case in a million worlds. */
  static final double LOWEST = 1e-16;

  private static final double SAME_POINT = 1e-9;
  private static final int MAX_SWITCHES = 50;

  /** A stretch and the far end of the range that it covers. */
  record Piece(PathSegment stretch, double farEnd) {}

  private final CostateEquation equation;
  private final Sis sis;
  private final boolean above;

  private Branch(CostateEquation equation, boolean above) {
    this.equation = equation;
    this.sis = equation.sis();
    this.above = above;
  }

  /** The pieces {@code above} or below the saddle, from the saddle outward. */
  static List<Piece> trace(CostateEquation equation, SteadyState saddle, boolean above) {
    boolean endless = saddle.approach() instanceof SteadyState.Asymptotic;
    boolean protects = endless ? saddle.controls().prevention() == 1 : above;
    Action action = Action.of(saddle.controls().treatment() == 1, protects);
    var first =
        new PathSegment(equation, action, saddle.prevalence(), saddle.shadowCost(), endless);
    return new Branch(equation, above).trace(first);
  }

  private List<Piece> trace(PathSegment first) {
    List<Piece> pieces = new ArrayList<>();
    PathSegment stretch = first;
    while (pieces.size() < MAX_SWITCHES) {
      // A saddle on a switching curve keeps a sliver of its own, so that paths stop there.
      double sliver = pieces.isEmpty() ? (above ? SAME_POINT : -SAME_POINT) : 0;
      double start = Math.max(stretch.exit() * (1 + sliver), LOWEST);
      PathSegment earlier = stretch.flow().isStill() ? null : precedingStretch(stretch, start);
      if (earlier == null) {
        pieces.add(new Piece(stretch, above ? 1 : 0));
        return pieces;
      }
      pieces.add(new Piece(stretch, earlier.exit()));
      // Just beyond the switch, since without recovery every action is at rest at a prevalence of
      // 1.
      double growth = earlier.flow().growth(earlier.exit() * (above ? 1 : 1 - Decision.TIE));
      if (above ? growth >= 0 : growth <= 0) {
        return pieces;
      }
      stretch = earlier;
    }
    throw new ConvergenceException("A saddle path switches without end, for " + sis + ".");
  }

  /** The stretch that leads into this one, or null if this one reaches the end of the range. */
  private @Nullable PathSegment precedingStretch(PathSegment stretch, double start) {
    Action action = stretch.action();
    PathSegment known = stretch;
    double near = start;
    for (double far : checkpoints(action.controls(), start)) {
      double middle = Math.sqrt(near * far);
      boolean watchTreatment = mayLeaveTreatment(middle, action);
      boolean watchPrevention = mayLeavePrevention(middle, action);
      if (watchTreatment || watchPrevention) {
        double shadowCost = known.shadowCost(far);
        PathSegment found = null;
        if (watchTreatment && treatmentMargin(action, shadowCost) < -2 * Decision.TIE) {
          double at = crossing(known, near, far, (i, cost) -> treatmentMargin(action, cost));
          Action before = Action.of(!action.treats(), action.protects());
          found = new PathSegment(equation, before, at, equation.treatmentBreakEven(), false);
        }
        if (watchPrevention && preventionMargin(action, far, shadowCost) < 0) {
          double at = crossing(known, near, far, (i, cost) -> preventionMargin(action, i, cost));
          if (found == null || (at < found.exit()) == above) {
            Action before = Action.of(action.treats(), !action.protects());
            found =
                new PathSegment(equation, before, at, equation.preventionBreakEven() / at, false);
          }
        }
        if (found != null) {
          return found;
        }
        known = known.from(far, shadowCost);
      }
      near = far;
    }
    return null;
  }

  private List<Double> checkpoints(Controls controls, double start) {
    double end = above ? 1 : LOWEST;
    double low = above ? start * (1 + SAME_POINT) : end;
    double high = above ? end : start * (1 - SAME_POINT);
    List<Double> points = new ArrayList<>();
    for (double tangent :
        new double[] {equation.treatmentTangent(controls), equation.preventionTangent(controls)}) {
      if (tangent > low && tangent < high) {
        points.add(tangent);
      }
    }
    if (low < high) {
      points.add(end);
    }
    points.sort(above ? Comparator.naturalOrder() : Comparator.reverseOrder());
    return points;
  }

  // Backward in time a path leaves a region only where, forward in time, paths enter it.
  private boolean mayLeaveTreatment(double prevalence, Action action) {
    return sis.canTreat()
        && sis.treatment().cost() > 0
        && (equation.treatmentDrift(prevalence, action.controls()) > 0) == action.treats();
  }

  private boolean mayLeavePrevention(double prevalence, Action action) {
    return sis.canProtect()
        && sis.prevention().cost() > 0
        && (equation.preventionDrift(prevalence, action.controls()) > 0) == action.protects();
  }

  private double treatmentMargin(Action action, double shadowCost) {
    double margin = shadowCost / equation.treatmentBreakEven() - 1;
    return action.treats() ? margin : -margin;
  }

  private double preventionMargin(Action action, double prevalence, double shadowCost) {
    double margin = prevalence * shadowCost / equation.preventionBreakEven() - 1;
    return action.protects() ? margin : -margin;
  }

  private static double crossing(
      PathSegment stretch, double near, double far, DoubleBinaryOperator margin) {
    DoubleUnaryOperator along = i -> margin.applyAsDouble(i, stretch.shadowCost(i));
    return along.applyAsDouble(near) <= 0 ? near : Roots.betweenPositive(along, near, far);
  }
}

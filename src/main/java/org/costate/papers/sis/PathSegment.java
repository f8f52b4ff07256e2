package org.costate.papers.sis;

import org.costate.papers.contagion.Action;
import org.costate.papers.contagion.Controls;

/**
 * A piece of a saddle path with one action, known by where it ends: prevalence arrives at {@code
 * exit} with the shadow cost {@code exitShadowCost}.
 *
 * @param endless whether the exit is a steady state that is only approached
 */
record PathSegment(
    CostateEquation equation, Action action, double exit, double exitShadowCost, boolean endless) {

  Logistic flow() {
    return Logistic.of(equation.sis(), action.controls());
  }

  /** The costate equation is linear here, so its solution is a present value. */
  double shadowCost(double prevalence) {
    if (prevalence == exit) {
      return exitShadowCost;
    }
    Controls controls = action.controls();
    Logistic flow = flow();
    double duration = endless ? Double.POSITIVE_INFINITY : flow.timeBetween(prevalence, exit);
    double burden = equation.burden(controls);
    return flow.presentValue(
        prevalence, duration, equation.discount(controls), any -> burden, exitShadowCost);
  }

  /** The same stretch, known from a point farther back, which is cheaper to extend. */
  PathSegment from(double prevalence, double shadowCost) {
    boolean nearRest = endless && Math.abs(prevalence - exit) < 1e-3 * exit;
    return nearRest ? this : new PathSegment(equation, action, prevalence, shadowCost, false);
  }
}

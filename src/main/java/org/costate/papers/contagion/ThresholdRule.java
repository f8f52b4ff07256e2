package org.costate.papers.contagion;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;

/**
 * A rule that reads one number, as a rule prevalence, and changes its action at a few known levels.
 */
public interface ThresholdRule extends DecisionRule {
  static ThresholdRule of(DoubleFunction<Decision> decide, Supplier<List<Double>> switchPoints) {
    return new ThresholdRule() {
      @Override
      public Decision decide(double prevalence) {
        return decide.apply(prevalence);
      }

      @Override
      public List<Double> switchPoints() {
        return switchPoints.get();
      }
    };
  }

  Decision decide(double prevalence);

  @Override
  default Decision decide(double prevalence, double susceptible) {
    return decide(prevalence);
  }

  /**
   * Every prevalence at which the action may change, in any order. Between two of them all agents
   * with this rule act alike, which lets the exact engine and the mean field ask just once.
   */
  List<Double> switchPoints();
}

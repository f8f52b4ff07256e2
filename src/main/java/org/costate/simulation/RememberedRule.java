package org.costate.simulation;

import java.util.List;
import org.costate.model.Decision;
import org.costate.model.DecisionRule;
import org.jspecify.annotations.Nullable;

/**
 * Spares agents who share a rule and an observation from each solving it again. One thread only.
 */
final class RememberedRule implements DecisionRule {
  private final DecisionRule rule;
  private double observed = Double.NaN;
  private @Nullable Decision decision;

  RememberedRule(DecisionRule rule) {
    this.rule = rule;
  }

  @Override
  public Decision decide(double prevalence) {
    if (decision == null || prevalence != observed) {
      decision = rule.decide(prevalence);
      observed = prevalence;
    }
    return decision;
  }

  @Override
  public List<Double> switchPoints() {
    return rule.switchPoints();
  }
}

package org.costate.simulation;

import org.costate.model.Decision;
import org.costate.model.DecisionRule;
import org.jspecify.annotations.Nullable;

/**
 * Spares agents who share a rule and an observation from each solving it again. One thread only.
 */
final class RememberedRule implements DecisionRule {
  private final DecisionRule rule;
  private double lastPrevalence;
  private double lastSusceptible;
  private @Nullable Decision decision;

  RememberedRule(DecisionRule rule) {
    this.rule = rule;
  }

  @Override
  public Decision decide(double prevalence, double susceptible) {
    if (decision == null || prevalence != lastPrevalence || susceptible != lastSusceptible) {
      decision = rule.decide(prevalence, susceptible);
      lastPrevalence = prevalence;
      lastSusceptible = susceptible;
    }
    return decision;
  }
}

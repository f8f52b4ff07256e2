package org.costate.model.sis;

import java.util.List;
import org.costate.model.Decision;
import org.costate.model.DecisionRule;

/** A rule for the SIS economy, where prevalence is all there is to observe. */
public interface SisRule extends DecisionRule {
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

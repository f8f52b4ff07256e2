package org.costate.papers.sis;

import java.util.List;
import org.costate.papers.contagion.Decision;
import org.costate.papers.contagion.ThresholdRule;

/**
 * The rule of an agent whose shadow cost lies on a saddle path: the one to the {@code low} steady
 * state below {@code boundary}, and the one to the {@code high} steady state from there on.
 */
record ForesightRule(Sis sis, SaddlePath low, double boundary, SaddlePath high)
    implements ThresholdRule {

  SaddlePath pathAt(double prevalence) {
    return boundary >= 1 || prevalence < boundary * (1 - Decision.TIE) ? low : high;
  }

  double shadowCost(double prevalence) {
    return pathAt(prevalence).shadowCost(prevalence);
  }

  @Override
  public Decision decide(double prevalence) {
    return sis.decision(prevalence, shadowCost(prevalence), sis.costs());
  }

  FeedbackPolicy policy() {
    return FeedbackPolicy.join(low.policy(), boundary, high.policy());
  }

  @Override
  public List<Double> switchPoints() {
    return policy().switchPoints();
  }
}

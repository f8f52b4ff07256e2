package org.costate.papers.classes;

import java.util.List;
import org.costate.core.model.Policy;
import org.costate.core.model.Transfers;
import org.costate.papers.contagion.Action;
import org.costate.papers.contagion.Contagion;
import org.costate.papers.contagion.Decision;
import org.costate.papers.contagion.ThresholdRule;
import org.costate.papers.sir.Sir;
import org.costate.papers.sir.SirBehavior;
import org.costate.papers.sir.SirPlanner;
import org.costate.papers.sir.SwitchingCurve;

/** In the SIR economy the signal is 1 while the policy is in force, and 0 otherwise. */
final class SirBehaviorModel implements BehaviorModel {
  private final Policy policy;
  private final boolean ordered;
  private final Transfers offer;
  private final SwitchingCurve inForce;

  SirBehaviorModel(Sir average, Policy policy) {
    ordered = policy.type() == Policy.Type.PLANNER;
    this.policy = policy;
    offer = SirBehavior.offer(average, policy);
    inForce =
        policy.followsPlanner()
            ? new SirPlanner(average).switchingCurve()
            : SwitchingCurve.constant(true);
  }

  @Override
  public double signal(double prevalence, double susceptible) {
    return inForce.treats(susceptible, prevalence) ? 1 : 0;
  }

  @Override
  public Transfers transfers(double signal) {
    return signal > 0.5 ? offer : Transfers.NONE;
  }

  @Override
  public ThresholdRule rule(Contagion own) {
    return ThresholdRule.of(
        signal ->
            ordered
                ? Decision.ordered(Action.of(signal > 0.5, false), own.costs())
                : ((Sir) own).decide(prices(own, transfers(signal))),
        () -> List.of(0.5));
  }

  @Override
  public Policy policy() {
    return policy;
  }
}

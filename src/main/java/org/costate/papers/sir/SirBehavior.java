package org.costate.papers.sir;

import java.util.function.Supplier;
import org.costate.core.model.Policy;
import org.costate.core.model.Transfers;
import org.costate.papers.contagion.Action;
import org.costate.papers.contagion.Decision;
import org.costate.papers.contagion.DecisionRule;

/**
 * How the infected act under a policy.
 *
 * @param treatment where they take treatment
 * @param subsidy what they are then paid per unit of time
 */
public record SirBehavior(DecisionRule rule, SwitchingCurve treatment, double subsidy) {
  /** What a subsidy adds to the tie, relative to the cost, since a tie means no action. */
  private static final double INDUCEMENT = 1e-6;

  /** The planner's curve is fitted only if the policy needs it. */
  public static SirBehavior of(Sir sir, Policy policy, Supplier<SwitchingCurve> planner) {
    double subsidy = subsidy(sir, policy);
    Decision offered = sir.decide(sir.costs().after(offer(sir, policy)));
    Decision alone = sir.decide(sir.costs());
    if (!policy.followsPlanner()) {
      return new SirBehavior(
          (prevalence, susceptible) -> offered,
          SwitchingCurve.constant(offered.action().treats()),
          subsidy);
    }
    SwitchingCurve curve = planner.get();
    Decision inside =
        policy.type() != Policy.Type.PLANNER
            ? offered
            : Decision.ordered(Action.TREAT, sir.costs());
    return new SirBehavior(
        (prevalence, susceptible) -> curve.treats(susceptible, prevalence) ? inside : alone,
        curve,
        subsidy);
  }

  /** What one in treatment is paid on balance, while the policy is in force. */
  public static double subsidy(Sir sir, Policy policy) {
    return Action.TREAT.controls().paidToInfected(offer(sir, policy));
  }

  /**
   * The first-come, first-served subsidy is the least that makes treatment privately worthwhile.
   * The tax is a fine of the same size on the infected, from which treatment exempts them. No tax
   * on all the infected that ends with the planner's treatment would do, since the last to be
   * treated would hardly pay it.
   */
  public static Transfers offer(Sir sir, Policy policy) {
    Decision alone = sir.decide(sir.costs());
    if (!policy.followsPlanner()
        || policy.type() == Policy.Type.PLANNER
        || alone.action().treats()) {
      return policy.subsidy();
    }
    double cost = sir.treatment().cost();
    double least =
        cost
            - alone.treatmentBenefit()
            + INDUCEMENT * (cost + Math.abs(alone.treatmentBenefit()) + sir.healthPremium());
    return new Transfers(least, 0, policy.type() == Policy.Type.INFECTION_TAX ? least : 0);
  }
}

package org.costate.papers.sis;

import java.util.function.Supplier;
import org.costate.core.model.Expectations;
import org.costate.core.model.Policy;
import org.costate.core.model.Transfers;
import org.costate.papers.contagion.ThresholdRule;
import org.costate.papers.contagion.TransferSchedule;

/**
 * How agents act under given expectations and policy.
 *
 * @param rule what each agent solves
 * @param policy the actions that the rule comes to
 * @param schedule the transfers that agents face
 */
public record Behavior(ThresholdRule rule, FeedbackPolicy policy, TransferSchedule schedule) {
  /** The planner is solved only if the policy needs it. */
  public static Behavior of(
      Sis sis, Expectations expectations, Policy policy, Supplier<Planner> planner) {
    return switch (policy.type()) {
      case NONE, SUBSIDY, CONTACT_TAX -> facing(sis, expectations, policy.subsidy());
      case PLANNER ->
          new Behavior(planner.get().orders(), planner.get().policy(), TransferSchedule.NONE);
      case PIGOUVIAN -> new CorrectivePolicy(sis, planner.get(), expectations).subsidies();
      case INFECTION_TAX -> new CorrectivePolicy(sis, planner.get(), expectations).infectionTax();
    };
  }

  /** Agents who face constant transfers, or none. */
  public static Behavior facing(Sis sis, Expectations expectations, Transfers transfers) {
    if (expectations == Expectations.STATIC) {
      return following(new StaticRule(sis, sis.costs().after(transfers)), any -> transfers);
    }
    ForesightRule rule =
        new Equilibria(sis, transfers).rule(expectations == Expectations.OPTIMISTIC);
    return new Behavior(rule, rule.policy(), any -> transfers);
  }

  public static Behavior following(ThresholdRule rule, TransferSchedule schedule) {
    return new Behavior(rule, FeedbackPolicy.of(rule), schedule);
  }
}

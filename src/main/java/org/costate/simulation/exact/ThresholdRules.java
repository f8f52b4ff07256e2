package org.costate.simulation.exact;

import org.costate.model.ChoiceRule;
import org.costate.model.Transfers;
import org.costate.model.contagion.Contagion;
import org.costate.model.contagion.DecisionRule;
import org.costate.model.contagion.ThresholdRule;
import org.costate.simulation.AgentTraits;
import org.costate.simulation.EraRules;
import org.costate.theory.classes.BehaviorModel;
import org.costate.theory.classes.Thresholds;

/**
 * The rules of agents who differ, live on a network or hear late: each kind switches at its own
 * thresholds.
 */
public record ThresholdRules(
    Contagion economy, AgentTraits traits, BehaviorModel behavior, Thresholds thresholds)
    implements EraRules.Markov {
  public ThresholdRules(Contagion economy, AgentTraits traits, BehaviorModel behavior) {
    this(
        economy,
        traits,
        behavior,
        new Thresholds(traits.kinds(), kind -> behavior.rule(traits.economyOf(kind, economy))));
  }

  Contagion economyOf(int kind) {
    return traits.economyOf(kind, economy);
  }

  /** What a kind is offered beyond the common subsidy. */
  Transfers extraSubsidyOf(int kind) {
    return economyOf(kind).extraSubsidy(behavior.policy());
  }

  @Override
  public ChoiceRule ruleOf(int kind) {
    ThresholdRule rule = behavior.rule(economyOf(kind));
    DecisionRule bySignal =
        (prevalence, susceptible) -> rule.decide(behavior.signal(prevalence, susceptible));
    return bySignal.at(economyOf(kind).costs());
  }
}

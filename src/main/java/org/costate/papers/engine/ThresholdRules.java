package org.costate.papers.engine;

import org.costate.core.model.ChoiceRule;
import org.costate.core.model.Transfers;
import org.costate.core.simulation.AgentTraits;
import org.costate.core.simulation.EraRules;
import org.costate.papers.classes.BehaviorModel;
import org.costate.papers.classes.Thresholds;
import org.costate.papers.contagion.Contagion;
import org.costate.papers.contagion.DecisionRule;
import org.costate.papers.contagion.ThresholdRule;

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

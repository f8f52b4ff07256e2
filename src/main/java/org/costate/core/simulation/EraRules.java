package org.costate.core.simulation;

import org.costate.core.model.ChoiceRule;
import org.costate.core.model.Economy;
import org.costate.core.model.MarkovEconomy;

/** The economy and the agents' rules during one era. Each engine has a kind of its own. */
public interface EraRules {
  /** The one that all agents share, but for their traits. */
  Economy economy();

  /** Where agents are all alike, a population of any size serves. */
  default AgentTraits traits() {
    return AgentTraits.alike(1);
  }

  ChoiceRule ruleOf(int kind);

  /** The rules of any model in continuous time, which is all that the stepped engine needs. */
  interface Markov extends EraRules {
    @Override
    MarkovEconomy economy();
  }
}

package org.costate.simulation.declared;

import org.costate.model.declared.Declared;
import org.costate.simulation.EraRules;
import org.costate.theory.declared.AgentRule;

/** The rules of a declared model's agents in one era. */
public record DeclaredRules(AgentRule.Plan plan) implements EraRules.Markov {
  @Override
  public Declared economy() {
    return plan.equations().economy();
  }

  /** Each is for one replication, since agents hold their choices between decisions. */
  @Override
  public AgentRule ruleOf(int kind) {
    return new AgentRule(plan);
  }
}

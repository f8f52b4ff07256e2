package org.costate.declared.engine;

import java.util.function.Supplier;
import org.costate.core.simulation.AgentTraits;
import org.costate.core.simulation.EraRules;
import org.costate.declared.model.Declared;
import org.costate.declared.solver.AgentRule;

/**
 * The rules of a declared model's agents in one era.
 *
 * @param payoffsAreEverLocal whether a payoff depends on an agent's neighbors in any era
 * @param dealt who is of which kind, which only ledgers, logs and networks ask
 */
public record DeclaredRules(
    AgentRule.Plan plan,
    ChainProgram program,
    boolean payoffsAreEverLocal,
    Supplier<AgentTraits> dealt)
    implements EraRules.Markov {
  @Override
  public Declared economy() {
    return program.economy;
  }

  @Override
  public AgentTraits traits() {
    return dealt.get();
  }

  /** Each is for one replication, since agents hold their choices between decisions. */
  @Override
  public AgentRule ruleOf(int kind) {
    return new AgentRule(plan);
  }
}

package org.costate.papers.engine;

import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.costate.core.model.ChoiceRule;
import org.costate.core.simulation.Census;
import org.costate.core.simulation.EraRules;
import org.costate.papers.contagion.Contagion;
import org.costate.papers.contagion.DecisionRule;
import org.costate.papers.sir.Sir;
import org.costate.papers.sir.SirBehavior;
import org.costate.papers.sis.Behavior;
import org.costate.papers.sis.Sis;

/** The rules of like agents whose counts say all. */
public record CountRules(Contagion economy, DecisionRule rule, ChainFactory chain)
    implements EraRules.Markov {
  /** Makes the chain of counts, whose first wait is the exponential variate {@code wait}. */
  @FunctionalInterface
  interface ChainFactory {
    CountChain start(Census from, double time, double wait, XoRoShiRo128PlusPlus random);
  }

  public static CountRules of(Sis sis, Behavior behavior, int size) {
    return new CountRules(
        sis,
        behavior.rule(),
        (from, time, wait, random) ->
            new SisChain(sis, behavior, size, from.infected(), time, wait, random));
  }

  public static CountRules of(Sir sir, SirBehavior behavior, int size) {
    int[] treated = SirChain.mostTreated(behavior.treatment(), size);
    return new CountRules(
        sir,
        behavior.rule(),
        (from, time, wait, random) ->
            new SirChain(sir, behavior.subsidy(), treated, size, from, time, wait, random));
  }

  @Override
  public ChoiceRule ruleOf(int kind) {
    return rule.at(economy.costs());
  }
}

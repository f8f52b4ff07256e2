package org.costate.model.contagion;

import org.costate.model.ChoiceRule;

/** How an agent turns what it observes into a choice. Safe to share among threads. */
@FunctionalInterface
public interface DecisionRule {
  /** Both arguments are shares of the population. */
  Decision decide(double prevalence, double susceptible);

  /** The rule of an agent with these true costs, for code that serves any model. */
  default ChoiceRule at(Prices costs) {
    return (observed, time) ->
        new PricedReply(decide(observed.prevalence(), observed.susceptible()), costs);
  }
}

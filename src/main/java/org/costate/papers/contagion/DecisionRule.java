package org.costate.papers.contagion;

import org.costate.core.model.ChoiceRule;
import org.costate.core.model.Reply;
import org.costate.core.model.Snapshot;

/** How an agent turns what it observes into a choice. Safe to share among threads. */
@FunctionalInterface
public interface DecisionRule {
  /** Both arguments are shares of the population. */
  Decision decide(double prevalence, double susceptible);

  /** The rule of an agent with these true costs, for code that serves any model. */
  default ChoiceRule at(Prices costs) {
    return new ChoiceRule() {
      @Override
      public Reply reply(Snapshot observed, double time) {
        return new PricedReply(decide(observed.prevalence(), observed.susceptible()), costs);
      }

      @Override
      public boolean isStationary() {
        return true;
      }
    };
  }
}

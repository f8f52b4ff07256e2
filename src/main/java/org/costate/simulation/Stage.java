package org.costate.simulation;

import java.util.List;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.costate.model.Contagion;
import org.costate.model.DecisionRule;
import org.costate.model.ThresholdRule;
import org.costate.model.contacts.Contacts;
import org.costate.theory.contacts.ContactRule;
import org.costate.theory.mixed.Conduct;
import org.costate.theory.mixed.Thresholds;

/** The economy and the agents' rules during one era. */
sealed interface Stage {
  /** The agents' traits; where they are all alike, a crowd of any size serves. */
  default Crowd crowd() {
    return Crowd.alike(1);
  }

  /** A stage in continuous time, as the stepped engine sees it. */
  sealed interface Continuous extends Stage {
    /** The one that all agents share, but for their traits. */
    Contagion economy();

    Contagion economyOf(int kind);

    DecisionRule ruleOf(int kind);
  }

  /** Like agents whose counts say all. The chain starts from given counts at a given time. */
  record Counted(Contagion economy, DecisionRule rule, ChainFactory chain) implements Continuous {
    @Override
    public Contagion economyOf(int kind) {
      return economy;
    }

    @Override
    public DecisionRule ruleOf(int kind) {
      return rule;
    }
  }

  /** Makes the chain of counts, whose first wait is the exponential variate {@code wait}. */
  @FunctionalInterface
  interface ChainFactory {
    CountChain start(Census from, double time, double wait, XoRoShiRo128PlusPlus random);
  }

  /** Agents with the common {@code economy} but for their traits. */
  record Varied(Contagion economy, Crowd crowd, Conduct conduct, Thresholds thresholds)
      implements Continuous {
    @Override
    public Contagion economyOf(int kind) {
      return (Contagion) crowd.economyOf(kind, economy);
    }

    @Override
    public DecisionRule ruleOf(int kind) {
      ThresholdRule rule = conduct.rule(economyOf(kind));
      return (prevalence, susceptible) -> rule.decide(conduct.signal(prevalence, susceptible));
    }
  }

  /** SIS agents who each have traits of their own, and all see prevalence as it is. */
  record Individual(Varied varied, Cutoffs cutoffs, boolean paying) implements Continuous {
    @Override
    public Crowd crowd() {
      return varied.crowd();
    }

    @Override
    public Contagion economy() {
      return varied.economy();
    }

    @Override
    public Contagion economyOf(int kind) {
      return varied.economyOf(kind);
    }

    @Override
    public DecisionRule ruleOf(int kind) {
      return varied.ruleOf(kind);
    }
  }

  /** A rule for each kind of agent. They count periods from the start of the era. */
  record Discrete(Contacts economy, Crowd crowd, List<ContactRule> rules) implements Stage {}
}

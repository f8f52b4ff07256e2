package org.costate.papers.classes;

import java.util.function.Function;
import org.costate.core.model.Expectations;
import org.costate.core.model.Policy;
import org.costate.core.model.Transfers;
import org.costate.papers.contagion.Contagion;
import org.costate.papers.contagion.Prices;
import org.costate.papers.contagion.ThresholdRule;
import org.costate.papers.contagion.TransferSchedule;
import org.costate.papers.sir.Sir;
import org.costate.papers.sis.Sis;

/**
 * How any agent, whatever its traits, acts in one era. All that it reads from the news is one
 * number, the signal; the government's policy is made for the average agent and is the same for
 * all, but for a group's own subsidy.
 */
public interface BehaviorModel {
  double signal(double prevalence, double susceptible);

  /** Those that all are offered. */
  Transfers transfers(double signal);

  Policy policy();

  /** What an agent pays under these common transfers and any subsidy of its own. */
  default Prices prices(Contagion own, Transfers common) {
    return own.costs().after(common).after(own.extraSubsidy(policy()));
  }

  /** The rule over the signal of an agent with an economy of its {@code own}. */
  ThresholdRule rule(Contagion own);

  /** Of agents whose signal is prevalence. */
  static BehaviorModel byPrevalence(
      Policy policy, TransferSchedule schedule, Function<Contagion, ThresholdRule> rules) {
    return new BehaviorModel() {
      @Override
      public Policy policy() {
        return policy;
      }

      @Override
      public double signal(double prevalence, double susceptible) {
        return prevalence;
      }

      @Override
      public Transfers transfers(double signal) {
        return schedule.at(signal);
      }

      @Override
      public ThresholdRule rule(Contagion own) {
        return rules.apply(own);
      }
    };
  }

  static BehaviorModel of(Contagion average, Expectations expectations, Policy policy) {
    return average instanceof Sis sis
        ? new SisBehaviorModel(sis, expectations, policy)
        : new SirBehaviorModel((Sir) average, policy);
  }
}

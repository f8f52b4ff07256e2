package org.costate.theory.mixed;

import java.util.function.Function;
import org.costate.model.Contagion;
import org.costate.model.Expectations;
import org.costate.model.Policy;
import org.costate.model.ThresholdRule;
import org.costate.model.TransferSchedule;
import org.costate.model.Transfers;
import org.costate.model.sir.Sir;
import org.costate.model.sis.Sis;

/**
 * How any agent, whatever its traits, acts in one era. All that it reads from the news is one
 * number, the signal; the government's policy is made for the average agent and is the same for
 * all.
 */
public interface Conduct {
  double signal(double prevalence, double susceptible);

  Transfers transfers(double signal);

  /** The rule over the signal of an agent with an economy of its {@code own}. */
  ThresholdRule rule(Contagion own);

  /** Of agents whose signal is prevalence. */
  static Conduct byPrevalence(TransferSchedule schedule, Function<Contagion, ThresholdRule> rules) {
    return new Conduct() {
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

  static Conduct of(Contagion average, Expectations expectations, Policy policy) {
    return average instanceof Sis sis
        ? new SisConduct(sis, expectations, policy)
        : new SirConduct((Sir) average, policy);
  }
}

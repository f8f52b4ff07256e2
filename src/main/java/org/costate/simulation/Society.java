package org.costate.simulation;

import java.util.function.Function;
import org.costate.model.Contagion;
import org.costate.model.DecisionRule;
import org.costate.model.contacts.Contacts;
import org.costate.model.sir.Sir;
import org.costate.model.sis.Sis;
import org.costate.scenario.Scenario;
import org.costate.theory.contacts.ContactRule;
import org.costate.theory.sir.SirBehavior;
import org.costate.theory.sis.Behavior;

/** An economy and its agents' behavior, ready to be simulated any number of times. */
public abstract class Society {
  /** The memory that one agent's ledger takes. */
  public static final double LEDGER_BYTES = 41;

  private final Scenario.Population start;
  private final Scenario.Simulation settings;
  private final double[] sampleTimes;

  Society(Scenario scenario) {
    start = scenario.population();
    settings = scenario.simulation();
    sampleTimes = settings.sampleTimes();
  }

  public static Society of(Scenario scenario, Sis sis, Behavior behavior) {
    return of(
        scenario,
        sis,
        behavior.rule(),
        streams -> new SisChain(sis, behavior, scenario.population(), streams));
  }

  public static Society of(Scenario scenario, Sir sir, SirBehavior behavior) {
    int[] treated = SirChain.mostTreated(behavior.treatment(), scenario.population());
    return of(
        scenario,
        sir,
        behavior.rule(),
        streams -> new SirChain(sir, behavior.subsidy(), treated, scenario.population(), streams));
  }

  private static Society of(
      Scenario scenario,
      Contagion economy,
      DecisionRule rule,
      Function<Streams, CountChain> chain) {
    return new Society(scenario) {
      @Override
      Population populate(Streams streams, Detail detail) {
        Roster roster = new Roster(start(), economy.hasImmunity(), streams, detail.log());
        return settings().engine() == Scenario.Engine.STEPPED
            ? new SteppedPopulation(this, economy, rule, roster, streams)
            : new ExactPopulation(economy, chain.apply(streams), roster, detail);
      }
    };
  }

  public static Society of(Scenario scenario, Contacts economy, ContactRule rule) {
    return new Society(scenario) {
      @Override
      Population populate(Streams streams, Detail detail) {
        return new ContactPopulation(this, economy, rule, streams, detail);
      }
    };
  }

  abstract Population populate(Streams streams, Detail detail);

  /** The memory that one replication's agents take. */
  public double bytes() {
    return (settings.engine() == Scenario.Engine.STEPPED ? 130.0 : 5.0) * start.size();
  }

  Scenario.Population start() {
    return start;
  }

  Scenario.Simulation settings() {
    return settings;
  }

  double[] sampleTimes() {
    return sampleTimes;
  }
}

package org.costate.simulation;

import org.costate.model.sis.Sis;
import org.costate.scenario.Scenario;
import org.costate.theory.sis.Behavior;

/** An economy and its agents' behavior, ready to be simulated any number of times. */
public abstract class Society {
  /** The memory that one agent's ledger takes. */
  public static final double LEDGER_BYTES = 49;

  private final Scenario.Population start;
  private final Scenario.Simulation settings;
  private final double[] sampleTimes;

  Society(Scenario scenario) {
    start = scenario.population();
    settings = scenario.simulation();
    sampleTimes = settings.sampleTimes();
  }

  public static Society of(Scenario scenario, Sis sis, Behavior behavior) {
    return new Society(scenario) {
      @Override
      Population populate(Streams streams, Detail detail) {
        Roster roster = new Roster(start(), streams, detail.log());
        if (settings().engine() == Scenario.Engine.STEPPED) {
          return new SteppedPopulation(
              this, sis, behavior.rule(), behavior.schedule(), roster, streams);
        }
        return new ExactPopulation(
            sis, new SisChain(sis, behavior, start(), streams), roster, detail);
      }
    };
  }

  abstract Population populate(Streams streams, Detail detail);

  /** The memory that one replication's agents take. */
  public double bytes() {
    return (settings.engine() == Scenario.Engine.STEPPED ? 130.0 : 4.0) * start.size();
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

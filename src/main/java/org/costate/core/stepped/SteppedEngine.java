package org.costate.core.stepped;

import java.util.Optional;
import org.costate.core.scenario.Scenario;
import org.costate.core.simulation.EraRules;
import org.costate.core.simulation.SimulationPlan;

/** The engine that any model in continuous time can run on. */
public final class SteppedEngine {
  private static final SimulationPlan.Engine<EraRules.Markov> ENGINE =
      new SimulationPlan.Engine<>(EraRules.Markov.class, SteppedPopulation::new);

  private SteppedEngine() {}

  /** The plan of one era, if the scenario asks for this engine. */
  public static Optional<SimulationPlan> plan(Scenario scenario, EraRules.Markov rules) {
    return scenario.simulation().engine() == Scenario.Engine.STEPPED
        ? Optional.of(new SimulationPlan(scenario, ENGINE, rules))
        : Optional.empty();
  }

  /** What it adds to the memory of each agent. */
  public static double bytesPerAgent(Scenario scenario) {
    return scenario.simulation().engine() != Scenario.Engine.STEPPED
        ? 0
        : scenario.environment().hasIndividualRules() ? 500 : 130;
  }
}

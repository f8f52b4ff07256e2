package org.costate.papers.engine;

import org.costate.core.model.Expectations;
import org.costate.core.scenario.Environment;
import org.costate.core.scenario.Observation;
import org.costate.core.scenario.Scenario;
import org.costate.core.simulation.EraRules;
import org.costate.core.simulation.SimulationPlan;
import org.costate.core.stepped.SteppedEngine;
import org.costate.runtime.InputException;

/** Chooses the engine for a built-in model's rules, and knows the memory that it takes. */
public final class Engines {

  private static final SimulationPlan.Engine<CountRules> COUNTS =
      new SimulationPlan.Engine<>(CountRules.class, CountPopulation::new);
  private static final SimulationPlan.Engine<ThresholdRules> AGENTS =
      new SimulationPlan.Engine<>(ThresholdRules.class, AgentPopulation::new);
  private static final SimulationPlan.Engine<CutoffRules> THINNING =
      new SimulationPlan.Engine<>(CutoffRules.class, ThinningPopulation::new);
  private static final SimulationPlan.Engine<ContactRules> CONTACTS =
      new SimulationPlan.Engine<>(ContactRules.class, ContactPopulation::new);

  private Engines() {}

  /** The fastest engine that the scenario allows, for one era. */
  public static SimulationPlan plan(Scenario scenario, EraRules rules) {
    if (rules instanceof ContactRules contacts) {
      return new SimulationPlan(scenario, CONTACTS, contacts);
    }
    return SteppedEngine.plan(scenario, (EraRules.Markov) rules)
        .orElseGet(() -> exact(scenario, rules));
  }

  private static SimulationPlan exact(Scenario scenario, EraRules rules) {
    if (rules instanceof CountRules counts) {
      return new SimulationPlan(scenario, COUNTS, counts);
    }
    if (rules instanceof ThresholdRules thresholds) {
      boolean cutoffsSuffice =
          thresholds.traits().isIndividual()
              && !thresholds.economy().hasImmunity()
              && scenario.environment().observation().equals(Observation.PERFECT);
      return cutoffsSuffice
          ? new SimulationPlan(
              scenario, THINNING, new CutoffRules(thresholds, scenario.hasPolicy()))
          : new SimulationPlan(scenario, AGENTS, thresholds);
    }
    throw new InputException(
        "simulation.engine: this model has no exact engine. Set it to stepped.");
  }

  public static double bytesPerAgent(Environment environment) {
    return environment.countsSuffice() ? 5 : environment.hasIndividualRules() ? 160 : 16;
  }

  /** The memory that the rules of agents with traits of their own take. */
  public static double ruleBytes(Scenario scenario) {
    double each =
        scenario.eras().stream()
            .mapToDouble(era -> era.expectations() == Expectations.STATIC ? 150 : 2500)
            .sum();
    return scenario.environment().heterogeneity().spreads().isEmpty()
        ? 0
        : each * (scenario.hasPolicy() ? 2 : 1) * scenario.population().size();
  }

  /**
   * The memory that the first replication's ledgers add. They are closed at each change of rules.
   */
  public static double ledgerBytes(Scenario scenario) {

    boolean counts = scenario.environment().countsSuffice();
    boolean changes =
        !scenario.environment().events().isEmpty()
            || (!counts && scenario.expectations() != Expectations.STATIC);
    return scenario.output().agents()
        ? ((counts ? 41.0 : 120.0) + (changes ? 140 : 0)) * scenario.population().size()
        : 0;
  }
}

package org.costate.papers.engine;

import org.costate.core.model.Expectations;
import org.costate.core.scenario.Environment;
import org.costate.core.scenario.Model;
import org.costate.core.scenario.Network;
import org.costate.core.scenario.Observation;
import org.costate.core.scenario.Scenario;
import org.costate.core.simulation.EraRules;
import org.costate.core.simulation.SimulationPlan;
import org.costate.core.stepped.SteppedPopulation;
import org.costate.declared.engine.DeclaredPopulation;
import org.costate.declared.engine.DeclaredRules;
import org.costate.runtime.InputException;

/** Chooses the engine for a scenario's rules, and knows the memory that it takes. */
public final class Engines {
  private static final SimulationPlan.Engine<EraRules.Markov> STEPPED =
      new SimulationPlan.Engine<>(EraRules.Markov.class, SteppedPopulation::new);
  private static final SimulationPlan.Engine<CountRules> COUNTS =
      new SimulationPlan.Engine<>(CountRules.class, CountPopulation::new);
  private static final SimulationPlan.Engine<ThresholdRules> AGENTS =
      new SimulationPlan.Engine<>(ThresholdRules.class, AgentPopulation::new);
  private static final SimulationPlan.Engine<CutoffRules> THINNING =
      new SimulationPlan.Engine<>(CutoffRules.class, ThinningPopulation::new);
  private static final SimulationPlan.Engine<ContactRules> CONTACTS =
      new SimulationPlan.Engine<>(ContactRules.class, ContactPopulation::new);

  private static final SimulationPlan.Engine<DeclaredRules> DECLARED =
      new SimulationPlan.Engine<>(DeclaredRules.class, DeclaredPopulation::new);

  private Engines() {}

  /** The fastest engine that the scenario allows, for one era. */
  public static SimulationPlan plan(Scenario scenario, EraRules rules) {
    if (rules instanceof ContactRules contacts) {
      return new SimulationPlan(scenario, CONTACTS, contacts);
    }
    if (scenario.simulation().engine() == Scenario.Engine.STEPPED
        && rules instanceof EraRules.Markov any) {
      return new SimulationPlan(scenario, STEPPED, any);
    }
    if (rules instanceof DeclaredRules declared) {
      return new SimulationPlan(scenario, DECLARED, declared);
    }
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

  /**
   * The memory that one replication's agents take, with their set-up and any rules of their own.
   */
  public static double bytes(Scenario scenario) {
    Environment environment = scenario.environment();
    Observation news = environment.observation();
    boolean individual =
        !environment.heterogeneity().spreads().isEmpty()
            || news.scope() == Observation.Scope.NEIGHBORS;
    double edges =
        environment
            .network()
            .map(
                network ->
                    network instanceof Network.Generated recipe
                        ? 4 + 12 * recipe.meanDegree()
                        : 4
                            + ((Network.Listed) network).ties()
                                * (((Network.Listed) network).weights().length > 0 ? 88.0 : 8.0)
                                / scenario.population().size())
            .orElse(0.0);
    double own =
        scenario.model().has(Model.Feature.FORMULAS)
            ? (environment.network().isPresent() ? 100 : 0)
            : environment.countsSuffice() ? 5 : individual ? 160 : 16;
    double stepped =
        scenario.simulation().engine() == Scenario.Engine.STEPPED ? individual ? 500 : 130 : 0;
    double unpublished = news.isPublished() ? 120 * news.delay() / news.interval() : 0;
    return (edges + own + stepped) * scenario.population().size()
        + unpublished
        + (environment.redrawsTraits() ? ruleBytes(scenario) : 0);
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
    if (scenario.model().has(Model.Feature.FORMULAS)) {
      return scenario.output().agents() || scenario.output().events()
          ? (54
                  + 6.0
                      * scenario.population().compartments().size()
                      / scenario.population().compartments().kinds())
              * scenario.population().size()
          : 0;
    }
    boolean counts = scenario.environment().countsSuffice();
    boolean changes =
        !scenario.environment().events().isEmpty()
            || (!counts && scenario.expectations() != Expectations.STATIC);
    return scenario.output().agents()
        ? ((counts ? 41.0 : 120.0) + (changes ? 140 : 0)) * scenario.population().size()
        : 0;
  }
}

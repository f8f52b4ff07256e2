package org.costate.core.experiment;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.costate.core.model.Exploitability;
import org.costate.core.model.Trajectory;
import org.costate.core.scenario.Scenario;
import org.costate.core.simulation.AgentTraits;
import org.costate.core.simulation.Census;
import org.costate.core.simulation.SimulationPlan;
import org.costate.runtime.Heap;
import org.costate.runtime.Progress;

/** The benchmarks of a scenario, and the plan of the agents who are compared with them. */
public interface Solution {
  static Solution of(Scenario scenario, ExtraBenchmarks extras) {
    return Progress.of("Solving")
        .during(
            () -> {
              Solution solution = lazily(scenario, extras);
              // The warnings need every benchmark, so all are solved here.
              solution.warnings();
              return solution;
            });
  }

  /** A costly benchmark may be left until it is asked for. */
  static Solution lazily(Scenario scenario, ExtraBenchmarks extras) {
    Heap.require(
        scenario.model().memory(scenario).paths(),
        "Solving this scenario",
        "fewer groups, states or events");
    return SolvableModel.of(scenario).solve(scenario, extras);
  }

  Scenario scenario();

  /** The infinite population under the scenario's own behavior and policy. */
  Trajectory meanField();

  /** The mean field with the same expectations and no policy. */
  Trajectory withoutPolicy();

  /** How far another benchmark can be from one with this welfare, by the solvers' error alone. */
  default double welfareError(double welfare) {
    return 1e-9 * Math.abs(welfare);
  }

  Trajectory planner();

  /** The epidemic in which nobody does anything. */
  Trajectory classical();

  /** Of the mean field. */
  Exploitability exploitability();

  /** The agents of the replication with this number. */
  SimulationPlan plan(int replication);

  /** The agents of the scenario's first replication. */
  default SimulationPlan plan() {
    return plan(scenario().simulation().firstReplication());
  }

  /** The same agents with no policy. */
  SimulationPlan planWithoutPolicy(int replication);

  /** By replication, the same agents under the best simple rule, where that was sought. */
  default Optional<IntFunction<SimulationPlan>> planUnderBestRule() {
    return Optional.empty();
  }

  /** Why a checkpoint of format 1 may not replay to where it was saved, if a reason is known. */
  default Optional<String> correction() {
    return Optional.empty();
  }

  /**
   * The same economy at the start, for like, well-mixed and informed agents, if that is a
   * simplification.
   */
  default Optional<Solution> plain() {
    return Optional.empty();
  }

  /** Who has which traits in the scenario's first replication. */
  default AgentTraits traits() {
    return AgentTraits.alike(scenario().population().size());
  }

  /** The expected welfare up to the horizon of the scenario's N agents, and under their planner. */
  record ExactWelfare(double agents, double planner) {}

  /** Where the finite population was solved. */
  default Optional<ExactWelfare> exactWelfare() {
    return Optional.empty();
  }

  Fate fate(Census atHorizon);

  /** What to know before trusting the benchmarks. */
  List<String> warnings();
}

package org.costate.declared.solution;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.costate.core.experiment.MeanFieldSolver;
import org.costate.core.model.Transition;
import org.costate.core.scenario.Scenario;
import org.costate.core.simulation.CountProcess;
import org.costate.core.simulation.Eras;
import org.costate.declared.engine.DeclaredCounts;
import org.costate.declared.engine.DeclaredRules;
import org.costate.declared.solver.DeclaredPath;
import org.costate.declared.solver.MoveCounter;
import org.costate.runtime.Lazy;

/**
 * A declared model's mean field as a fit reads it. Each part is worked out when it is first asked
 * for. For one thread only.
 */
final class SolvedPath implements MeanFieldSolver.Solved {
  private final Scenario scenario;
  private final Supplier<DeclaredPath> path;
  private final Supplier<MoveCounter> counter;
  private final Supplier<Eras<DeclaredRules>> rules;
  private final Supplier<DeclaredAgents> agents;
  private final Supplier<MeanFieldSolver> nearby;

  SolvedPath(
      Scenario scenario,
      Supplier<DeclaredPath> path,
      Supplier<Eras<DeclaredRules>> rules,
      Supplier<DeclaredAgents> agents,
      Supplier<MeanFieldSolver> nearby) {
    this.scenario = scenario;
    this.path = new Lazy<>(path);
    this.rules = rules;
    this.agents = new Lazy<>(agents);
    this.nearby = nearby;
    counter = new Lazy<>(() -> this.path.get().moveCounter());
  }

  @Override
  public DeclaredPath path() {
    return path.get();
  }

  @Override
  public double[] sharesAt(double time) {
    return path().sharesAt(time);
  }

  @Override
  public double meanAt(double time, int choice, IntPredicate kinds) {
    return scenario
        .population()
        .compartments()
        .pool(sharesAt(time), path().levelsAt(time), kinds)
        .levels()[choice];
  }

  @Override
  public double moves(List<Transition> moves, double from, double to) {
    return counter.get().between(moves, from, to);
  }

  @Override
  public Supplier<CountProcess> counts(boolean idle) {
    Eras<DeclaredRules> eras = rules.get();
    return () -> new DeclaredCounts(scenario, eras, idle);
  }

  @Override
  public List<String> warnings() {
    return agents.get().warnings();
  }

  @Override
  public MeanFieldSolver nearby() {
    return nearby.get();
  }
}

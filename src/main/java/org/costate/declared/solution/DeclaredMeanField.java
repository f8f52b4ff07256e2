package org.costate.declared.solution;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.costate.core.experiment.MeanFieldSolver;
import org.costate.core.scenario.Scenario;
import org.costate.declared.engine.DeclaredRules;
import org.costate.declared.solver.DeclaredPath;
import org.costate.declared.solver.Restart;
import org.costate.numerics.ConvergenceException;

/**
 * Solves the mean field of a declared model with choices for a fit.
 *
 * @param restarts the paths of nearby parameters, from which the searches start
 */
public record DeclaredMeanField(Map<DeclaredSearches.Purpose, Restart> restarts)
    implements MeanFieldSolver {
  @Override
  public boolean hasMesh() {
    return !restarts.isEmpty();
  }

  @Override
  public Optional<MeanFieldSolver> remeshed(double factor) {
    Map<DeclaredSearches.Purpose, Restart> others = new HashMap<>();
    restarts.forEach(
        (purpose, restart) ->
            restart.remeshed(factor).ifPresent(found -> others.put(purpose, found)));
    return others.size() == restarts.size()
        ? Optional.of(new DeclaredMeanField(others))
        : Optional.empty();
  }

  @Override
  public Solved solve(Scenario scenario) {
    DeclaredSearches searches = new DeclaredSearches(scenario, restarts);
    DeclaredAgents agents =
        DeclaredAgents.alike(scenario, scenario.eras(), searches, "The mean field");
    DeclaredPath path =
        agents
            .meanField()
            .orElseThrow(() -> new ConvergenceException(String.join(" ", agents.warnings())));
    return new SolvedPath(
        scenario,
        () -> path,
        () -> agents.simulation(0).eras(DeclaredRules.class),
        () -> agents,
        () -> new DeclaredMeanField(searches.restarts()));
  }
}

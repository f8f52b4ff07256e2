package org.costate.declared.solution;

import java.util.List;
import java.util.Optional;
import org.costate.core.experiment.MeanFieldSolver;
import org.costate.core.scenario.Era;
import org.costate.core.scenario.Scenario;
import org.costate.core.simulation.AgentTraits;
import org.costate.core.simulation.Eras;
import org.costate.declared.engine.ChainProgram;
import org.costate.declared.engine.DeclaredRules;
import org.costate.declared.model.Declared;
import org.costate.declared.solver.AgentRule;
import org.costate.declared.solver.DeclaredPath;
import org.costate.declared.solver.Integration;

/**
 * Follows the mean field with no behavior for a fit, up to the horizon and no further.
 *
 * @param coarseness the length of its steps, as a multiple of the usual
 */
public record IntegratedMeanField(double coarseness) implements MeanFieldSolver {
  private static final double USUAL_TOLERANCE = 1e-6;
  private static final int ORDER = 5;

  @Override
  public boolean hasMesh() {
    return true;
  }

  /** Longer steps would gain little, and make the likelihood rough. */
  @Override
  public Optional<MeanFieldSolver> remeshed(double factor) {
    return Optional.of(new IntegratedMeanField(Math.min(1, factor * coarseness)));
  }

  @Override
  public Solved solve(Scenario scenario) {
    return new SolvedPath(
        scenario,
        () -> follow(scenario),
        () -> rules(scenario),
        () ->
            DeclaredAgents.alike(
                scenario, scenario.eras(), new DeclaredSearches(scenario), "The mean field"),
        () -> this);
  }

  private DeclaredPath follow(Scenario scenario) {
    double tolerance = Math.max(1e-14, USUAL_TOLERANCE * Math.pow(coarseness, ORDER));
    Declared economy = (Declared) scenario.economy();
    double time = 0;
    Optional<DeclaredPath> path = Optional.empty();
    for (Era era : scenario.environment().events()) {
      if (!era.announced()) {
        path = Optional.of(extended(scenario, path, economy, time, era.time(), tolerance));
        economy = (Declared) era.economy();
        time = era.time();
      }
    }
    return extended(scenario, path, economy, time, scenario.simulation().horizon(), tolerance);
  }

  private static DeclaredPath extended(
      Scenario scenario,
      Optional<DeclaredPath> path,
      Declared economy,
      double from,
      double to,
      double tolerance) {
    DeclaredPath later =
        Integration.until(
            economy,
            from,
            path.isPresent() ? path.get().sharesAt(from) : scenario.population().split(),
            to,
            tolerance);
    return path.map(earlier -> earlier.then(later)).orElse(later);
  }

  private static Eras<DeclaredRules> rules(Scenario scenario) {
    List<Era> eras = scenario.eras();
    return new Eras<>(
        eras.stream().mapToDouble(Era::time).toArray(),
        eras.stream()
            .map(
                era ->
                    new DeclaredRules(
                        AgentRule.Plan.idle((Declared) era.economy(), era.time()),
                        new ChainProgram(scenario, (Declared) era.economy(), era.time()),
                        false,
                        () -> AgentTraits.of(scenario).apply(0)))
            .toList());
  }
}

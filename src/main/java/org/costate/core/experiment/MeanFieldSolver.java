package org.costate.core.experiment;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.costate.core.model.Expectations;
import org.costate.core.model.Policy;
import org.costate.core.model.Trajectory;
import org.costate.core.scenario.Environment;
import org.costate.core.scenario.Model;
import org.costate.core.scenario.Scenario;
import org.costate.core.simulation.AgentTraits;
import org.costate.core.simulation.SimulationPlan;
import org.costate.declared.solution.DeclaredAgents;
import org.costate.declared.solution.DeclaredSearches;
import org.costate.declared.solver.Restart;
import org.costate.numerics.ConvergenceException;
import org.costate.papers.solution.Timeline;
import org.costate.runtime.Lazy;

/**
 * Solves a scenario's mean field and its agents' rules, and no other benchmark, as a likelihood
 * needs them at each trial value. Safe to share among threads.
 */
public final class MeanFieldSolver {
  private final boolean idle;
  private final Map<DeclaredSearches.Purpose, Restart> restarts;

  /**
   * What was found.
   *
   * @param nearby a solver that starts from the paths found so far
   */
  public record Solved(
      Trajectory path,
      Supplier<SimulationPlan> plan,
      Supplier<List<String>> warnings,
      Supplier<MeanFieldSolver> nearby) {}

  /** With {@code idle}, the path is the epidemic with no behavior. */
  public MeanFieldSolver(boolean idle) {
    this(idle, Map.of());
  }

  private MeanFieldSolver(boolean idle, Map<DeclaredSearches.Purpose, Restart> restarts) {
    this.idle = idle;
    this.restarts = restarts;
  }

  /** Whether its paths lie on a mesh, which {@link #remeshed} can change. */
  public boolean hasMesh() {
    return !restarts.isEmpty();
  }

  /**
   * With intervals that are this many times as long. There is none where that does not converge.
   */
  public Optional<MeanFieldSolver> remeshed(double factor) {
    Map<DeclaredSearches.Purpose, Restart> others = new HashMap<>();
    restarts.forEach(
        (purpose, restart) ->
            restart.remeshed(factor).ifPresent(found -> others.put(purpose, found)));
    return others.size() == restarts.size()
        ? Optional.of(new MeanFieldSolver(idle, others))
        : Optional.empty();
  }

  /** Throws a {@link ConvergenceException} where no path can be trusted. */
  public Solved solve(Scenario scenario) {
    if (scenario.model().has(Model.Feature.FORMULAS)) {
      return declared(scenario);
    }
    if (scenario.environment().equals(Environment.PLAIN)) {
      Solution solution = Solution.lazily(scenario, ExtraBenchmarks.NONE);
      return new Solved(
          idle ? solution.classical() : solution.meanField(),
          solution::plan,
          () -> doubts(solution),
          () -> this);
    }

    Timeline.PlainSolver plain =
        (era, from) -> Solution.lazily(scenario.plain(era, from), ExtraBenchmarks.NONE);
    Timeline timeline = Timeline.of(scenario, scenario.eras(), plain, "The mean field");
    Trajectory path =
        idle
            ? Timeline.inTurn(
                "the epidemic with no behavior",
                scenario,
                scenario.eras(),
                plain,
                Solution::classical)
            : timeline.meanField();
    return new Solved(
        trusted(
            Optional.of(path).filter(found -> !Double.isNaN(found.prevalenceAt(0))),
            timeline.warnings()),
        () -> timeline.plan().apply(() -> AgentTraits.of(scenario).apply(0)),
        timeline::warnings,
        () -> this);
  }

  private static List<String> doubts(Solution solution) {
    Scenario scenario = solution.scenario();
    boolean claimsEquilibrium =
        scenario.expectations() != Expectations.STATIC
            && scenario.policy().type() != Policy.Type.PLANNER;
    return claimsEquilibrium && !solution.exploitability().certified()
        ? List.of(solution.exploitability().doubt("The mean field"))
        : List.of();
  }

  private Solved declared(Scenario scenario) {
    DeclaredSearches searches = new DeclaredSearches(scenario, restarts);
    Supplier<DeclaredAgents> agents =
        new Lazy<>(() -> new DeclaredAgents(scenario, scenario.eras(), searches, "The mean field"));
    List<String> warnings = idle ? searches.idle().warnings() : agents.get().warnings();
    return new Solved(
        trusted(idle ? searches.idle().path() : agents.get().meanField(), warnings),
        () -> agents.get().simulation(0),
        () -> warnings,
        () -> new MeanFieldSolver(idle, searches.restarts()));
  }

  private static Trajectory trusted(Optional<? extends Trajectory> path, List<String> warnings) {
    return path.orElseThrow(() -> new ConvergenceException(String.join(" ", warnings)));
  }
}

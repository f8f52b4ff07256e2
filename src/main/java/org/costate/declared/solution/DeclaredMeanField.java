package org.costate.declared.solution;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.costate.core.experiment.MeanFieldSolver;
import org.costate.core.model.Trajectory;
import org.costate.core.model.Transition;
import org.costate.core.scenario.Scenario;
import org.costate.core.simulation.CountProcess;
import org.costate.core.simulation.Eras;
import org.costate.core.simulation.SimulationPlan;
import org.costate.declared.engine.DeclaredCounts;
import org.costate.declared.engine.DeclaredRules;
import org.costate.declared.model.Declared;
import org.costate.declared.model.DeclaredFlows;
import org.costate.declared.solver.DeclaredPath;
import org.costate.declared.solver.Restart;
import org.costate.numerics.ConvergenceException;
import org.costate.runtime.Lazy;

/**
 * Solves the mean field of a declared model for a fit.
 *
 * @param restarts the paths of nearby parameters, from which the searches start
 */
public record DeclaredMeanField(boolean idle, Map<DeclaredSearches.Purpose, Restart> restarts)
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
        ? Optional.of(new DeclaredMeanField(idle, others))
        : Optional.empty();
  }

  @Override
  public Solved solve(Scenario scenario) {
    return new Found(scenario);
  }

  private final class Found implements Solved {
    private final Scenario scenario;
    private final DeclaredSearches searches;
    private final Supplier<DeclaredAgents> agents;
    private final List<String> warnings;
    private final DeclaredPath path;
    private final Supplier<double[]> nodes;

    Found(Scenario scenario) {
      this.scenario = scenario;
      searches = new DeclaredSearches(scenario, restarts);
      agents =
          new Lazy<>(
              () -> new DeclaredAgents(scenario, scenario.eras(), searches, "The mean field"));
      warnings = idle ? searches.idle().warnings() : agents.get().warnings();
      path =
          (idle ? searches.idle().path() : agents.get().meanField())
              .orElseThrow(() -> new ConvergenceException(String.join(" ", warnings)));
      nodes = new Lazy<>(() -> path.nodes(scenario.simulation().horizon()).toArray());
    }

    @Override
    public Trajectory path() {
      return path;
    }

    @Override
    public double[] sharesAt(double time) {
      return path.sharesAt(time);
    }

    @Override
    public double meanAt(double time, int choice, IntPredicate kinds) {
      return scenario
          .population()
          .compartments()
          .pool(path.sharesAt(time), path.levelsAt(time), kinds)
          .levels()[choice];
    }

    @Override
    public double moves(List<Transition> moves, double from, double to) {
      return scenario.sumOverEras(
          from, to, (economy, start, end) -> onMesh((Declared) economy, moves, start, end));
    }

    /**
     * By the midpoint rule on the path's own intervals, which is the rule that it was solved by.
     */
    private double onMesh(Declared economy, List<Transition> moves, double from, double to) {
      double[] times = nodes.get();
      double[] in = economy.inputs().empty();
      DeclaredFlows flows = economy.flowsAt(in);
      double sum = 0;
      int next = Math.abs(Arrays.binarySearch(times, from) + 1);
      for (double start = from; start < to; next++) {
        double end = next < times.length ? Math.min(to, times[next]) : to;
        double middle = (start + end) / 2;
        economy.inputs().fill(in, path.sharesAt(middle), path.levelsAt(middle), middle);
        flows.renew();
        for (Transition move : moves) {
          sum +=
              in[move.from().index()] > 0
                  ? (end - start) * in[move.from().index()] * flows.rate(move)
                  : 0;
        }
        start = end;
      }
      return sum;
    }

    @Override
    public SimulationPlan plan() {
      return agents.get().simulation(0);
    }

    @Override
    public Supplier<CountProcess> counts(boolean unheeding) {
      Eras<DeclaredRules> eras = plan().eras(DeclaredRules.class);
      return () -> new DeclaredCounts(scenario, eras, unheeding);
    }

    @Override
    public List<String> warnings() {
      return warnings;
    }

    @Override
    public MeanFieldSolver nearby() {
      return new DeclaredMeanField(idle, searches.restarts());
    }
  }
}

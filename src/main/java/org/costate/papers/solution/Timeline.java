package org.costate.papers.solution;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.costate.core.experiment.Solution;
import org.costate.core.model.Exploitability;
import org.costate.core.model.PiecewiseTrajectory;
import org.costate.core.model.Snapshot;
import org.costate.core.model.Trajectory;
import org.costate.core.scenario.Era;
import org.costate.core.scenario.Scenario;
import org.costate.core.simulation.AgentTraits;
import org.costate.core.simulation.SimulationPlan;
import org.costate.papers.contagion.Foresight;
import org.costate.papers.contagion.PaperEconomy;
import org.costate.papers.engine.Engines;
import org.costate.runtime.Progress;

/**
 * The mean field and the agents of a scenario through all its eras.
 *
 * @param welfareError an estimate, as a share of the mean field's welfare
 * @param exploitability the largest over the eras; not a number where it is not computed
 * @param plan gives the rules of these agents
 * @param replanned whether some era's plan is {@link Foresight#replaced}
 */
record Timeline(
    Trajectory meanField,
    double welfareError,
    Exploitability exploitability,
    Function<Supplier<AgentTraits>, SimulationPlan> plan,
    boolean replanned,
    List<String> warnings) {

  /** Solves one era as a plain scenario, from a state. */
  @FunctionalInterface
  public interface PlainSolver {
    Solution solve(Era era, Snapshot from);
  }

  /** One era from a given state, for a well-mixed and informed population of the average agent. */
  static Scenario plain(Scenario scenario, Era era, Snapshot from) {
    return scenario.plain(
        era.with(((PaperEconomy) era.economy()).average(scenario.environment().heterogeneity())),
        from);
  }

  static PiecewiseTrajectory inTurn(
      String name,
      Scenario scenario,
      List<Era> eras,
      PlainSolver plain,
      Function<Solution, Trajectory> path) {
    return new PiecewiseTrajectory(
        name,
        scenario.economy(),
        eras.stream().map(Era::time).toList(),
        scenario.population().snapshot(),
        (era, from) -> path.apply(plain.solve(eras.get(era), from)));
  }

  /** {@code subject} is what warnings call the mean field. */
  public static Timeline of(Scenario scenario, List<Era> eras, PlainSolver plain, String subject) {
    if (!scenario.environment().hasPlainMeanField()) {
      return of(
          scenario, new ClassTimeline<>(scenario, eras, ClassModel.of(scenario, plain)), subject);
    }
    Trajectory meanField = inTurn("the mean field", scenario, eras, plain, Solution::meanField);
    Function<Era, Solution> solution =
        era ->
            plain.solve(
                era, era.time() == 0 ? scenario.population().snapshot() : meanField.at(era.time()));
    return new Timeline(
        meanField,
        0,
        worst(eras.stream().map(solution).map(Solution::exploitability).toList()),
        traits ->
            SimulationPlan.inTurn(
                scenario,
                eras,
                Era::time,
                era ->
                    scenario.environment().countsSuffice()
                        ? solution.apply(era).plan()
                        : Engines.plan(
                            scenario, new ContagionClasses(scenario).agents(era, traits.get()))),
        false,
        List.of());
  }

  private static Timeline of(Scenario scenario, ClassTimeline<?, ?> plan, String subject) {
    Function<Supplier<AgentTraits>, SimulationPlan> agents = traits -> plan.plan(traits.get());
    if (!plan.exploitabilities().stream().allMatch(Exploitability::converged)) {
      return new Timeline(
          Trajectory.unknown(scenario.structure()),
          0,
          Exploitability.UNKNOWN,
          agents,
          plan.replanned(),
          List.of(
              subject
                  + " is left out: the search for a path that comes about when agents expect it did not converge. Simulated agents follow a plan that is no equilibrium. Static expectations need no such search."));
    }
    ClassMeanField found = Progress.of("Solving the mean field").during(plan::meanField);
    List<String> warnings = new ArrayList<>(found.warnings(subject));
    Exploitability worst = worst(plan.exploitabilities());
    if (worst.converged() && !worst.certified()) {
      warnings.add(worst.doubt(subject));
    }
    return new Timeline(
        found.trusted(scenario.structure()),
        Math.max(ClassMeanField.WELFARE_TOLERANCE, found.welfareError()),
        worst,
        agents,
        plan.replanned(),
        warnings);
  }

  private static Exploitability worst(List<Exploitability> found) {
    return found.stream()
        .max(
            Comparator.comparing((Exploitability one) -> !one.converged())
                .thenComparingDouble(Exploitability::relative))
        .orElse(Exploitability.UNKNOWN);
  }
}

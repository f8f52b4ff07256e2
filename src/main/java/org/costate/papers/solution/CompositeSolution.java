package org.costate.papers.solution;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.costate.core.experiment.ExtraBenchmarks;
import org.costate.core.experiment.Fate;
import org.costate.core.experiment.Solution;
import org.costate.core.model.Expectations;
import org.costate.core.model.Exploitability;
import org.costate.core.model.Policy;
import org.costate.core.model.Snapshot;
import org.costate.core.model.Trajectory;
import org.costate.core.scenario.Era;
import org.costate.core.scenario.Model;
import org.costate.core.scenario.Scenario;
import org.costate.core.simulation.AgentTraits;
import org.costate.core.simulation.Census;
import org.costate.core.simulation.SimulationPlan;
import org.costate.numerics.ConvergenceException;
import org.costate.runtime.InputException;
import org.costate.runtime.Lazy;

/**
 * The benchmarks of a scenario with events, a network, late news or agents who differ. The planner
 * is the best policy that treats all alike, sees prevalence at once, and assumes mixing.
 */
public final class CompositeSolution implements Solution {
  /** A plain scenario's solution is costly, and several courses can need the same one. */
  private record Question(Era era, double prevalence, double susceptible) {}

  private final Scenario scenario;
  private final Map<Question, Solution> plain = new LinkedHashMap<>();
  private final IntFunction<AgentTraits> traits;
  private final Timeline timeline;
  private final Timeline leftAlone;
  private final Trajectory planner;
  private final Trajectory classical;
  private final Supplier<Solution> lastEra;
  private final boolean fades;
  private final Set<String> warnings = new LinkedHashSet<>();

  public CompositeSolution(Scenario scenario, ExtraBenchmarks extras) {
    if (extras.secondBest() || extras.finite() == ExtraBenchmarks.Effort.FULL) {
      throw new InputException(
          (extras.secondBest() ? "--second-best" : "--finite")
              + ": this needs like, well-mixed and informed agents, and no events. Leave the option out, or simplify the scenario.");
    }
    this.scenario = scenario;
    List<Era> eras = scenario.eras();
    traits = AgentTraits.of(scenario);
    timeline = Timeline.of(scenario, eras, this::solve, "The mean field");
    // Only the planner and the classical epidemic are wanted of these, and neither has beliefs.
    List<Era> bare =
        eras.stream()
            .map(era -> new Era(era.time(), era.economy(), Expectations.STATIC, Policy.NONE))
            .toList();
    planner = Timeline.inTurn("the planner", scenario, bare, this::solve, Solution::planner);
    plain.values().forEach(solution -> warnings.addAll(solution.warnings()));
    classical =
        Timeline.inTurn(
            "the epidemic with no behavior", scenario, bare, this::solve, Solution::classical);
    leftAlone =
        scenario.hasPolicy()
            ? Timeline.of(
                scenario,
                eras.stream().map(Era::withoutPolicy).toList(),
                this::solve,
                "The mean field without the policy")
            : timeline;
    Era last = eras.get(eras.size() - 1);
    lastEra = new Lazy<>(() -> solve(last, meanField().at(last.time())));
    // A network can sustain a disease that fades under mixing.
    fades = meanField().longRunPrevalence() == 0 && scenario.environment().network().isEmpty();
    // Each era was solved as if it had the whole horizon to itself.
    warnings.remove(SirSolution.UNFINISHED);
    if (scenario.model().has(Model.Feature.OUTBREAKS)
        && SirSolution.isUnfinished(meanField(), scenario)) {
      warnings.add(SirSolution.UNFINISHED);
    }
    warnings.addAll(timeline.warnings());
    warnings.addAll(leftAlone.warnings());
  }

  private synchronized Solution solve(Era era, Snapshot from) {
    return plain.computeIfAbsent(
        new Question(era, from.prevalence(), from.susceptible()),
        any -> Solution.of(Timeline.plain(scenario, era, from), ExtraBenchmarks.NONE));
  }

  @Override
  public Scenario scenario() {
    return scenario;
  }

  @Override
  public Trajectory meanField() {
    return timeline.meanField();
  }

  @Override
  public Trajectory withoutPolicy() {
    return leftAlone.meanField();
  }

  @Override
  public Trajectory planner() {
    return planner;
  }

  @Override
  public Trajectory classical() {
    return classical;
  }

  @Override
  public Optional<Solution> plain() {
    Era first = scenario.eras().get(0);
    Snapshot start = scenario.population().snapshot();
    try {
      return Optional.of(solve(first, start));
    } catch (ConvergenceException e) {
      // The scenario's own agents need no path of the average one, and the report names the
      // expectations.
      return Optional.of(
          solve(new Era(0, first.economy(), Expectations.STATIC, first.policy()), start));
    }
  }

  @Override
  public AgentTraits traits() {
    return traits.apply(scenario.simulation().firstReplication());
  }

  @Override
  public double welfareError(double welfare) {
    return Math.max(
        Solution.super.welfareError(welfare),
        Math.abs(welfare) * Math.max(timeline.welfareError(), leftAlone.welfareError()));
  }

  @Override
  public Optional<String> correction() {
    if (timeline.replanned()) {
      return Optional.of(
          "Version 0.1.0 gave these agents an expected path that does not come about, and that has been corrected.");
    }
    return scenario.environment().redrawsTraits() && scenario.simulation().firstReplication() > 0
        ? Optional.of(
            "Version 0.1.0 gave each agent the same traits in every replication, which made intervals too narrow, and that has been corrected.")
        : Optional.empty();
  }

  @Override
  public Exploitability exploitability() {
    return timeline.exploitability();
  }

  @Override
  public SimulationPlan plan(int replication) {
    return timeline.plan().apply(new Lazy<>(() -> traits.apply(replication)));
  }

  @Override
  public SimulationPlan planWithoutPolicy(int replication) {
    return leftAlone.plan().apply(new Lazy<>(() -> traits.apply(replication)));
  }

  @Override
  public Fate fate(Census atHorizon) {
    if (scenario.model().has(Model.Feature.OUTBREAKS)) {
      return SirSolution.fate(scenario.population(), atHorizon);
    }
    if (scenario.environment().countsSuffice()) {
      return lastEra.get().fate(atHorizon);
    }
    boolean fading = fades && 2 * atHorizon.infected() < scenario.population().initialInfected();
    return atHorizon.infected() == 0 ? Fate.EXTINCT : fading ? Fate.DYING_OUT : Fate.ONGOING;
  }

  @Override
  public List<String> warnings() {
    return List.copyOf(warnings);
  }
}

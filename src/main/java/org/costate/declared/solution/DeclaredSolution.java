package org.costate.declared.solution;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.costate.core.experiment.ExtraBenchmarks;
import org.costate.core.experiment.Fate;
import org.costate.core.experiment.Solution;
import org.costate.core.model.Exploitability;
import org.costate.core.model.Trajectory;
import org.costate.core.scenario.Era;
import org.costate.core.scenario.Scenario;
import org.costate.core.simulation.AgentTraits;
import org.costate.core.simulation.Census;
import org.costate.core.simulation.SimulationPlan;
import org.costate.declared.model.Declared;
import org.costate.declared.model.Division;
import org.costate.declared.model.NextGeneration;
import org.costate.declared.solver.DeclaredPath;
import org.costate.declared.solver.Search;
import org.costate.runtime.Lazy;

/** The benchmarks of a declared model. */
public final class DeclaredSolution implements Solution {
  public static final String SLOW =
      "A payoff depends on both neighbors and shares, so each transition on the network touches every agent. That is slow beyond a few thousand agents.";

  /** The share of welfare that is lost as it is added up. */
  private static final double ROUNDING = 1e-13;

  private final Supplier<Double> solversError = new Lazy<>(this::findSolversError);
  private final Scenario scenario;
  private final DeclaredTimeline idle;
  private final DeclaredTimeline optimum;
  private final Optional<DeclaredTimeline> uniform;
  private final DeclaredTimeline targeted;
  private final Optional<BestRule> bestRule;
  private final DeclaredAgents agents;
  private final DeclaredAgents leftAlone;

  /**
   * Whether cases still come from outside at the horizon, so that a run with none has not seen the
   * last.
   */
  private final boolean importsGoOn;

  private final Set<String> warnings = new LinkedHashSet<>();

  public DeclaredSolution(Scenario scenario, ExtraBenchmarks extras) {

    ExtraBenchmarks.refuseIf(extras.insistsOnFinite(), "--finite", scenario);
    this.scenario = scenario;
    bestRule = extras.secondBest() ? Optional.of(new BestRule(scenario)) : Optional.empty();
    DeclaredSearches searches = new DeclaredSearches(scenario);
    idle = searches.idle();
    leftAlone =
        DeclaredAgents.of(
            scenario,
            scenario.eras().stream().map(Era::withoutPolicy).toList(),
            searches,
            scenario.hasPolicy() ? "The mean field without the policy" : "The mean field");
    uniform =
        searches.hasTargets()
            ? searches.planner(true, "The planner who treats all alike")
            : Optional.empty();
    agents =
        scenario.hasPolicy()
            ? DeclaredAgents.of(scenario, scenario.eras(), searches, "The mean field")
            : leftAlone;
    targeted =
        searches
            .planner(false, searches.hasTargets() ? "The planner who targets" : "The planner")
            .orElseThrow();
    optimum = uniform.filter(any -> scenario.design().uniform()).orElse(targeted);
    List<DeclaredTimeline> planners = Stream.concat(Stream.of(targeted), uniform.stream()).toList();
    Stream.of(agents.warnings(), leftAlone.warnings(), idle.warnings()).forEach(warnings::addAll);
    planners.forEach(planner -> warnings.addAll(planner.warnings()));
    bestRule.ifPresent(rule -> warnings.addAll(rule.warnings()));
    NextGeneration.unmarked(economyAt(0), scenario.population().split())
        .forEach(
            state ->
                warnings.add(
                    "states."
                        + state.name()
                        + " is not marked as infected, though infection leads into it or comes from it. Prevalence, extinction and the count of infections leave it out, and the reproduction number may. Add infected: true to it."));
    if (agents.isSlow()) {
      warnings.add(SLOW);
    }
    if (planners.stream()
        .flatMap(planner -> planner.steps().stream())
        .flatMap(step -> step.chosen().stream())
        .anyMatch(found -> !found.converged())) {
      warnings.add(
          "The planner's search did not converge. Its welfare can be attained, but may be short of the optimum. Strictly convex costs make it easier.");
    }
    int size = scenario.population().size();
    importsGoOn =
        agents
            .meanField()
            .filter(path -> new Troughs(path, size).hasImports(scenario.simulation().horizon()))
            .isPresent();
    agents
        .meanField()
        .flatMap(path -> new Troughs(path, size).warning("In the mean field"))
        .ifPresent(warnings::add);
    optimum
        .path()
        .filter(any -> !scenario.structure().choices().isEmpty())
        .flatMap(path -> new Troughs(path, size).warning("Under the planner"))
        .ifPresent(warnings::add);
  }

  public Declared economyAt(double time) {
    return (Declared) scenario.eraAt(time).economy();
  }

  /**
   * How long the paths that were found at time 0 hold: until the first surprise, or the horizon.
   */
  public double unsurprisedUntil() {
    return scenario.environment().firstSurprise().orElse(scenario.simulation().horizon());
  }

  public double reproductionNumber() {
    return NextGeneration.basic(economyAt(0), scenario.population().split());
  }

  /** What informed agents do with no policy. */
  public DeclaredTimeline equilibrium() {
    return leftAlone.informed();
  }

  public DeclaredTimeline optimum() {
    return optimum;
  }

  /** The planner who can give each kind its own choices. */
  public DeclaredTimeline targeted() {
    return targeted;
  }

  /**
   * The planner who cannot. There is none with one kind, or where no choice is within the bounds of
   * all.
   */
  public Optional<DeclaredTimeline> uniform() {
    return uniform;
  }

  /** How the mean field's agents split between strategies, if they do. */
  public Optional<Division> division() {
    return agents.division();
  }

  public Optional<BestRule> bestRule() {
    return bestRule;
  }

  public Optional<DeclaredPath> pathWithoutPolicy() {
    return leftAlone.meanField();
  }

  public DeclaredTimeline idle() {
    return idle;
  }

  public Optional<DeclaredPath> meanFieldPath() {
    return agents.meanField();
  }

  /** As a share of what is at stake; not a number where it is not estimated. */
  public double meanFieldError() {
    return agents.error();
  }

  /** Paid for each choice and then for each state; zero without Pigouvian policy. */
  public double[] pricesAt(double time) {
    return agents.pricesAt(time);
  }

  /** The present value of all transfers in the mean field, per head. */
  public double outlayTo(double time) {
    return outlayTo(time, any -> true);
  }

  /** The same for some kinds, per head of those. */
  public double outlayTo(double time, IntPredicate kinds) {
    return agents.outlayTo(time, kinds);
  }

  private Trajectory orUnknown(Optional<DeclaredPath> path) {
    return path.map(Trajectory.class::cast)
        .orElseGet(() -> Trajectory.unknown(scenario.structure()));
  }

  @Override
  public Scenario scenario() {
    return scenario;
  }

  @Override
  public Trajectory meanField() {
    return orUnknown(agents.meanField());
  }

  @Override
  public Trajectory withoutPolicy() {
    return orUnknown(leftAlone.meanField());
  }

  @Override
  public Trajectory planner() {
    return orUnknown(optimum.path());
  }

  @Override
  public Trajectory classical() {
    return orUnknown(idle.path());
  }

  /** The level of welfare counts only through rounding, since a constant income can set it. */
  @Override
  public double welfareError(double welfare) {
    return solversError.get() + ROUNDING * Math.abs(welfare);
  }

  private double findSolversError() {
    return Math.max(
            agents.tolerance() * stake(agents.meanField()),
            leftAlone.tolerance() * stake(leftAlone.meanField()))
        + (optimum.path().isPresent()
            ? Math.max(Search.TOLERANCE, optimum.error()) * stake(optimum.path())
            : 0);
  }

  private static double stake(Optional<DeclaredPath> path) {
    return path.map(known -> known.stakeTo(Double.POSITIVE_INFINITY))
        .filter(Double::isFinite)
        .orElse(0.0);
  }

  @Override
  public Exploitability exploitability() {
    return agents.exploitability();
  }

  @Override
  public SimulationPlan plan(int replication) {
    return agents.simulation(replication);
  }

  @Override
  public Optional<IntFunction<SimulationPlan>> planUnderBestRule() {
    return bestRule.map(rule -> rule.agents()::simulation);
  }

  @Override
  public AgentTraits traits() {
    return agents.traits(scenario.simulation().firstReplication());
  }

  @Override
  public SimulationPlan planWithoutPolicy(int replication) {
    return leftAlone.simulation(replication);
  }

  @Override
  public Fate fate(Census atHorizon) {
    return atHorizon.infected() == 0 && !importsGoOn ? Fate.EXTINCT : Fate.ONGOING;
  }

  @Override
  public List<String> warnings() {
    return List.copyOf(warnings);
  }
}

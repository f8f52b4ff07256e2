package org.costate.declared.solution;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.costate.core.model.Expectations;
import org.costate.core.model.Exploitability;
import org.costate.core.model.Flows;
import org.costate.core.model.Policy;
import org.costate.core.scenario.Era;
import org.costate.core.scenario.Observation;
import org.costate.core.scenario.Scenario;
import org.costate.core.simulation.AgentTraits;
import org.costate.core.simulation.SimulationPlan;
import org.costate.core.stepped.SteppedEngine;
import org.costate.declared.engine.ChainProgram;
import org.costate.declared.engine.DeclaredPopulation;
import org.costate.declared.engine.DeclaredRules;
import org.costate.declared.model.Declared;
import org.costate.declared.model.DeclaredReply;
import org.costate.declared.model.Division;
import org.costate.declared.solver.AgentRule;
import org.costate.declared.solver.DeclaredPath;
import org.costate.declared.solver.ForwardPath;
import org.costate.declared.solver.PigouvianPrices;
import org.costate.declared.solver.Search;
import org.costate.numerics.ConvergenceException;
import org.costate.runtime.Lazy;
import org.costate.runtime.Progress;

/**
 * The rules of a declared model's agents through all eras, under given policies, and the mean field
 * that they lead to.
 */
final class DeclaredAgents {

  private static final double FORWARD_TOLERANCE = 1e-4;

  private final Scenario scenario;
  private final List<Era> eras;
  private final DeclaredSearches searches;
  private final String subject;
  private final DeclaredTimeline informed;
  private final List<AgentRule.Plan> plans = new ArrayList<>();
  private final Optional<DeclaredPath> meanField;
  private final List<String> warnings = new ArrayList<>();

  private final Supplier<List<ChainProgram>> programs;
  private final IntFunction<AgentTraits> traits;

  /**
   * Where the agents of the first era follow several strategies, the scenario that the other fields
   * were divided from.
   */
  private final Optional<DividedScenario> divided;

  /**
   * They split between strategies where no path of like agents is an equilibrium. {@code subject}
   * is what warnings call the mean field.
   */
  static DeclaredAgents of(
      Scenario scenario, List<Era> eras, DeclaredSearches searches, String subject) {
    Era first = eras.get(0);
    boolean mayMix =
        !scenario.structure().choices().isEmpty()
            && first.policy().type() == Policy.Type.NONE
            && !isStatic(first)
            && DividedScenario.obstacle(scenario, eras).isEmpty();
    return (mayMix
            ? DeclaredTimeline.chosen(
                () ->
                    searches.equilibrium(
                        0, first, scenario.population().split(), OptionalDouble.empty()))
            : Optional.<Search.Candidate>empty())
        .filter(found -> found.converged() && !found.exploitability().certified())
        .flatMap(
            rejected ->
                Progress.of("Looking for a mixed equilibrium")
                    .during(() -> searches.mixture(first, rejected)))
        .map(
            mixture -> {
              DividedScenario divided = new DividedScenario(scenario, mixture.division());
              Scenario own = divided.scenario();
              return new DeclaredAgents(
                  own,
                  divided.eras(eras),
                  DeclaredSearches.after(own, mixture.equilibrium()),
                  subject,
                  Optional.of(divided));
            })
        .orElseGet(() -> alike(scenario, eras, searches, subject));
  }

  /** All of a kind follow one strategy, even where that is no equilibrium. */
  static DeclaredAgents alike(
      Scenario scenario, List<Era> eras, DeclaredSearches searches, String subject) {
    return new DeclaredAgents(scenario, eras, searches, subject, Optional.empty());
  }

  private DeclaredAgents(
      Scenario scenario,
      List<Era> eras,
      DeclaredSearches searches,
      String subject,
      Optional<DividedScenario> divided) {
    this.divided = divided;
    programs =
        new Lazy<>(
            () ->
                plans.stream()
                    .map(
                        plan ->
                            new ChainProgram(scenario, plan.equations().economy(), plan.start()))
                    .toList());
    traits = AgentTraits.of(scenario);
    this.scenario = scenario;
    this.eras = eras;
    this.searches = searches;
    this.subject = subject;
    informed =
        new DeclaredTimeline(
            scenario,
            subject,
            (era, shares) -> solve(era, shares, searches.nextSurprise(era)),
            path -> divided.map(parts -> parts.pooled(path)).orElse(path));
    boolean decides =
        !scenario.structure().choices().isEmpty()
            || scenario.eras().stream()
                .anyMatch(era -> era.policy().type() == Policy.Type.PIGOUVIAN);
    for (int era = 0; era < eras.size(); era++) {
      plans.add(plan(era, decides));
    }
    boolean allStatic = eras.stream().allMatch(DeclaredAgents::isStatic);
    boolean chatters =
        allStatic
            && decides
            && !informed.steps().stream()
                .allMatch(step -> step.chosen().filter(Search.Candidate::converged).isPresent());
    boolean hearsLate =
        scenario.environment().observation().isPublished()
            && !scenario.structure().choices().isEmpty();
    boolean forward = chatters || (hearsLate && informed.path().isPresent());
    warnings.addAll(forward && allStatic ? List.of() : informed.warnings());
    meanField = forward ? followForward() : informed.path();
    IntStream.range(0, decides ? eras.size() : 0)
        .filter(era -> !eras.get(era).announced())
        .forEach(
            era ->
                new EquilibriumWarnings(scenario, eras, subject, divided.isPresent(), warnings)
                    .add(era, informed.steps().get(era)));
  }

  static boolean isStatic(Era era) {
    return era.expectations() == Expectations.STATIC && era.policy().type() == Policy.Type.NONE;
  }

  private DeclaredTimeline.Step solve(int era, double[] shares, OptionalDouble surprise) {
    return eras.get(era).policy().type() == Policy.Type.NONE
        ? searches.equilibrium(era, eras.get(era), shares, surprise)
        : searches.optimum(era, shares, surprise, scenario.design().uniform());
  }

  /** As if no surprise were to come, so that the history before one is the same, draw for draw. */
  private DeclaredPath anticipated(int era) {
    return DeclaredTimeline.chosen(() -> solve(era, informed.startOf(era), OptionalDouble.empty()))
        .or(() -> searches.idle().steps().get(era).chosen())
        .map(Search.Candidate::path)
        .orElseThrow(() -> new ConvergenceException(String.join(" ", searches.idle().warnings())));
  }

  private AgentRule.Plan plan(int era, boolean decides) {
    Era rules = eras.get(era);
    Policy.Type policy = rules.policy().type();
    boolean chooses = !scenario.structure().choices().isEmpty();
    if (rules.announced()) {
      AgentRule.Plan same = plans.get(era - 1);
      return new AgentRule.Plan(
          same.equations(),
          rules.time(),
          same.expected(),
          same.replanned(),
          same.interval(),
          same.replanInterval(),
          policy);
    }
    Optional<DeclaredPath> expected =
        isStatic(rules) || !(chooses || policy == Policy.Type.PIGOUVIAN)
            ? Optional.empty()
            : Optional.of(anticipated(era));
    Declared economy = (Declared) rules.economy();
    return new AgentRule.Plan(
        searches.equations(
            policy == Policy.Type.PIGOUVIAN ? economy.as(Declared.Variant.PRICED) : economy),
        rules.time(),
        expected,
        searches.equations(
            policy == Policy.Type.NONE
                ? economy
                : searches.planned(era, scenario.design().uniform())),
        decides ? scenario.simulation().decisionInterval() : Double.POSITIVE_INFINITY,
        chooses ? scenario.simulation().replanInterval() : Double.POSITIVE_INFINITY,
        policy);
  }

  private Optional<DeclaredPath> followForward() {
    Observation news = scenario.environment().observation();
    double horizon = scenario.simulation().horizon();
    ForwardPath solver =
        new ForwardPath(
            plans,
            scenario.population().split(),
            horizon,
            news.isPublished() ? news.interval() : scenario.simulation().decisionInterval(),
            news.delay());
    Optional<DeclaredPath> fine = solver.follow(0.01);
    double error =
        fine.flatMap(
                path ->
                    solver
                        .follow(0.02)
                        .map(
                            coarse ->
                                Math.max(
                                    distance(path, coarse, horizon),
                                    Double.isNaN(path.welfare())
                                        ? 0
                                        : distance(path, coarse, Double.POSITIVE_INFINITY))))
            .orElse(Double.NaN);
    if (!(error <= DeclaredTimeline.USELESS)) {
      warnings.add(
          subject
              + " is left out: followed from one decision to the next, it could not be computed to within 1%. A longer observation.interval or behavior.interval makes it easier.");
      return Optional.empty();
    }
    if (error > FORWARD_TOLERANCE) {
      warnings.add(subject + DeclaredTimeline.missed(error));
    }
    if (Double.isNaN(fine.orElseThrow().welfare())) {
      warnings.add(subject + DeclaredTimeline.CUT_SHORT);
    }
    return fine;
  }

  private static double distance(DeclaredPath fine, DeclaredPath coarse, double until) {
    return Math.abs(fine.welfareTo(until) - coarse.welfareTo(until))
        / (fine.stakeTo(until) + Double.MIN_NORMAL);
  }

  /**
   * What informed agents do; with news, that is what the agents expect and not what comes about.
   */
  DeclaredTimeline informed() {
    return informed;
  }

  Optional<DeclaredPath> meanField() {
    return meanField;
  }

  private boolean isInformed() {
    return meanField.isPresent() && meanField.equals(informed.path());
  }

  /** As a share of what is at stake; not a number where it is not estimated. */
  double error() {
    return isInformed() ? informed.error() : Double.NaN;
  }

  /** The share of welfare below which a difference may be the solver's error. */
  double tolerance() {
    return isInformed() ? Math.max(Search.TOLERANCE, informed.error()) : FORWARD_TOLERANCE;
  }

  /** The largest over the eras. It is not computed for a path that is followed forward. */
  Exploitability exploitability() {
    return isInformed()
        ? informed.steps().stream()
            .map(step -> step.chosen().orElseThrow().exploitability())
            .max(Comparator.comparingDouble(Exploitability::relative))
            .orElseThrow()
        : Exploitability.UNKNOWN;
  }

  private AgentRule.Plan planAt(double time) {
    return plans.stream()
        .filter(plan -> plan.start() <= time)
        .reduce((one, later) -> later)
        .orElseThrow();
  }

  /** Paid for each choice and then for each state; zero without Pigouvian policy. */
  double[] pricesAt(double time) {
    AgentRule.Plan plan = planAt(time);
    return plan.policy() == Policy.Type.PIGOUVIAN
        ? new PigouvianPrices(plan.equations()).along(plan.expected().orElseThrow(), time)
        : new double
            [plan.equations().economy().inputs().choices()
                + scenario.population().compartments().size()];
  }

  /** The present value of all transfers in the mean field to some kinds, per head of those. */
  double outlayTo(double until, IntPredicate kinds) {
    if (eras.stream().noneMatch(Era::hasPolicy)) {
      return meanField.isPresent() ? 0 : Double.NaN;
    }
    return meanField
        .filter(path -> !Double.isNaN(path.welfareTo(until)))
        .map(DeclaredPath::unpooled)
        .map(
            path ->
                path.presentValue(
                    time ->
                        transfers(
                            path,
                            time,
                            kind ->
                                kinds.test(
                                    division().map(parts -> parts.kindOf(kind)).orElse(kind))),
                    until))
        .orElse(Double.NaN);
  }

  private double transfers(DeclaredPath path, double time, IntPredicate kinds) {
    Declared economy = planAt(time).equations().economy();
    double[] shares = path.sharesAt(time);
    double[] levels = path.levelsAt(time);
    Flows flows =
        economy.flows(
            new DeclaredReply(levels, time, shares, shares, pricesAt(time)),
            economy.split().snapshot(shares, levels));
    return economy.split().states().stream()
            .filter(state -> kinds.test(economy.compartments().kindOf(state.index())))
            .mapToDouble(state -> shares[state.index()] * flows.transfer(state))
            .sum()
        / economy.compartments().shareOf(kinds);
  }

  Optional<Division> division() {
    return divided.map(DividedScenario::division);
  }

  /** Dealing strategies divides the groups, and moves nobody between them. */
  AgentTraits traits(int replication) {
    return divided.map(parts -> AgentTraits.of(parts.whole())).orElse(traits).apply(replication);
  }

  /** Whether each transition on the network touches every agent. */
  boolean isSlow() {
    return scenario.environment().network().isPresent()
        && programs.get().stream().anyMatch(ChainProgram::isSlow);
  }

  SimulationPlan simulation(int replication) {
    Supplier<AgentTraits> dealt = new Lazy<>(() -> traits.apply(replication));
    boolean local = programs.get().stream().anyMatch(ChainProgram::payoffsAreLocal);
    SimulationPlan plan =
        SimulationPlan.inTurn(
            scenario,
            IntStream.range(0, plans.size()).boxed().toList(),
            era -> plans.get(era).start(),
            era ->
                onEngine(new DeclaredRules(plans.get(era), programs.get().get(era), local, dealt)));
    return divided
        .map(parts -> plan.savedAs(parts.whole().population().compartments(), parts.compartments()))
        .orElse(plan);
  }

  private SimulationPlan onEngine(DeclaredRules rules) {
    return SteppedEngine.plan(scenario, rules)
        .orElseGet(
            () ->
                new SimulationPlan(
                    scenario,
                    new SimulationPlan.Engine<>(DeclaredRules.class, DeclaredPopulation::new),
                    rules));
  }

  List<String> warnings() {
    return warnings;
  }
}

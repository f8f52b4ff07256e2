package org.costate.experiment.benchmarks;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.input.keys.Numbers;
import org.costate.model.Expectations;
import org.costate.model.Snapshot;
import org.costate.model.declared.Declaration;
import org.costate.model.declared.Declared;
import org.costate.model.declared.NextGeneration;
import org.costate.scenario.Era;
import org.costate.scenario.Observation;
import org.costate.scenario.Scenario;
import org.costate.simulation.Census;
import org.costate.simulation.SimulationPlan;
import org.costate.simulation.declared.DeclaredRules;
import org.costate.simulation.engine.Engines;
import org.costate.theory.ConvergenceException;
import org.costate.theory.Exploitability;
import org.costate.theory.Trajectory;
import org.costate.theory.declared.AgentRule;
import org.costate.theory.declared.DeclaredPath;
import org.costate.theory.declared.Equations;
import org.costate.theory.declared.ForwardPath;
import org.costate.theory.declared.Search;
import org.costate.theory.declared.Viewpoint;

/** The benchmarks of a declared model. */
public final class DeclaredSolution implements Solution {
  private static final Exploitability UNKNOWN = new Exploitability(Double.NaN, Double.NaN, false);
  private static final double FORWARD_TOLERANCE = 1e-4;

  private final Scenario scenario;
  private final List<Equations> equations;
  private final DeclaredTimeline idle;
  private final DeclaredTimeline equilibrium;
  private final DeclaredTimeline optimum;
  private final List<AgentRule.Plan> plans;
  private final Optional<DeclaredPath> meanField;
  private final List<String> warnings = new ArrayList<>();

  DeclaredSolution(Scenario scenario, ExtraBenchmarks extras) {
    ExtraBenchmarks.refuseIf(extras.secondBest(), "--second-best", scenario);
    ExtraBenchmarks.refuseIf(extras.insistsOnFinite(), "--finite", scenario);
    this.scenario = scenario;
    equations =
        scenario.eras().stream().map(era -> new Equations((Declared) era.economy())).toList();
    idle = new DeclaredTimeline(scenario, "The epidemic with no behavior", this::idle);
    equilibrium =
        new DeclaredTimeline(
            scenario,
            "The mean field",
            (era, shares) -> equilibrium(era, shares, nextSurprise(era).isEmpty()));
    optimum = new DeclaredTimeline(scenario, "The planner", this::optimum);
    plans = IntStream.range(0, equations.size()).mapToObj(this::agentsPlan).toList();
    boolean allStatic =
        scenario.eras().stream().allMatch(era -> era.expectations() == Expectations.STATIC);
    boolean chatters =
        allStatic
            && !equilibrium.steps().stream()
                .allMatch(step -> step.chosen().filter(Search.Candidate::converged).isPresent());
    boolean hearsLate =
        scenario.environment().observation().isPublished()
            && !scenario.structure().choices().isEmpty();
    boolean forward = chatters || (hearsLate && equilibrium.path().isPresent());
    (forward && allStatic ? Stream.of(optimum, idle) : Stream.of(equilibrium, optimum, idle))
        .forEach(timeline -> warnings.addAll(timeline.warnings()));
    meanField = forward ? followForward() : equilibrium.path();
    if (optimum.steps().stream()
        .flatMap(step -> step.chosen().stream())
        .anyMatch(found -> !found.converged())) {
      warnings.add(
          "The planner's search did not converge. Its welfare can be attained, but may be short of the optimum. Strictly convex costs make it easier.");
    }
    warnOfEquilibria();
    meanField.ifPresent(path -> warnOfExtinction("In the mean field", path));
    optimum
        .path()
        .filter(any -> !scenario.structure().choices().isEmpty())
        .ifPresent(path -> warnOfExtinction("Under the planner", path));
  }

  private Search search(int era, Viewpoint viewpoint, double[] shares) {
    return search(era, viewpoint, shares, nextSurprise(era).isEmpty());
  }

  private OptionalDouble nextSurprise(int era) {
    return scenario.eras().stream()
        .skip(era + 1L)
        .filter(later -> !later.announced())
        .mapToDouble(Era::time)
        .findFirst();
  }

  private Search search(int era, Viewpoint viewpoint, double[] shares, boolean last) {
    List<Era> eras = scenario.eras();
    Search search =
        new Search(
            equations.get(era),
            viewpoint,
            eras.get(era).time(),
            shares,
            last ? scenario.simulation().horizon() : nextSurprise(era).orElseThrow());
    return last ? search : search.beforeEvent();
  }

  private DeclaredTimeline.Step idle(int era, double[] shares) {
    List<Search.Candidate> found = search(era, Viewpoint.FORESIGHT, shares).idle();
    return new DeclaredTimeline.Step(found, found.stream().findFirst());
  }

  /** Where some paths are certified, those that are not are no equilibria. */
  private DeclaredTimeline.Step equilibrium(int era, double[] shares, boolean last) {
    Expectations expectations = scenario.eras().get(era).expectations();
    List<Search.Candidate> all =
        search(
                era,
                expectations == Expectations.STATIC ? Viewpoint.STATIC : Viewpoint.FORESIGHT,
                shares,
                last)
            .all(List.of());
    List<Search.Candidate> certified =
        all.stream().filter(found -> found.exploitability().certified()).toList();
    List<Search.Candidate> found =
        certified.isEmpty()
            ? all.stream()
                .min(
                    Comparator.comparing((Search.Candidate one) -> !one.converged())
                        .thenComparingDouble(one -> one.exploitability().gain()))
                .stream()
                .toList()
            : certified;
    return new DeclaredTimeline.Step(
        found,
        found.stream()
            .reduce((better, worse) -> expectations == Expectations.PESSIMISTIC ? worse : better));
  }

  /** The equilibria are among the planner's starts, so that it ends below none of them. */
  private DeclaredTimeline.Step optimum(int era, double[] shares) {
    List<Search.Candidate> found =
        search(era, Viewpoint.PLANNER, shares)
            .all(
                equilibrium.steps().get(era).found().stream().map(Search.Candidate::path).toList());
    return new DeclaredTimeline.Step(found, found.stream().findFirst());
  }

  /**
   * As if no event were to come, so that the history before a surprise is the same, draw for draw.
   */
  private DeclaredTimeline.Step anticipated(int era) {
    return scenario.eras().get(era).announced()
        ? anticipated(era - 1)
        : nextSurprise(era).isEmpty()
            ? equilibrium.steps().get(era)
            : equilibrium(era, equilibrium.startOf(era), true);
  }

  private AgentRule.Plan agentsPlan(int era) {
    Era rules = scenario.eras().get(era);
    Optional<DeclaredPath> expected =
        rules.expectations() == Expectations.STATIC || scenario.structure().choices().isEmpty()
            ? Optional.empty()
            : Optional.of(
                anticipated(era)
                    .chosen()
                    .or(() -> idle.steps().get(era).chosen())
                    .map(Search.Candidate::path)
                    .orElseThrow(
                        () ->
                            new ConvergenceException(
                                "No path of this model could be followed, even with no behavior. Check its rates for a division by a share that can be 0.")));
    boolean decides =
        !scenario.structure().choices().isEmpty()
            || equations.stream().anyMatch(one -> one.economy().dependsOnTime());
    return new AgentRule.Plan(
        equations.get(era),
        rules.time(),
        expected,
        decides ? scenario.simulation().decisionInterval() : Double.POSITIVE_INFINITY,
        scenario.simulation().replanInterval());
  }

  private Optional<DeclaredPath> followForward() {
    Observation news = scenario.environment().observation();
    double horizon = scenario.simulation().horizon();
    ForwardPath solver =
        new ForwardPath(
            plans,
            scenario.population().shares(),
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
                                Math.abs(path.welfareTo(horizon) - coarse.welfareTo(horizon))
                                    / (Math.abs(path.welfareTo(horizon)) + Double.MIN_NORMAL)))
            .orElse(Double.NaN);
    if (!(error <= ClassMeanField.USELESS)) {
      warnings.add(
          "The mean field is left out: followed from one decision to the next, it could not be computed to within 1%. A longer observation.interval or behavior.interval makes it easier.");
      return Optional.empty();
    }
    if (error > FORWARD_TOLERANCE) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "The mean field misses its tolerance: its welfare is good to about %.1g%%.",
              100 * error));
    }
    if (Double.isNaN(fine.orElseThrow().welfare())) {
      warnings.add(
          "The mean field is followed up to simulation.horizon only, so its welfare beyond that is left out. A higher economy.discountRate, or economy.endsAt at the horizon, brings it back.");
    }
    return fine;
  }

  private void warnOfEquilibria() {
    for (int era = 0; era < equations.size(); era++) {
      DeclaredTimeline.Step step = equilibrium.steps().get(era);
      Era rules = scenario.eras().get(era);
      if (rules.announced()) {
        continue;
      }
      String when = era == 0 ? "" : " from time " + Numbers.plain(rules.time());
      if (rules.expectations() == Expectations.FORESIGHT && step.found().size() > 1) {
        warnings.add(
            step.found().size()
                + " equilibria were found"
                + when
                + ", and the agents follow the best. Set behavior.expectations to optimistic or pessimistic to say which you mean.");
      }
      if (rules.expectations() != Expectations.STATIC
          && step.chosen().filter(found -> found.exploitability().certified()).isEmpty()) {
        warnings.add(
            step.chosen()
                .filter(Search.Candidate::isUsable)
                .map(
                    found ->
                        found.exploitability().doubt("The mean field" + when)
                            + (found.converged()
                                ? " Where a choice's cost is concave, or linear and shared by several states, like agents may have to choose differently, which these paths cannot show. A convex cost avoids that."
                                : " A choice with a linear cost can switch ever faster. A slightly convex cost avoids that."))
                .orElse(
                    "Simulated agents follow a plan that is no equilibrium"
                        + when
                        + ". Static expectations need no search for one."));
      }
    }
  }

  /**
   * A disease that simply fades needs no warning. One that comes back does, and so does one that
   * many still act against.
   */
  private void warnOfExtinction(String subject, DeclaredPath path) {
    double oneAgent = 1.0 / scenario.population().size();
    path.firstBelow(oneAgent)
        .ifPresent(
            time -> {
              Snapshot then = path.at(time);
              List<Declaration.Bounds> bounds = economyAt(time).declaration().choices();
              boolean acting =
                  time > 0
                      && scenario.structure().choices().stream()
                          .anyMatch(
                              choice ->
                                  choice.states().stream()
                                              .mapToDouble(state -> state.levelIn(then))
                                              .sum()
                                          > 0.01
                                      && Math.abs(
                                              choice.levelIn(then)
                                                  - bounds.get(choice.index()).idle())
                                          > 0.05
                                              * (bounds.get(choice.index()).max()
                                                  - bounds.get(choice.index()).min()));
              boolean returns = path.risesAbove(2 * oneAgent, time);
              if (acting || returns) {
                warnings.add(
                    String.format(
                        Locale.ROOT,
                        "%s, prevalence is below one of the %,d agents at time %s, and %s. A finite population would have ended the disease there.",
                        subject,
                        scenario.population().size(),
                        Numbers.plain(new BigDecimal(time, new MathContext(3)).doubleValue()),
                        returns ? "later rises again" : "people still act against it"));
              }
            });
  }

  public Declared economyAt(double time) {
    return (Declared) scenario.eraAt(time).economy();
  }

  public double reproductionNumber() {
    return NextGeneration.basic(economyAt(0), scenario.population().shares());
  }

  /**
   * What informed agents do; with news, that is what the agents expect and not what comes about.
   */
  public DeclaredTimeline equilibrium() {
    return equilibrium;
  }

  public DeclaredTimeline optimum() {
    return optimum;
  }

  public DeclaredTimeline idle() {
    return idle;
  }

  public Optional<DeclaredPath> meanFieldPath() {
    return meanField;
  }

  @Override
  public Scenario scenario() {
    return scenario;
  }

  @Override
  public Trajectory meanField() {
    return meanField
        .map(Trajectory.class::cast)
        .orElseGet(() -> Trajectory.unknown(scenario.structure()));
  }

  @Override
  public Trajectory withoutPolicy() {
    return meanField();
  }

  @Override
  public Trajectory planner() {
    return optimum.trajectory();
  }

  @Override
  public Trajectory classical() {
    return idle.trajectory();
  }

  @Override
  public double welfareError() {
    return DoubleStream.of(equilibrium.error() + optimum.error())
        .filter(Double::isFinite)
        .reduce(
            meanField.equals(equilibrium.path()) ? 2 * Search.TOLERANCE : FORWARD_TOLERANCE,
            Math::max);
  }

  /** The largest over the eras. It is not computed for agents who hear late. */
  @Override
  public Exploitability exploitability() {
    return !meanField.equals(equilibrium.path()) || meanField.isEmpty()
        ? UNKNOWN
        : equilibrium.steps().stream()
            .map(step -> step.chosen().orElseThrow().exploitability())
            .max(Comparator.comparingDouble(Exploitability::relative))
            .orElseThrow();
  }

  @Override
  public SimulationPlan plan(int replication) {
    return SimulationPlan.inTurn(
        scenario,
        plans,
        AgentRule.Plan::start,
        plan -> Engines.plan(scenario, new DeclaredRules(plan)));
  }

  @Override
  public SimulationPlan planWithoutPolicy(int replication) {
    return plan(replication);
  }

  @Override
  public Fate fate(Census atHorizon) {
    return atHorizon.infected() == 0 ? Fate.EXTINCT : Fate.ONGOING;
  }

  @Override
  public List<String> warnings() {
    return Collections.unmodifiableList(warnings);
  }
}

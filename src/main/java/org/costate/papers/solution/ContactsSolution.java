package org.costate.papers.solution;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.core.experiment.ExtraBenchmarks;
import org.costate.core.experiment.Fate;
import org.costate.core.experiment.Solution;
import org.costate.core.model.Expectations;
import org.costate.core.model.Exploitability;
import org.costate.core.scenario.Scenario;
import org.costate.core.simulation.Census;
import org.costate.core.simulation.SimulationPlan;
import org.costate.numerics.ConvergenceException;
import org.costate.papers.contacts.ContactChoice;
import org.costate.papers.contacts.ContactEquilibria;
import org.costate.papers.contacts.ContactPath;
import org.costate.papers.contacts.ContactPlanner;
import org.costate.papers.contacts.ContactRule;
import org.costate.papers.contacts.Contacts;
import org.costate.papers.contacts.ForesightPath;
import org.costate.papers.contacts.ShadowCostIteration;
import org.costate.papers.contacts.Shares;
import org.costate.papers.contacts.Sunspot;
import org.costate.papers.engine.ContactRules;
import org.costate.papers.engine.Engines;
import org.costate.runtime.Lazy;
import org.costate.runtime.Progress;

/**
 * The benchmarks of the economy in which agents choose their contacts. The equilibria have the
 * scenario's demography; all that is compared with agents has the sequential one.
 */
public final class ContactsSolution implements Solution {
  public static final String ADDITIVE =
      "No agent can follow the additive demography. It is used for the steady states and perfect-foresight paths only;"
          + " the agents, their mean field and the planner live in the sequential one.";

  private static final double EXACT = 1e-9;

  private static final int REMEMBERED = 12;

  /** The relative error in the planner's welfare that needs no warning. */
  private static final double GRID_TOLERANCE = 1e-3;

  /** A rule and its path, with the path as the agents value it. */
  private record Choices(ContactRule rule, ContactPath path, ContactPath perceived) {}

  /** A rule that depends on time for so many periods. */
  private record Planned(ContactRule rule, int periods) {}

  private record Planners(ContactPlanner usual, ContactPlanner coarse) {}

  private static final Map<Contacts, Lazy<Planners>> PLANNERS =
      new LinkedHashMap<>(2 * REMEMBERED, 1, true);

  private final Scenario scenario;
  private final Contacts lived;
  private final Shares start;
  private final Supplier<ContactEquilibria> equilibria;
  private final Supplier<Planners> planners;
  private final Choices leftAlone;
  private final Supplier<Choices> taxed;
  private final Supplier<ContactPath> optimum;
  private final Supplier<ContactPath> classical;
  private final List<String> warnings = new ArrayList<>();
  private final Supplier<List<String>> allWarnings = new Lazy<>(this::check);

  public ContactsSolution(Scenario scenario, Contacts economy, ExtraBenchmarks extras) {
    ExtraBenchmarks.refuseIf(extras.secondBest(), "--second-best", scenario);
    ExtraBenchmarks.refuseIf(extras.finite() == ExtraBenchmarks.Effort.FULL, "--finite", scenario);
    this.scenario = scenario;
    lived = economy.sequential();
    start =
        new Shares(
            scenario.population().initialPrevalence(), scenario.population().initialImmune());
    equilibria = new Lazy<>(() -> new ContactEquilibria(economy, start));
    if (!lived.equals(economy)) {
      warnings.add(ADDITIVE);
    }
    leftAlone = choices(0);
    taxed = new Lazy<>(() -> choices(scenario.policy().contactTax()));
    planners = new Lazy<>(() -> Progress.of("Solving the planner").during(plannersOf(lived)));
    optimum = new Lazy<>(() -> follow(planners.get().usual, ContactPlanner.ACCURACY));
    classical = new Lazy<>(() -> follow((period, observed) -> economy.maxContacts(), EXACT));
  }

  private Choices choices(double tax) {
    Contacts perceived = lived.taxed(tax);
    // With nobody ill there is nothing to foresee.
    boolean foresees = scenario.expectations() != Expectations.STATIC && start.infected() > 0;
    int horizon = (int) scenario.simulation().horizon();
    Planned plan =
        foresees ? foreseen(perceived) : new Planned(ContactChoice.staticRule(perceived), 0);
    ContactPath path =
        new ContactPath(perceived, plan.rule, start, plan.periods, foresees ? 0 : horizon, EXACT);
    if (foresees && !path.exploitability().certified()) {
      warnings.add(
          path.exploitability().doubt("The agents' path")
              + " It meets the first-order condition, but that is not their best choice.");
    }
    return new Choices(
        plan.rule,
        tax == 0 ? path : new ContactPath(lived, plan.rule, start, plan.periods, horizon, EXACT),
        path);
  }

  private Choices own() {
    return scenario.policy().contactTax() > 0 ? taxed.get() : leftAlone;
  }

  /** What the tax brings in is the part of welfare that agents do not keep. */
  public double outlayTo(double horizon) {
    return scenario.policy().contactTax() == 0
        ? 0
        : (1 - scenario.policy().contactTax()) * own().perceived.welfareTo(horizon)
            - own().path.welfareTo(horizon);
  }

  private List<String> check() {
    warnOfThePlannersLimits(planner(), planners.get().coarse);
    if (Stream.of(withoutPolicy(), meanField(), planner(), classical())
        .anyMatch(path -> path.pattern().drifts())) {
      warnings.add(
          "A path was still drifting when the solver's budget of periods ended, so its long run is left out.");
    }
    return List.copyOf(warnings);
  }

  /** A planner takes about a second, and eras, changes and points often ask for the same one. */
  private static Lazy<Planners> plannersOf(Contacts economy) {
    synchronized (PLANNERS) {
      if (PLANNERS.size() > REMEMBERED) {
        PLANNERS.remove(PLANNERS.keySet().iterator().next());
      }
      return PLANNERS.computeIfAbsent(
          economy,
          any ->
              new Lazy<>(
                  () -> new Planners(new ContactPlanner(economy), ContactPlanner.coarse(economy))));
    }
  }

  private boolean isPlanned() {
    return scenario.policy().followsPlanner();
  }

  private ContactPath follow(ContactRule followed, double accuracy) {
    return new ContactPath(
        lived, followed, start, 0, (int) scenario.simulation().horizon(), accuracy);
  }

  private Planned foreseen(Contacts perceived) {
    boolean optimists = scenario.expectations() == Expectations.OPTIMISTIC;
    ContactEquilibria found =
        perceived.equals(scenario.economy())
            ? equilibria()
            : new ContactEquilibria(perceived, start);
    ContactEquilibria.Destination destination = found.expectedBy(optimists).orElse(null);
    if (destination == null) {
      return new ShadowCostIteration(perceived, start)
          .solve(optimists)
          .map(plan -> new Planned(plan, plan.shadowCosts().length))
          .orElseThrow(
              () ->
                  new ConvergenceException(
                      "No perfect-foresight path was found from this start. Set behavior.expectations to static to see the steady states."));
    }
    if (!found.interior().isEmpty() && !destination.name().equals(optimists ? "low" : "high")) {
      warnings.add(
          "No path to the "
              + (optimists ? "low" : "high")
              + "-contact steady state was found, so the agents head for \""
              + destination.name()
              + "\".");
    }
    ForesightPath transition = destination.paths().get(0);
    return new Planned(transition.rule(), transition.exposures().length);
  }

  private void warnOfThePlannersLimits(ContactPath optimum, ContactPlanner coarse) {
    double gridError =
        Math.abs(optimum.welfare() - ContactPath.welfareOf(lived, coarse, start))
            / Math.max(1, Math.abs(optimum.welfare()));
    if (gridError > GRID_TOLERANCE) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "The planner's welfare can be attained, but may be short of the optimum: it differs by %.1g%% on a grid twice as coarse.",
              100 * gridError));
    }
    boolean floored =
        IntStream.range(0, 1000)
            .anyMatch(
                t ->
                    optimum.contactsAt(t) < 0.999 * lived.maxContacts()
                        && optimum.sharesAt(t + 1).infected() < 1.1 * ContactPlanner.FLOOR);
    if (floored) {
      warnings.add(
          "The planner locks down to one case in a billion, the least that it counts, and would go lower still. Its welfare is"
              + " a lower bound; in a finite population such a lockdown ends the disease.");
    } else if (withoutPolicy().welfare() - optimum.welfare() > 1e-6 * Math.abs(optimum.welfare())) {
      warnings.add(
          "The planner's grid is too coarse here: the agents do better than the path found on it.");
    }
  }

  @Override
  public Scenario scenario() {
    return scenario;
  }

  ContactRule rule() {
    return isPlanned() ? planners.get().usual : own().rule;
  }

  public ContactEquilibria equilibria() {
    return equilibria.get();
  }

  /** A few dozen periods of one, if a steady state is indeterminate. */
  public Optional<Sunspot> sunspot() {
    return equilibria()
        .sunspot(
            (int) Math.min(200, scenario.simulation().horizon()), scenario.simulation().seed());
  }

  @Override
  public ContactPath meanField() {
    return isPlanned() ? planner() : own().path;
  }

  @Override
  public ContactPath withoutPolicy() {
    return leftAlone.path;
  }

  @Override
  public ContactPath planner() {
    return optimum.get();
  }

  @Override
  public ContactPath classical() {
    return classical.get();
  }

  @Override
  public Exploitability exploitability() {
    Exploitability seen = (isPlanned() ? planner() : own().perceived).exploitability();
    return new Exploitability(
        (1 - scenario.policy().contactTax()) * seen.gain(), seen.relative(), seen.converged());
  }

  @Override
  public SimulationPlan plan(int replication) {
    return plan(rule(), scenario.policy().contactTax());
  }

  private SimulationPlan plan(ContactRule followed, double tax) {
    return Engines.plan(scenario, new ContactRules(lived, traits(), List.of(followed), tax));
  }

  @Override
  public SimulationPlan planWithoutPolicy(int replication) {
    return plan(leftAlone.rule, 0);
  }

  @Override
  public Optional<String> correction() {
    return scenario.expectations() == Expectations.STATIC
        ? Optional.empty()
        : Optional.of(
            "Version 0.1.0 could misjudge which steady states agents with foresight can reach, and that has been corrected.");
  }

  @Override
  public Fate fate(Census atHorizon) {
    return atHorizon.infected() == 0
        ? Fate.EXTINCT
        : meanField().longRunPrevalence() == 0 ? Fate.DYING_OUT : Fate.ENDEMIC;
  }

  @Override
  public List<String> warnings() {
    return allWarnings.get();
  }
}

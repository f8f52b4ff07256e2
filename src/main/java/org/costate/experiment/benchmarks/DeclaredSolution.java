package org.costate.experiment.benchmarks;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.costate.input.keys.Numbers;
import org.costate.model.Policy;
import org.costate.model.Snapshot;
import org.costate.model.declared.Declaration;
import org.costate.model.declared.Declared;
import org.costate.model.declared.NextGeneration;
import org.costate.scenario.Era;
import org.costate.scenario.Scenario;
import org.costate.simulation.Census;
import org.costate.simulation.SimulationPlan;
import org.costate.theory.Exploitability;
import org.costate.theory.Trajectory;
import org.costate.theory.declared.DeclaredPath;
import org.costate.theory.declared.Search;

/** The benchmarks of a declared model. */
public final class DeclaredSolution implements Solution {
  private final Scenario scenario;
  private final DeclaredTimeline idle;
  private final DeclaredTimeline optimum;
  private final DeclaredAgents agents;
  private final DeclaredAgents leftAlone;
  private final Set<String> warnings = new LinkedHashSet<>();

  DeclaredSolution(Scenario scenario, ExtraBenchmarks extras) {
    ExtraBenchmarks.refuseIf(extras.secondBest(), "--second-best", scenario);
    ExtraBenchmarks.refuseIf(extras.insistsOnFinite(), "--finite", scenario);
    this.scenario = scenario;
    DeclaredSearches searches = new DeclaredSearches(scenario);
    idle = new DeclaredTimeline(scenario, "The epidemic with no behavior", searches::idle);
    leftAlone =
        new DeclaredAgents(
            scenario,
            scenario.eras().stream().map(Era::withoutPolicy).toList(),
            searches,
            idle,
            scenario.hasPolicy() ? "The mean field without the policy" : "The mean field");
    agents =
        scenario.hasPolicy()
            ? new DeclaredAgents(scenario, scenario.eras(), searches, idle, "The mean field")
            : leftAlone;
    optimum =
        new DeclaredTimeline(
            scenario,
            "The planner",
            (era, shares) ->
                searches.optimum(
                    era,
                    shares,
                    searches.nextSurprise(era),
                    equilibrium().steps().get(era),
                    Policy.Type.NONE));
    Stream.of(agents.warnings(), leftAlone.warnings(), optimum.warnings(), idle.warnings())
        .forEach(warnings::addAll);
    if (optimum.steps().stream()
        .flatMap(step -> step.chosen().stream())
        .anyMatch(found -> !found.converged())) {
      warnings.add(
          "The planner's search did not converge. Its welfare can be attained, but may be short of the optimum. Strictly convex costs make it easier.");
    }
    agents.meanField().ifPresent(path -> warnOfExtinction("In the mean field", path));
    optimum
        .path()
        .filter(any -> !scenario.structure().choices().isEmpty())
        .ifPresent(path -> warnOfExtinction("Under the planner", path));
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

  /**
   * How long the paths that were found at time 0 hold: until the first surprise, or the horizon.
   */
  public double unsurprisedUntil() {
    return scenario.environment().firstSurprise().orElse(scenario.simulation().horizon());
  }

  public double reproductionNumber() {
    return NextGeneration.basic(economyAt(0), scenario.population().shares());
  }

  /** What informed agents do with no policy. */
  public DeclaredTimeline equilibrium() {
    return leftAlone.informed();
  }

  public DeclaredTimeline optimum() {
    return optimum;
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
    return agents.outlayTo(time);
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

  @Override
  public double welfareError() {
    return Math.max(agents.tolerance(), leftAlone.tolerance())
        + (optimum.path().isPresent() ? Math.max(Search.TOLERANCE, optimum.error()) : 0);
  }

  @Override
  public Exploitability exploitability() {
    return agents.exploitability();
  }

  @Override
  public SimulationPlan plan(int replication) {
    return agents.simulation();
  }

  @Override
  public SimulationPlan planWithoutPolicy(int replication) {
    return leftAlone.simulation();
  }

  @Override
  public Fate fate(Census atHorizon) {
    return atHorizon.infected() == 0 ? Fate.EXTINCT : Fate.ONGOING;
  }

  @Override
  public List<String> warnings() {
    return List.copyOf(warnings);
  }
}

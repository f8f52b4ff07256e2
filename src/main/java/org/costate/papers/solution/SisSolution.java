package org.costate.papers.solution;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.costate.core.experiment.ExtraBenchmarks;
import org.costate.core.experiment.Fate;
import org.costate.core.experiment.Solution;
import org.costate.core.model.Expectations;
import org.costate.core.model.Exploitability;
import org.costate.core.model.Policy;
import org.costate.core.scenario.Scenario;
import org.costate.core.simulation.Census;
import org.costate.core.simulation.SimulationPlan;
import org.costate.papers.contagion.Action;
import org.costate.papers.engine.CountRules;
import org.costate.papers.engine.Engines;
import org.costate.papers.sis.Behavior;
import org.costate.papers.sis.BestResponse;
import org.costate.papers.sis.Equilibria;
import org.costate.papers.sis.FeedbackPolicy;
import org.costate.papers.sis.MeanFieldPath;
import org.costate.papers.sis.Planner;
import org.costate.papers.sis.SecondBest;
import org.costate.papers.sis.Sis;
import org.costate.runtime.Lazy;
import org.jspecify.annotations.Nullable;

/** The benchmarks of the SIS economy. */
public final class SisSolution implements Solution {
  private final Scenario scenario;
  private final Sis sis;
  private final Planner optimum;
  private final Behavior behavior;
  private final Behavior leftAlone;
  private final MeanFieldPath meanField;
  private final Exploitability exploitability;
  private final Equilibria equilibria;
  private final List<Equilibria.Outcome> equilibriumPaths;
  private final Supplier<List<Equilibria.Outcome>> swinging;
  private final List<Double> tippingPoints;
  private final @Nullable FiniteSolution finite;
  private final @Nullable SecondBestSolution secondBest;
  private final List<String> warnings = new ArrayList<>();

  public SisSolution(Scenario scenario, Sis sis, ExtraBenchmarks extras) {
    this.scenario = scenario;
    this.sis = sis;
    Planner planner = new Planner(sis);
    optimum = planner;
    double start = scenario.population().initialPrevalence();
    behavior = behavior(scenario.policy());
    leftAlone = hasPolicy() ? behavior(Policy.NONE) : behavior;
    meanField = MeanFieldPath.follow(sis, behavior.policy(), start);
    exploitability = BestResponse.exploitability(sis, meanField, behavior.schedule());
    equilibria = new Equilibria(sis, scenario.policy().subsidy());
    equilibriumPaths = equilibria.from(start);
    swinging = new Lazy<>(() -> equilibria.swingingFrom(start));
    tippingPoints = behavior.policy().tippingPoints(sis);
    warnOfUncertifiedPaths();
    finite =
        FiniteSolution.of(scenario, sis, behavior, planner, extras.finite(), warnings).orElse(null);
    secondBest =
        extras.secondBest()
            ? SecondBestSolution.of(new SecondBest(sis, scenario.expectations(), start))
            : null;
  }

  private Behavior behavior(Policy policy) {
    return OwnRule.in(scenario)
        .map(own -> Behavior.following(own.of(sis, policy.subsidy()), any -> policy.subsidy()))
        .orElseGet(() -> Behavior.of(sis, scenario.expectations(), policy, () -> optimum));
  }

  private boolean hasPolicy() {
    return scenario.policy().type() != Policy.Type.NONE;
  }

  private void warnOfUncertifiedPaths() {
    boolean claimsEquilibrium =
        scenario.expectations() != Expectations.STATIC
            && scenario.policy().type() != Policy.Type.PLANNER;
    if (claimsEquilibrium && !exploitability.certified()) {
      warnings.add(exploitability.doubt("The mean field"));
    } else if (!exploitability.converged()) {
      warnings.add("The mean field's exploitability did not converge. Treat it as a rough figure.");
    }
    for (Equilibria.Outcome outcome : equilibriumPaths) {
      if (!outcome.exploitability().certified()) {
        warnings.add(outcome.exploitability().doubt("The path to " + outcome.steadyState()));
      }
    }
  }

  private MeanFieldPath follow(FeedbackPolicy policy) {
    return MeanFieldPath.follow(sis, policy, scenario.population().initialPrevalence());
  }

  @Override
  public Scenario scenario() {
    return scenario;
  }

  public Sis sis() {
    return sis;
  }

  public Behavior behavior() {
    return behavior;
  }

  @Override
  public MeanFieldPath meanField() {
    return meanField;
  }

  @Override
  public Exploitability exploitability() {
    return exploitability;
  }

  public List<Double> tippingPoints() {
    return tippingPoints;
  }

  public Planner optimum() {
    return optimum;
  }

  @Override
  public MeanFieldPath planner() {
    return follow(optimum.policy());
  }

  @Override
  public MeanFieldPath classical() {
    return follow(FeedbackPolicy.always(Action.NEITHER));
  }

  @Override
  public MeanFieldPath withoutPolicy() {
    return follow(leftAlone.policy());
  }

  /** Under the scenario's constant subsidy if it has one, and otherwise without policy. */
  public Equilibria equilibria() {
    return equilibria;
  }

  public List<Equilibria.Outcome> equilibriumPaths() {
    return equilibriumPaths;
  }

  public List<Equilibria.Outcome> swingingEquilibria() {
    return swinging.get();
  }

  /** An equilibrium's cost over the planner's; 1 if neither has any. */
  public double priceOfAnarchy(Equilibria.Outcome equilibrium) {
    double welfare = equilibrium.path().welfare();
    return welfare == 0 ? 1 : welfare / planner().welfare();
  }

  /** The present value of public spending per head in the mean field, up to a time. */
  public double outlayTo(double time) {
    return meanField.outlayTo(time, behavior.schedule());
  }

  /** The exact chain of the scenario's N agents, where it was solved. */
  public Optional<FiniteSolution> exactChain() {
    return Optional.ofNullable(finite);
  }

  @Override
  public Optional<ExactWelfare> exactWelfare() {
    return exactChain()
        .flatMap(
            chain ->
                Optional.ofNullable(chain.law())
                    .map(
                        law ->
                            new ExactWelfare(
                                law.welfareToHorizon(), chain.plannerWelfareToHorizon())));
  }

  public Optional<SecondBestSolution> secondBest() {
    return Optional.ofNullable(secondBest);
  }

  @Override
  public SimulationPlan plan(int replication) {
    return plan(behavior);
  }

  private SimulationPlan plan(Behavior followed) {
    return Engines.plan(scenario, CountRules.of(sis, followed, scenario.population().size()));
  }

  @Override
  public SimulationPlan planWithoutPolicy(int replication) {
    return plan(leftAlone);
  }

  @Override
  public Fate fate(Census atHorizon) {
    double prevalence = (double) atHorizon.infected() / scenario.population().size();
    if (prevalence == 0) {
      return Fate.EXTINCT;
    }
    if (MeanFieldPath.follow(sis, behavior.policy(), prevalence).longRunPrevalence() == 0) {
      return Fate.DYING_OUT;
    }
    return !tippingPoints.isEmpty() && prevalence < tippingPoints.get(0) ? Fate.LOW : Fate.ENDEMIC;
  }

  @Override
  public List<String> warnings() {
    return Collections.unmodifiableList(warnings);
  }
}

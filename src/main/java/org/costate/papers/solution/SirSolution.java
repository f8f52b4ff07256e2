package org.costate.papers.solution;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.costate.core.experiment.ExtraBenchmarks;
import org.costate.core.experiment.Fate;
import org.costate.core.experiment.Solution;
import org.costate.core.model.Exploitability;
import org.costate.core.model.Policy;
import org.costate.core.model.Trajectory;
import org.costate.core.scenario.Scenario;
import org.costate.core.simulation.Census;
import org.costate.core.simulation.SimulationPlan;
import org.costate.papers.contagion.Decision;
import org.costate.papers.engine.CountRules;
import org.costate.papers.engine.Engines;
import org.costate.papers.sir.FinalSizeLaw;
import org.costate.papers.sir.Sir;
import org.costate.papers.sir.SirBehavior;
import org.costate.papers.sir.SirPath;
import org.costate.papers.sir.SirPlanner;
import org.costate.papers.sir.SirState;
import org.costate.papers.sir.SwitchingCurve;
import org.costate.runtime.Lazy;
import org.jspecify.annotations.Nullable;

/** The benchmarks of the SIR economy. */
public final class SirSolution implements Solution {
  static final String UNFINISHED =
      "The epidemic is not over at simulation.horizon, so simulated final sizes fall short of the true ones. Use a longer horizon.";

  private static final int CHEAP_SIZE = 5_000;
  private static final int LARGEST_EXACT = 100_000;

  /** One way to meet the epidemic, from the same first cases. */
  public record Strategy(String name, double reproductionNumber, SirPath path) {}

  private final Scenario scenario;
  private final Sir sir;
  private final SirState start;
  private final Supplier<SirPlanner> planner;
  private final Supplier<SirPath> optimum;
  private final SirPath meanField;
  private final SirPath classical;
  private final Supplier<SwitchingCurve> curve;
  private final @Nullable FinalSizeLaw finite;
  private final Supplier<List<String>> warnings;

  public SirSolution(Scenario scenario, Sir sir, ExtraBenchmarks extras) {
    ExtraBenchmarks.refuseIf(extras.secondBest(), "--second-best", scenario);
    this.scenario = scenario;
    this.sir = sir;
    Scenario.Population population = scenario.population();
    start =
        SirState.of(
            1 - population.initialPrevalence() - population.initialImmune(),
            population.initialPrevalence());
    planner = new Lazy<>(() -> new SirPlanner(sir));
    optimum = new Lazy<>(() -> planner.get().pathFrom(start));
    curve = new Lazy<>(() -> planner.get().switchingCurve());
    meanField = scenario.policy().followsPlanner() ? optimum.get() : privately(scenario.policy());
    classical = SirPath.constant(sir, start, false);
    int size = population.size();
    boolean full = extras.finite() == ExtraBenchmarks.Effort.FULL;

    finite =
        extras.finite() != ExtraBenchmarks.Effort.NONE
                && size <= (full ? LARGEST_EXACT : CHEAP_SIZE)
            ? FinalSizeLaw.of(
                sir,
                behavior(scenario.policy()).treatment(),
                size,
                population.initialSusceptible(),
                population.initialInfected())
            : null;
    warnings = new Lazy<>(() -> check(full && size > LARGEST_EXACT));
  }

  private List<String> check(boolean tooLarge) {
    List<String> found = new ArrayList<>();
    if (!planner.get().obeysSwitchingFunction(optimum.get())) {
      found.add(
          "The planner's path fails the check against its switching function, and may not be optimal.");
    }
    if (tooLarge) {
      found.add(
          "The exact final size would take too long beyond "
              + LARGEST_EXACT
              + " agents, so it is left out.");
    }
    if (isUnfinished(meanField, scenario)) {
      found.add(UNFINISHED);
    }
    return List.copyOf(found);
  }

  /** Whether more than a hundredth of the infections come after the horizon. */
  static boolean isUnfinished(Trajectory course, Scenario scenario) {
    return course.at(scenario.simulation().horizon()).susceptible() - course.finalSusceptible()
        > 0.01 * course.finalSize();
  }

  private SirBehavior behavior(Policy policy) {
    return SirBehavior.of(sir, policy, curve);
  }

  private SirPath privately(Policy policy) {
    return SirPath.constant(sir, start, behavior(policy).treatment().treats(1, 0));
  }

  public Sir sir() {
    return sir;
  }

  @Override
  public Scenario scenario() {
    return scenario;
  }

  @Override
  public SirPath meanField() {
    return meanField;
  }

  @Override
  public SirPath planner() {
    return optimum.get();
  }

  @Override
  public SirPath classical() {
    return classical;
  }

  @Override
  public SirPath withoutPolicy() {
    return privately(Policy.NONE);
  }

  public SwitchingCurve switchingCurve() {
    return curve.get();
  }

  /**
   * On each infected agent who refuses treatment while the planner would treat, per unit of time.
   */
  public double fine() {
    return SirBehavior.offer(sir, scenario.policy()).infectionTax();
  }

  /** The social value of being recovered rather than ill, on the planner's path. */
  public double socialShadowCost(double time) {
    return planner.get().shadowCost(planner(), time) - sir.recoveredLoss() / sir.discountRate();
  }

  /** The present value of public spending per head in the mean field, up to a time. */
  public double outlayTo(double time) {
    return subsidy() * meanField.discountedTreatment(time);
  }

  /** Paid to each agent in treatment, per unit of time. */
  public double subsidy() {
    return SirBehavior.subsidy(sir, scenario.policy());
  }

  /**
   * An agent's best choice never depends on the path, so it loses only while it is under orders.
   */
  @Override
  public Exploitability exploitability() {
    Decision own = sir.decide(sir.costs());
    boolean ordered = scenario.policy().type() == Policy.Type.PLANNER;
    double loss = Math.max(0, sir.treatment().cost() - own.treatmentBenefit());
    double gain = ordered ? loss * meanField.discountedTreatment(Double.POSITIVE_INFINITY) : 0;
    return new Exploitability(gain, gain == 0 ? 0 : gain / Math.abs(meanField.welfare()), true);
  }

  /** Doing nothing, treating everyone, vaccinating the scenario's share, and both. */
  public List<Strategy> strategies() {
    List<Strategy> strategies = new ArrayList<>();
    double immune = scenario.population().initialImmune();
    for (double share : immune > 0 ? List.of(0.0, immune) : List.of(0.0)) {
      for (boolean treats :
          sir.treatment().efficacy() > 0 ? List.of(false, true) : List.of(false)) {
        String name =
            share > 0 ? (treats ? "both" : "vaccination") : treats ? "treatment" : "neither";
        strategies.add(strategy(name, share, treats));
      }
    }
    if (sir.treatment().efficacy() > 0) {
      double equivalent = sir.treatment().efficacy() / sir.recovery(true);
      strategies.add(
          strategy("equivalentVaccination", Math.min(1 - start.prevalence(), equivalent), false));
    }
    return strategies;
  }

  private Strategy strategy(String name, double immune, boolean treats) {
    double prevalence = scenario.population().initialPrevalence();
    SirPath path = SirPath.constant(sir, SirState.of(1 - prevalence - immune, prevalence), treats);
    return new Strategy(name, (1 - immune) * sir.transmissionRate() / sir.recovery(treats), path);
  }

  public Optional<FinalSizeLaw> finite() {
    return Optional.ofNullable(finite);
  }

  /** The most agents ever infected in a minor outbreak. */
  public int largestMinorOutbreak() {
    return largestMinorOutbreak(scenario.population());
  }

  private static int largestMinorOutbreak(Scenario.Population population) {
    return population.initialInfected() + (int) (Math.pow(Math.cbrt(population.size()), 2) + 1e-9);
  }

  @Override
  public SimulationPlan plan(int replication) {
    return plan(scenario.policy());
  }

  private SimulationPlan plan(Policy policy) {
    return Engines.plan(
        scenario, CountRules.of(sir, behavior(policy), scenario.population().size()));
  }

  @Override
  public SimulationPlan planWithoutPolicy(int replication) {
    return plan(Policy.NONE);
  }

  @Override
  public Fate fate(Census atHorizon) {
    return fate(scenario.population(), atHorizon);
  }

  static Fate fate(Scenario.Population population, Census atHorizon) {
    int ever =
        population.initialInfected() + population.initialSusceptible() - atHorizon.susceptible();
    return ever > largestMinorOutbreak(population) ? Fate.MAJOR_OUTBREAK : Fate.MINOR_OUTBREAK;
  }

  @Override
  public List<String> warnings() {
    return warnings.get();
  }
}

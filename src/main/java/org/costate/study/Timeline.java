package org.costate.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.costate.model.Action;
import org.costate.model.Contagion;
import org.costate.model.Expectations;
import org.costate.model.Policy;
import org.costate.model.Snapshot;
import org.costate.runtime.Progress;
import org.costate.scenario.Era;
import org.costate.scenario.Model;
import org.costate.scenario.Scenario;
import org.costate.simulation.Crowd;
import org.costate.simulation.Society;
import org.costate.theory.Course;
import org.costate.theory.Exploitability;
import org.costate.theory.Succession;

/**
 * The mean field and the agents of a scenario through all its eras.
 *
 * @param welfareError an estimate, as a share of the mean field's welfare
 * @param exploitability the largest over the eras; not a number where it is not computed
 * @param society gives the rules of these agents
 * @param replanned whether an anticipated path differs from the one that version 0.1.0 took
 */
record Timeline(
    Course meanField,
    double welfareError,
    Exploitability exploitability,
    Function<Supplier<Crowd>, Society> society,
    boolean replanned,
    List<String> warnings) {
  private static final Exploitability UNKNOWN = new Exploitability(Double.NaN, Double.NaN, false);

  /** Solves one era as a plain scenario, from a state. */
  @FunctionalInterface
  interface PlainSolver {
    Solution solve(Era era, Snapshot from);
  }

  /** The agents' rules in every era, where the mean field has no closed form. */
  interface Plan {
    ClassMeanField meanField();

    /** Of each anticipated path. */
    List<Exploitability> exploitabilities();

    Society society(Crowd crowd);

    /** As in {@link Timeline}. */
    boolean replanned();
  }

  static Snapshot start(Scenario scenario) {
    Scenario.Population population = scenario.population();
    return new Snapshot(
        population.initialPrevalence(),
        1 - population.initialPrevalence() - population.initialImmune(),
        Action.NEITHER.controls(),
        Double.NaN);
  }

  static Succession inTurn(
      String name,
      Scenario scenario,
      List<Era> eras,
      PlainSolver plain,
      Function<Solution, Course> course) {
    return new Succession(
        name,
        scenario.economy(),
        eras.stream().map(Era::time).toList(),
        start(scenario),
        (era, from) -> course.apply(plain.solve(eras.get(era), from)));
  }

  /** {@code subject} is what warnings call the mean field. */
  static Timeline of(Scenario scenario, List<Era> eras, PlainSolver plain, String subject) {
    if (!scenario.setting().hasPlainMeanField()) {
      return of(
          scenario.model() == Model.CONTACTS
              ? new ContactPlan(scenario, eras, plain)
              : new ContagionPlan(scenario, eras),
          subject);
    }
    Course meanField = inTurn("the mean field", scenario, eras, plain, Solution::meanField);
    Function<Era, Solution> solution =
        era -> plain.solve(era, era.time() == 0 ? start(scenario) : meanField.at(era.time()));
    return new Timeline(
        meanField,
        0,
        worst(eras.stream().map(solution).map(Solution::exploitability).toList()),
        crowd ->
            Society.inTurn(
                scenario,
                eras,
                Era::time,
                era ->
                    scenario.setting().countsSuffice()
                        ? solution.apply(era).society()
                        : Society.of(
                            scenario,
                            (Contagion) era.economy(),
                            crowd.get(),
                            ContagionPlan.conduct(scenario, era))),
        false,
        List.of());
  }

  private static Timeline of(Plan plan, String subject) {
    Function<Supplier<Crowd>, Society> society = crowd -> plan.society(crowd.get());
    if (!plan.exploitabilities().stream().allMatch(Exploitability::converged)) {
      return new Timeline(
          Course.UNKNOWN,
          0,
          UNKNOWN,
          society,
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
        found.trusted(),
        Math.max(ClassMeanField.WELFARE_TOLERANCE, found.welfareError()),
        worst,
        society,
        plan.replanned(),
        warnings);
  }

  private static Exploitability worst(List<Exploitability> found) {
    return found.stream()
        .max(
            Comparator.comparing((Exploitability one) -> !one.converged())
                .thenComparingDouble(Exploitability::relative))
        .orElse(UNKNOWN);
  }

  /** Like agents take their foresight from the plain model, and agents under orders need none. */
  static boolean anticipates(Scenario scenario, Era era) {
    return era.expectations() != Expectations.STATIC
        && scenario.model() != Model.SIR
        && era.policy().type() != Policy.Type.PLANNER
        && !scenario.setting().variety().isAlike(era.economy());
  }
}

package org.costate.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.costate.model.Action;
import org.costate.model.Contagion;
import org.costate.model.Expectations;
import org.costate.model.Policy;
import org.costate.model.Snapshot;
import org.costate.model.Transfers;
import org.costate.model.contacts.Contacts;
import org.costate.model.sis.Sis;
import org.costate.scenario.Era;
import org.costate.scenario.Model;
import org.costate.scenario.Observation;
import org.costate.scenario.Scenario;
import org.costate.simulation.Crowd;
import org.costate.simulation.Society;
import org.costate.theory.Course;
import org.costate.theory.Exploitability;
import org.costate.theory.Succession;
import org.costate.theory.contacts.Choice;
import org.costate.theory.contacts.ClassPath;
import org.costate.theory.contacts.ContactAnticipation;
import org.costate.theory.contacts.ContactRule;
import org.costate.theory.contacts.Shares;
import org.costate.theory.mixed.Anticipation;
import org.costate.theory.mixed.Conduct;
import org.costate.theory.mixed.MixedPath;

/**
 * The mean field and the agents of a scenario through all its eras.
 *
 * @param exploitability the largest over the eras; not a number where it is not computed
 */
record Timeline(Course meanField, Exploitability exploitability, Supplier<Society> society) {
  private static final Exploitability UNKNOWN = new Exploitability(Double.NaN, Double.NaN, false);

  /** Solves one era as a plain scenario, from a state. */
  @FunctionalInterface
  interface PlainSolver {
    Solution solve(Era era, Snapshot from);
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
      Scenario scenario, List<Era> eras, PlainSolver plain, Function<Solution, Course> course) {
    return new Succession(
        scenario.economy(),
        eras.stream().map(Era::time).toList(),
        start(scenario),
        (era, from) -> course.apply(plain.solve(eras.get(era), from)));
  }

  static Timeline of(Scenario scenario, List<Era> eras, PlainSolver plain, Supplier<Crowd> crowd) {
    if (!scenario.setting().hasPlainMeanField()) {
      return scenario.model() == Model.CONTACTS
          ? discrete(scenario, eras, plain, crowd)
          : continuous(scenario, eras, crowd);
    }
    Course meanField = inTurn(scenario, eras, plain, Solution::meanField);
    Function<Era, Solution> solution =
        era -> plain.solve(era, era.time() == 0 ? start(scenario) : meanField.at(era.time()));
    Function<Era, Society> society =
        scenario.setting().countsSuffice()
            ? era -> solution.apply(era).society()
            : era ->
                Society.of(
                    scenario, (Contagion) era.economy(), crowd.get(), conduct(scenario, era));
    return new Timeline(
        meanField,
        worst(eras.stream().map(solution).map(Solution::exploitability).toList()),
        () -> Society.inTurn(scenario, eras, Era::time, society));
  }

  private static Exploitability worst(List<Exploitability> found) {
    return found.stream()
        .max(
            Comparator.comparing((Exploitability one) -> !one.converged())
                .thenComparingDouble(Exploitability::relative))
        .orElse(UNKNOWN);
  }

  private static Conduct conduct(Scenario scenario, Era era) {
    Transfers subsidy = era.policy().subsidy();
    return scenario
        .ownRule()
        .map(rule -> Conduct.byPrevalence(any -> subsidy, own -> rule.of((Sis) own, subsidy)))
        .orElseGet(
            () ->
                Conduct.of(
                    (Contagion) scenario.setting().variety().average(era.economy()),
                    era.expectations(),
                    era.policy()));
  }

  /** Like agents take their foresight from the plain model, and agents under orders need none. */
  static boolean anticipates(Scenario scenario, Era era) {
    return era.expectations() != Expectations.STATIC
        && scenario.model() != Model.SIR
        && era.policy().type() != Policy.Type.PLANNER
        && !scenario.setting().variety().isAlike(era.economy());
  }

  private static Timeline continuous(Scenario scenario, List<Era> eras, Supplier<Crowd> crowd) {
    Classes classes = Classes.of(scenario.setting().variety(), 512);
    double[] weights = classes.weights();
    double discountRate = ((Contagion) scenario.economy()).discountRate();
    BiFunction<List<MixedPath.Stage>, Observation, MixedPath> follow =
        (stages, news) ->
            new MixedPath(
                stages,
                weights,
                start(scenario),
                discountRate,
                scenario.simulation().horizon(),
                news.interval(),
                news.delay());
    List<MixedPath.Stage> stages = new ArrayList<>();
    List<Exploitability> found = new ArrayList<>();
    for (Era era : eras) {
      stages.removeIf(stage -> stage.time() >= era.time());
      var plain =
          new MixedPath.Stage(
              era.time(),
              classes.economies(era.economy(), Contagion.class),
              conduct(scenario, era));
      if (anticipates(scenario, era)) {
        var anticipation =
            new Anticipation(
                plain,
                weights,
                era.expectations() == Expectations.OPTIMISTIC,
                later ->
                    follow.apply(
                        Stream.concat(stages.stream(), later.stream()).toList(),
                        Observation.PERFECT));
        stages.addAll(anticipation.stages());
        found.add(anticipation.exploitability());
      } else {
        stages.add(plain);
      }
    }
    List<MixedPath.Stage> lived =
        stages.stream().filter(stage -> stage.time() <= scenario.simulation().horizon()).toList();
    Function<MixedPath.Stage, Society> society =
        stage ->
            Society.of(
                scenario,
                (Contagion)
                    eras.stream()
                        .filter(era -> era.time() <= stage.time())
                        .reduce((one, later) -> later)
                        .orElseThrow()
                        .economy(),
                crowd.get(),
                stage.conduct());
    return new Timeline(
        follow.apply(stages, scenario.setting().observation()),
        worst(found),
        () -> Society.inTurn(scenario, lived, MixedPath.Stage::time, society));
  }

  private static Timeline discrete(
      Scenario scenario, List<Era> eras, PlainSolver plain, Supplier<Crowd> crowd) {
    Classes classes = Classes.of(scenario.setting().variety(), 128);
    double[] weights = classes.weights();
    Shares start =
        new Shares(
            scenario.population().initialPrevalence(), scenario.population().initialImmune());
    int horizon = (int) scenario.simulation().horizon();
    BiFunction<List<ClassPath.Stage>, Observation, ClassPath> follow =
        (stages, news) ->
            new ClassPath(
                stages,
                weights,
                start,
                (Contacts) scenario.economy(),
                horizon,
                (int) Math.max(1, news.interval()),
                (int) news.delay());
    Observation news = scenario.setting().observation();
    List<ClassPath.Stage> stages = new ArrayList<>();
    List<Exploitability> found = new ArrayList<>();
    for (Era era : eras) {
      int time = (int) era.time();
      List<Contacts> economies =
          classes.economies(((Contacts) era.economy()).sequential(), Contacts.class);
      if (anticipates(scenario, era)) {
        var anticipation =
            new ContactAnticipation(
                time,
                economies,
                weights,
                era.expectations() == Expectations.OPTIMISTIC,
                later ->
                    follow.apply(
                        Stream.concat(stages.stream(), Stream.of(later)).toList(),
                        Observation.PERFECT));
        stages.add(anticipation.stage());
        found.add(anticipation.exploitability());
      } else if (era.expectations() == Expectations.STATIC
          && era.policy().type() == Policy.Type.NONE) {
        stages.add(new ClassPath.Stage(time, economies, Choice::staticRule));
      } else {
        Snapshot from = time == 0 ? start(scenario) : follow.apply(stages, news).at(time);
        ContactRule common = ((ContactsSolution) plain.solve(era, from)).rule().remembered();
        stages.add(new ClassPath.Stage(time, economies, own -> common));
      }
    }
    Function<ClassPath.Stage, Society> society =
        stage ->
            Society.of(
                scenario,
                ((Contacts) eras.get(stages.indexOf(stage)).economy()).sequential(),
                crowd.get(),
                stage.rules());
    return new Timeline(
        follow.apply(stages, news),
        worst(found),
        () -> Society.inTurn(scenario, stages, ClassPath.Stage::time, society));
  }
}

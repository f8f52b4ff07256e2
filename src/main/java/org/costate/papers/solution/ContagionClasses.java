package org.costate.papers.solution;

import java.util.List;
import org.costate.core.model.Expectations;
import org.costate.core.model.Transfers;
import org.costate.core.scenario.Era;
import org.costate.core.scenario.Model;
import org.costate.core.scenario.Observation;
import org.costate.core.scenario.Scenario;
import org.costate.core.simulation.AgentTraits;
import org.costate.core.simulation.EraRules;
import org.costate.papers.classes.Anticipation;
import org.costate.papers.classes.BehaviorModel;
import org.costate.papers.classes.ClassTrajectory;
import org.costate.papers.classes.SisBehaviorModel;
import org.costate.papers.contagion.ClassRules;
import org.costate.papers.contagion.Contagion;
import org.costate.papers.contagion.Foresight;
import org.costate.papers.engine.ThresholdRules;
import org.costate.papers.sis.Sis;

/** Classes of agents who treat or protect, in continuous time. */
record ContagionClasses(Scenario scenario) implements ClassModel<Contagion, BehaviorModel> {
  /** News whose age, times the fastest rate, is below this moves no figure by its tolerance. */
  private static final double INSTANT = 5e-5;

  @Override
  public int planningClasses() {
    return 512;
  }

  @Override
  public int coarsestResolution() {
    return 256;
  }

  @Override
  public Contagion common(Era era) {
    return (Contagion) era.economy();
  }

  @Override
  public boolean looksAhead() {
    return scenario.model().has(Model.Feature.EXPECTATIONS);
  }

  private BehaviorModel behavior(Era era) {
    Transfers subsidy = era.policy().subsidy();
    return OwnRule.in(scenario)
        .map(
            rule ->
                BehaviorModel.byPrevalence(
                    era.policy(),
                    any -> subsidy,
                    own -> rule.of((Sis) own, subsidy.plus(own.extraSubsidy(era.policy())))))
        .orElseGet(
            () ->
                BehaviorModel.of(
                    (Contagion) common(era).average(scenario.environment().heterogeneity()),
                    era.expectations(),
                    era.policy()));
  }

  @Override
  public BehaviorModel rules(
      Era era, Classes classes, List<ClassRules<Contagion, BehaviorModel>> earlier) {
    return behavior(era);
  }

  @Override
  public Foresight<Contagion, BehaviorModel> anticipate(
      Era era, Classes classes, List<ClassRules<Contagion, BehaviorModel>> earlier) {
    Sis common = (Sis) era.economy();
    SisBehaviorModel behavior =
        new SisBehaviorModel(
            (Sis) common.average(scenario.environment().heterogeneity()),
            era.expectations(),
            era.policy());
    return new Anticipation(
            problem(classes, planningClasses()),
            earlier,
            era.time(),
            List.copyOf(classes.economies(common)),
            behavior,
            era.expectations() == Expectations.OPTIMISTIC)
        .solve();
  }

  private ClassTrajectory.Problem problem(Classes classes, int resolution) {
    Observation news = scenario.environment().observation();
    return new ClassTrajectory.Problem(
        classes.weights(),
        resolution,
        scenario.population().snapshot(),
        common(scenario.eras().get(0)).discountRate(),
        scenario.simulation().horizon(),
        news.interval(),
        news.delay());
  }

  /**
   * Very frequent news makes prevalence chatter on a threshold too often to follow. Immediate news
   * then stands in, and is off by at most the change in prevalence while the news is on its way.
   */
  @Override
  public ClassMeanField follow(
      Classes classes,
      int resolution,
      List<ClassRules<Contagion, BehaviorModel>> stages,
      Era last) {
    ClassTrajectory.Problem problem = problem(classes, resolution);
    double staleness = problem.lag() * scenario.fastestRate();
    if (staleness <= INSTANT) {
      return withError(new ClassTrajectory(problem.informed(), stages), 0);
    }
    ClassTrajectory path = new ClassTrajectory(problem, stages);
    return path.isSettled() || staleness > ClassMeanField.USELESS
        ? withError(path, 0)
        : withError(new ClassTrajectory(problem.informed(), stages), staleness);
  }

  private static ClassMeanField withError(ClassTrajectory path, double staleness) {
    double tail = path.tailError() / Math.abs(path.welfare());
    return new ClassMeanField(path, tail > staleness ? tail : staleness, staleness, path.work());
  }

  @Override
  public EraRules agents(Contagion common, AgentTraits traits, BehaviorModel rules) {
    return new ThresholdRules(common, traits, rules);
  }

  /** For like agents on a network, who follow the rule of the plain model. */
  EraRules agents(Era era, AgentTraits traits) {
    return agents(common(era), traits, behavior(era));
  }
}

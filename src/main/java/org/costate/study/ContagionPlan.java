package org.costate.study;

import java.util.ArrayList;
import java.util.List;
import org.costate.model.Contagion;
import org.costate.model.Expectations;
import org.costate.model.Transfers;
import org.costate.model.sis.Sis;
import org.costate.runtime.Progress;
import org.costate.scenario.Era;
import org.costate.scenario.Observation;
import org.costate.scenario.Scenario;
import org.costate.simulation.Crowd;
import org.costate.simulation.Society;
import org.costate.theory.Exploitability;
import org.costate.theory.mixed.Anticipation;
import org.costate.theory.mixed.Conduct;
import org.costate.theory.mixed.MixedPath;

/** The rules of agents who differ or hear late, through all eras, in continuous time. */
final class ContagionPlan implements Timeline.Plan {
  /** The classes on which agents' plans are made. Stored runs depend on this number. */
  private static final int PLANNING_CLASSES = 512;

  /** News whose age, times the fastest rate, is below this moves no figure by its tolerance. */
  private static final double INSTANT = 5e-5;

  private record Period(double time, Contagion common, Conduct conduct) {}

  private final Scenario scenario;
  private final List<Period> periods = new ArrayList<>();
  private final List<Exploitability> exploitabilities = new ArrayList<>();
  private boolean replanned;

  ContagionPlan(Scenario scenario, List<Era> eras) {
    this.scenario = scenario;
    Classes classes = Classes.of(scenario.setting().variety(), PLANNING_CLASSES);
    try (Progress progress = Progress.of("Solving the agents' plans", 0, eras.size())) {
      for (Era era : eras) {
        periods.removeIf(period -> period.time >= era.time());
        Period plain = new Period(era.time(), (Contagion) era.economy(), conduct(scenario, era));
        if (Timeline.anticipates(scenario, era)) {
          var anticipation =
              new Anticipation(
                  problem(classes, PLANNING_CLASSES),
                  stages(periods, classes),
                  stages(List.of(plain), classes).get(0),
                  era.expectations() == Expectations.OPTIMISTIC);
          anticipation
              .stages()
              .forEach(
                  stage -> periods.add(new Period(stage.time(), plain.common, stage.conduct())));
          exploitabilities.add(anticipation.exploitability());
          replanned |= anticipation.isReplaced();
        } else {
          periods.add(plain);
        }
        progress.advance();
      }
    }
  }

  static Conduct conduct(Scenario scenario, Era era) {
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

  private static List<MixedPath.Stage> stages(List<Period> periods, Classes classes) {
    return periods.stream()
        .map(
            period ->
                new MixedPath.Stage(
                    period.time, classes.economies(period.common, Contagion.class), period.conduct))
        .toList();
  }

  private MixedPath.Problem problem(Classes classes, int resolution) {
    Observation news = scenario.setting().observation();
    return new MixedPath.Problem(
        classes.weights(),
        resolution,
        Timeline.start(scenario),
        ((Contagion) scenario.economy()).discountRate(),
        scenario.simulation().horizon(),
        news.interval(),
        news.delay());
  }

  @Override
  public ClassMeanField meanField() {
    return ClassMeanField.refine(scenario, 256, this::follow);
  }

  /**
   * Very frequent news makes prevalence chatter on a threshold too often to follow. Immediate news
   * then stands in, and is off by at most the change in prevalence while the news is on its way.
   */
  private ClassMeanField follow(Classes classes, int resolution) {
    MixedPath.Problem problem = problem(classes, resolution);
    List<MixedPath.Stage> stages = stages(periods, classes);
    double staleness = problem.lag() * scenario.fastestRate();
    if (staleness <= INSTANT) {
      return withError(new MixedPath(problem.informed(), stages), 0);
    }
    MixedPath path = new MixedPath(problem, stages);
    return path.isSettled() || staleness > ClassMeanField.USELESS
        ? withError(path, 0)
        : withError(new MixedPath(problem.informed(), stages), staleness);
  }

  private static ClassMeanField withError(MixedPath path, double staleness) {
    double tail = path.tailError() / Math.abs(path.welfare());
    return new ClassMeanField(path, tail > staleness ? tail : staleness, staleness, path.work());
  }

  @Override
  public List<Exploitability> exploitabilities() {
    return exploitabilities;
  }

  @Override
  public Society society(Crowd crowd) {
    List<Period> lived =
        periods.stream().filter(period -> period.time <= scenario.simulation().horizon()).toList();
    return Society.inTurn(
        scenario,
        lived,
        Period::time,
        period -> Society.of(scenario, period.common, crowd, period.conduct));
  }

  @Override
  public boolean replanned() {
    return replanned;
  }
}

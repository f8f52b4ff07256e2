package org.costate.papers.solution;

import java.util.ArrayList;
import java.util.List;
import org.costate.core.model.Economy;
import org.costate.core.model.Expectations;
import org.costate.core.model.Exploitability;
import org.costate.core.model.Policy;
import org.costate.core.scenario.Era;
import org.costate.core.scenario.Scenario;
import org.costate.core.simulation.AgentTraits;
import org.costate.core.simulation.SimulationPlan;
import org.costate.papers.contagion.ClassRules;
import org.costate.papers.contagion.Foresight;
import org.costate.papers.engine.Engines;
import org.costate.runtime.Progress;

/**
 * The rules of agents who differ or hear late, era after era. Each era starts where the earlier
 * ones lead.
 */
final class ClassTimeline<E extends Economy, R> {
  private record Period<E, R>(double time, E common, R rules) {}

  private final Scenario scenario;
  private final ClassModel<E, R> model;
  private final Era last;
  private final List<Period<E, R>> periods = new ArrayList<>();
  private final List<Exploitability> exploitabilities = new ArrayList<>();
  private boolean replanned;

  ClassTimeline(Scenario scenario, List<Era> eras, ClassModel<E, R> model) {
    this.scenario = scenario;
    this.model = model;
    last = eras.get(eras.size() - 1);
    Classes classes = Classes.of(scenario.environment().heterogeneity(), model.planningClasses());
    try (Progress progress = Progress.of("Solving the agents' plans", 0, eras.size())) {
      for (Era era : eras) {
        periods.removeIf(period -> period.time >= era.time());
        add(era, classes);
        progress.advance();
      }
    }
  }

  /** Like agents take their foresight from the plain model, and agents under orders need none. */
  private void add(Era era, Classes classes) {
    E common = model.common(era);
    if (era.expectations() == Expectations.STATIC
        || !model.looksAhead()
        || era.policy().type() == Policy.Type.PLANNER
        || scenario.environment().heterogeneity().isAlike(era.economy())) {
      periods.add(new Period<>(era.time(), common, model.rules(era, classes, stages(classes))));
      return;
    }
    Foresight<E, R> foresight = model.anticipate(era, classes, stages(classes));
    foresight
        .stages()
        .forEach(stage -> periods.add(new Period<>(stage.time(), common, stage.rules())));
    exploitabilities.add(foresight.exploitability());
    replanned |= foresight.replaced();
  }

  private List<ClassRules<E, R>> stages(Classes classes) {
    return periods.stream()
        .map(
            period -> new ClassRules<>(period.time, classes.economies(period.common), period.rules))
        .toList();
  }

  ClassMeanField meanField() {
    return ClassMeanField.refine(
        scenario,
        model.coarsestResolution(),
        (classes, resolution) -> model.follow(classes, resolution, stages(classes), last));
  }

  /** Of each anticipated path. */
  List<Exploitability> exploitabilities() {
    return exploitabilities;
  }

  /** Whether some era's plan is {@link Foresight#replaced}. */
  boolean replanned() {
    return replanned;
  }

  SimulationPlan plan(AgentTraits traits) {
    List<Period<E, R>> lived =
        periods.stream().filter(period -> period.time <= scenario.simulation().horizon()).toList();
    return SimulationPlan.inTurn(
        scenario,
        lived,
        Period::time,
        period -> Engines.plan(scenario, model.agents(period.common, traits, period.rules)));
  }
}

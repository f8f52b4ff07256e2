package org.costate.papers.solution;

import java.util.List;
import org.costate.core.model.Economy;
import org.costate.core.scenario.Era;
import org.costate.core.scenario.Scenario;
import org.costate.core.simulation.AgentTraits;
import org.costate.core.simulation.EraRules;
import org.costate.papers.contagion.ClassRules;
import org.costate.papers.contagion.Foresight;

/**
 * What a {@link ClassTimeline} needs of a model whose agents differ or hear late. {@code E} is its
 * economy, and {@code R} tells how an agent with any such economy acts.
 */
interface ClassModel<E extends Economy, R> {
  static ClassModel<?, ?> of(Scenario scenario, Timeline.PlainSolver plain) {
    return scenario.isInPeriods()
        ? new ContactClasses(scenario, plain)
        : new ContagionClasses(scenario);
  }

  /** The classes on which agents' plans are made. Stored runs depend on this number. */
  int planningClasses();

  /** The resolution from which the mean field is refined. */
  int coarsestResolution();

  /** The economy that the agents share in an era. */
  E common(Era era);

  /** Whether an agent's best choice can depend on the path to come. */
  boolean looksAhead();

  /** The rules of agents who need no path of their own to be anticipated. */
  R rules(Era era, Classes classes, List<ClassRules<E, R>> earlier);

  Foresight<E, R> anticipate(Era era, Classes classes, List<ClassRules<E, R>> earlier);

  /** {@code last} is the era in which the stages end. */
  ClassMeanField follow(Classes classes, int resolution, List<ClassRules<E, R>> stages, Era last);

  EraRules agents(E common, AgentTraits traits, R rules);
}

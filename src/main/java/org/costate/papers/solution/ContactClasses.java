package org.costate.papers.solution;

import java.util.List;
import org.costate.core.model.Expectations;
import org.costate.core.model.Policy;
import org.costate.core.model.Snapshot;
import org.costate.core.scenario.Era;
import org.costate.core.scenario.Observation;
import org.costate.core.scenario.Scenario;
import org.costate.core.simulation.AgentTraits;
import org.costate.core.simulation.EraRules;
import org.costate.papers.contacts.ContactAnticipation;
import org.costate.papers.contacts.ContactBehavior;
import org.costate.papers.contacts.ContactChoice;
import org.costate.papers.contacts.ContactPath;
import org.costate.papers.contacts.ContactPlanner;
import org.costate.papers.contacts.ContactRule;
import org.costate.papers.contacts.Contacts;
import org.costate.papers.contacts.Shares;
import org.costate.papers.contagion.ClassRules;
import org.costate.papers.contagion.Foresight;
import org.costate.papers.engine.ContactRules;

/** Classes of agents who choose their contacts, period by period. */
record ContactClasses(Scenario scenario, Timeline.PlainSolver plain)
    implements ClassModel<Contacts, ContactBehavior> {
  /** Solving one choice of contacts, in updates of one class. */
  private static final int CHOICE_WORK = 1500;

  @Override
  public int planningClasses() {
    return 128;
  }

  @Override
  public int coarsestResolution() {
    return 64;
  }

  @Override
  public Contacts common(Era era) {
    return ((Contacts) era.economy()).sequential();
  }

  @Override
  public boolean looksAhead() {
    return true;
  }

  @Override
  public ContactBehavior rules(
      Era era, Classes classes, List<ClassRules<Contacts, ContactBehavior>> earlier) {
    if (era.expectations() == Expectations.STATIC && era.policy().type() == Policy.Type.NONE) {
      return ContactChoice::staticRule;
    }
    int time = (int) era.time();
    Snapshot from =
        time == 0
            ? scenario.population().snapshot()
            : ContactPath.upTo(problem(classes), held(earlier), time).get(time);
    ContactRule shared = ((ContactsSolution) plain.solve(era, from)).rule().remembered();
    return own -> shared;
  }

  @Override
  public Foresight<Contacts, ContactBehavior> anticipate(
      Era era, Classes classes, List<ClassRules<Contacts, ContactBehavior>> earlier) {
    return new ContactAnticipation(
            problem(classes),
            held(earlier),
            (int) era.time(),
            List.copyOf(classes.economies(common(era))))
        .solve(era.expectations() == Expectations.OPTIMISTIC);
  }

  /** Every period asks for each class's economy, so they are made once. */
  private static List<ClassRules<Contacts, ContactBehavior>> held(
      List<ClassRules<Contacts, ContactBehavior>> stages) {
    return stages.stream()
        .map(stage -> new ClassRules<>(stage.time(), List.copyOf(stage.classes()), stage.rules()))
        .toList();
  }

  private ContactPath.Problem problem(Classes classes) {
    Observation news = scenario.environment().observation();
    return new ContactPath.Problem(
        common(scenario.eras().get(0)),
        classes.weights(),
        new Shares(
            scenario.population().initialPrevalence(), scenario.population().initialImmune()),
        (int) scenario.simulation().horizon(),
        (int) Math.max(1, news.interval()),
        (int) news.delay());
  }

  @Override
  public ClassMeanField follow(
      Classes classes,
      int resolution,
      List<ClassRules<Contacts, ContactBehavior>> stages,
      Era last) {
    int lastChange =
        (int) last.time()
            + (last.expectations() == Expectations.STATIC ? 0 : ContactRule.LONGEST_PLAN);
    double accuracy = last.policy().type() == Policy.Type.PLANNER ? ContactPlanner.ACCURACY : 1e-6;
    ContactPath path = new ContactPath(problem(classes), held(stages), lastChange, accuracy);
    return new ClassMeanField(path, 0, 0, CHOICE_WORK * path.choicesSolved());
  }

  @Override
  public EraRules agents(Contacts common, AgentTraits traits, ContactBehavior rules) {
    return ContactRules.of(common, traits, rules);
  }
}

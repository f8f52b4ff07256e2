package org.costate.study;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.costate.model.Expectations;
import org.costate.model.Policy;
import org.costate.model.Snapshot;
import org.costate.model.contacts.Contacts;
import org.costate.scenario.Era;
import org.costate.scenario.Observation;
import org.costate.scenario.Scenario;
import org.costate.simulation.Crowd;
import org.costate.simulation.Society;
import org.costate.theory.Exploitability;
import org.costate.theory.contacts.Choice;
import org.costate.theory.contacts.ContactAnticipation;
import org.costate.theory.contacts.ContactPath;
import org.costate.theory.contacts.ContactPlanner;
import org.costate.theory.contacts.ContactRule;
import org.costate.theory.contacts.Shares;

/** The rules of agents who differ or hear late, through all eras, where contacts are chosen. */
final class ContactPlan implements Timeline.Plan {
  /** The classes on which agents' plans are made. Stored runs depend on this number. */
  private static final int PLANNING_CLASSES = 128;

  /** Solving one choice of contacts, in updates of one class. */
  private static final int CHOICE_WORK = 1500;

  private record Period(int time, Contacts common, Function<Contacts, ContactRule> rules) {}

  private final Scenario scenario;
  private final List<Period> periods = new ArrayList<>();
  private final List<Exploitability> exploitabilities = new ArrayList<>();
  private final double accuracy;

  /** The period after which no rule depends on time. */
  private int lastChange;

  ContactPlan(Scenario scenario, List<Era> eras, Timeline.PlainSolver plain) {
    this.scenario = scenario;
    Classes classes = Classes.of(scenario.setting().variety(), PLANNING_CLASSES);
    accuracy =
        eras.get(eras.size() - 1).policy().type() == Policy.Type.PLANNER
            ? ContactPlanner.ACCURACY
            : 1e-6;
    for (Era era : eras) {
      int time = (int) era.time();
      Contacts common = ((Contacts) era.economy()).sequential();
      lastChange =
          time + (era.expectations() == Expectations.STATIC ? 0 : ContactRule.LONGEST_PLAN);
      if (Timeline.anticipates(scenario, era)) {
        var anticipation =
            new ContactAnticipation(
                problem(classes),
                stages(classes),
                time,
                classes.economies(common, Contacts.class),
                era.expectations() == Expectations.OPTIMISTIC);
        periods.add(new Period(time, common, anticipation.stage().rules()));
        exploitabilities.add(anticipation.exploitability());
      } else if (era.expectations() == Expectations.STATIC
          && era.policy().type() == Policy.Type.NONE) {
        periods.add(new Period(time, common, Choice::staticRule));
      } else {
        Snapshot from =
            time == 0
                ? Timeline.start(scenario)
                : ContactPath.upTo(problem(classes), stages(classes), time).get(time);
        ContactRule shared = ((ContactsSolution) plain.solve(era, from)).rule().remembered();
        periods.add(new Period(time, common, own -> shared));
      }
    }
  }

  private List<ContactPath.Stage> stages(Classes classes) {
    return periods.stream()
        .map(
            period ->
                new ContactPath.Stage(
                    period.time,
                    List.copyOf(classes.economies(period.common, Contacts.class)),
                    period.rules))
        .toList();
  }

  private ContactPath.Problem problem(Classes classes) {
    Observation news = scenario.setting().observation();
    return new ContactPath.Problem(
        ((Contacts) scenario.economy()).sequential(),
        classes.weights(),
        new Shares(
            scenario.population().initialPrevalence(), scenario.population().initialImmune()),
        (int) scenario.simulation().horizon(),
        (int) Math.max(1, news.interval()),
        (int) news.delay());
  }

  @Override
  public ClassMeanField meanField() {
    return ClassMeanField.refine(
        scenario,
        64,
        (classes, resolution) -> {
          ContactPath path =
              new ContactPath(problem(classes), stages(classes), lastChange, accuracy);
          return new ClassMeanField(path, 0, 0, CHOICE_WORK * path.choicesSolved());
        });
  }

  @Override
  public List<Exploitability> exploitabilities() {
    return exploitabilities;
  }

  @Override
  public Society society(Crowd crowd) {
    return Society.inTurn(
        scenario,
        periods,
        Period::time,
        period -> Society.of(scenario, period.common, crowd, period.rules));
  }

  @Override
  public boolean replanned() {
    return false;
  }
}

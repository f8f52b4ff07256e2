package org.costate.papers.contacts;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.core.model.Exploitability;
import org.costate.core.model.Snapshot;
import org.costate.papers.contagion.BestReplies;
import org.costate.papers.contagion.ClassRules;
import org.costate.papers.contagion.Foresight;

/**
 * Perfect foresight among agents who differ. Each finds its values by backward induction along one
 * anticipated path, and maximizes globally at the prevalence it observes. The search for the path
 * starts from hardly any disease for optimists and from half being ill for pessimists.
 */
public final class ContactAnticipation {
  /** After this many periods agents expect prevalence to last. */
  private static final int PERIODS = 150;

  private static final int MAX_ROUNDS = 25;
  private static final double SETTLED = 1e-5;

  private final ContactPath.Problem problem;
  private final List<ClassRules<Contacts, ContactBehavior>> earlier;
  private final int time;
  private final List<Contacts> classes;

  /** Of the era that begins in period {@code time}, after the {@code earlier} stages. */
  public ContactAnticipation(
      ContactPath.Problem problem,
      List<ClassRules<Contacts, ContactBehavior>> earlier,
      int time,
      List<Contacts> classes) {
    this.problem = problem.informed();
    this.earlier = earlier;
    this.time = time;
    this.classes = classes;
  }

  public Foresight<Contacts, ContactBehavior> solve(boolean optimistic) {
    double[] believed =
        BestReplies.iterate(
            DoubleStream.generate(() -> optimistic ? 0.01 : 0.5).limit(PERIODS + 1).toArray(),
            belief -> outcome(belief, PERIODS),
            (round, belief, outcome) ->
                miss(outcome, belief) <= SETTLED || round == MAX_ROUNDS ? 0 : round == 0 ? 1 : 0.5);
    // Beyond their plan agents expect prevalence to last, and that must come true as well.
    double[] actual = outcome(believed, 10 * PERIODS);
    boolean holds =
        miss(actual, believed)
            <= Exploitability.PATH_TOLERANCE * Arrays.stream(actual).max().orElseThrow();
    return new Foresight<>(
        List.of(expecting(believed)), exploitability(believed, actual, holds), false);
  }

  private ClassRules<Contacts, ContactBehavior> expecting(double[] belief) {
    return new ClassRules<>(time, classes, own -> rule(own, belief));
  }

  private double[] outcome(double[] belief, int periods) {
    return ContactPath.upTo(
            problem,
            Stream.concat(earlier.stream(), Stream.of(expecting(belief))).toList(),
            time + periods)
        .stream()
        .skip(time)
        .mapToDouble(Snapshot::prevalence)
        .toArray();
  }

  private static double miss(double[] actual, double[] believed) {
    return IntStream.range(0, actual.length)
        .mapToDouble(period -> Math.abs(actual[period] - believed[Math.min(PERIODS, period)]))
        .max()
        .orElseThrow();
  }

  /** The values at the start of each period, for an agent who chooses by {@code choice}. */
  private static Values[] values(
      Contacts own, double[] prevalence, BiFunction<Integer, Values, Double> choice) {
    Values[] values = new Values[PERIODS + 1];
    double last = ContactChoice.staticRule(own).contacts(0, new Shares(prevalence[PERIODS], 0));
    values[PERIODS] = Values.stationary(own, last, own.risk(prevalence[PERIODS], last));
    for (int period = PERIODS - 1; period >= 0; period--) {
      double chosen = choice.apply(period, values[period + 1]);
      values[period] =
          values[period + 1].earlier(own, chosen, own.risk(prevalence[period], chosen));
    }
    return values;
  }

  private static Values[] bestValues(Contacts own, double[] prevalence) {
    return values(
        own,
        prevalence,
        (period, later) -> ContactChoice.best(own, prevalence[period], later.shadowCost()));
  }

  private static ContactRule rule(Contacts own, double[] prevalence) {
    double[] shadowCosts =
        Arrays.stream(bestValues(own, prevalence)).mapToDouble(Values::shadowCost).toArray();
    return (period, observed) ->
        ContactChoice.best(own, observed.infected(), shadowCosts[Math.min(PERIODS, period + 1)]);
  }

  /** The mean gain of a susceptible agent over the classes. */
  private Exploitability exploitability(double[] believed, double[] actual, boolean converged) {
    double gain = 0;
    double stake = 0;
    for (int kind = 0; kind < classes.size(); kind++) {
      Contacts own = classes.get(kind);
      ContactRule rule = rule(own, believed);
      double following =
          values(
              own, actual, (period, later) -> rule.contacts(period, new Shares(actual[period], 0)))[
              0]
              .susceptible();
      gain +=
          problem.weights()[kind]
              * Math.max(0, bestValues(own, actual)[0].susceptible() - following);
      stake += problem.weights()[kind] * Math.abs(following);
    }
    return new Exploitability(gain, gain / Math.max(1, stake), converged);
  }
}

package org.costate.theory.contacts;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.model.Snapshot;
import org.costate.model.contacts.Contacts;
import org.costate.model.contacts.Values;
import org.costate.theory.Exploitability;

/**
 * Perfect foresight among agents who differ. Each finds its values by backward induction along one
 * anticipated path, and maximizes globally at the prevalence it observes. The path is iterated
 * until it reproduces itself, starting from hardly any disease for optimists and from half being
 * ill for pessimists.
 */
public final class ContactAnticipation {
  /** After this many periods agents expect prevalence to last. */
  private static final int PERIODS = 150;

  private static final int MAX_ROUNDS = 25;
  private static final double SETTLED = 1e-5;

  private final ContactPath.Stage stage;
  private final Exploitability exploitability;

  /** Of the era that begins in period {@code time}, after the {@code earlier} stages. */
  public ContactAnticipation(
      ContactPath.Problem problem,
      List<ContactPath.Stage> earlier,
      int time,
      List<Contacts> classes,
      boolean optimistic) {
    double[] anticipated =
        DoubleStream.generate(() -> optimistic ? 0.01 : 0.5).limit(PERIODS + 1).toArray();
    for (int round = 0; ; round++) {
      double[] believed = anticipated.clone();
      ContactPath.Stage trial = new ContactPath.Stage(time, classes, own -> rule(own, believed));
      List<ContactPath.Stage> stages = Stream.concat(earlier.stream(), Stream.of(trial)).toList();
      IntFunction<double[]> follow =
          periods ->
              ContactPath.upTo(problem.informed(), stages, time + periods).stream()
                  .skip(time)
                  .mapToDouble(Snapshot::prevalence)
                  .toArray();
      double[] actual = follow.apply(PERIODS);
      if (miss(actual, believed) <= SETTLED || round == MAX_ROUNDS) {
        // Beyond their plan agents expect prevalence to last, and that must come true as well.
        double[] longer = follow.apply(10 * PERIODS);
        stage = trial;
        exploitability =
            exploitability(
                trial,
                problem.weights(),
                actual,
                miss(longer, believed)
                    <= Exploitability.PATH_TOLERANCE * Arrays.stream(longer).max().orElseThrow());
        return;
      }
      double pull = round == 0 ? 1 : 0.5;
      Arrays.setAll(
          anticipated, period -> believed[period] + pull * (actual[period] - believed[period]));
    }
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
    double last = Choice.staticRule(own).contacts(0, new Shares(prevalence[PERIODS], 0));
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
        (period, later) -> Choice.best(own, prevalence[period], later.shadowCost()));
  }

  private static ContactRule rule(Contacts own, double[] prevalence) {
    double[] shadowCosts =
        Arrays.stream(bestValues(own, prevalence)).mapToDouble(Values::shadowCost).toArray();
    return (period, observed) ->
        Choice.best(own, observed.infected(), shadowCosts[Math.min(PERIODS, period + 1)]);
  }

  /** The mean gain of a susceptible agent over the classes. */
  private static Exploitability exploitability(
      ContactPath.Stage stage, double[] weights, double[] actual, boolean settled) {
    double gain = 0;
    double stake = 0;
    for (int kind = 0; kind < weights.length; kind++) {
      Contacts own = stage.classes().get(kind);
      ContactRule rule = stage.rules().apply(own);
      double following =
          values(
              own, actual, (period, later) -> rule.contacts(period, new Shares(actual[period], 0)))[
              0]
              .susceptible();
      gain += weights[kind] * Math.max(0, bestValues(own, actual)[0].susceptible() - following);
      stake += weights[kind] * Math.abs(following);
    }
    return new Exploitability(gain, gain / Math.max(1, stake), settled);
  }

  public ContactPath.Stage stage() {
    return stage;
  }

  public Exploitability exploitability() {
    return exploitability;
  }
}

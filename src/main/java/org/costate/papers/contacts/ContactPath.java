package org.costate.papers.contacts;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.core.model.Exploitability;
import org.costate.core.model.Snapshot;
import org.costate.core.model.Trajectory;
import org.costate.numerics.Maximum;
import org.costate.numerics.Oscillation;
import org.costate.papers.contagion.ClassRules;
import org.costate.papers.contagion.Health;

/**
 * The shares and contacts, period by period, of an infinite population. It may have several classes
 * of agents, who may hear late. It is followed until it repeats, or else for long enough to tell
 * what it does.
 */
public final class ContactPath implements Trajectory {
  private static final int LONG_RUN = 20_000;
  private static final int LONG_RUN_OF_MANY = 1500;

  /** A path that still drifts one way is followed for up to this many times as long. */
  private static final int EXTENSION = 16;

  private static final int CHECK_EVERY = 64;

  /**
   * What stays the same through all stages. Agents know the shares measured every {@code interval}
   * periods, {@code delay} periods later.
   *
   * @param common the economy whose discount factor counts for welfare
   * @param horizon the last period that will be asked about
   */
  public record Problem(
      Contacts common, double[] weights, Shares start, int horizon, int interval, int delay) {
    /** Of like and informed agents. */
    static Problem of(Contacts economy, Shares start, int horizon) {
      return new Problem(economy, new double[] {1}, start, horizon, 1, 0);
    }

    Problem informed() {
      return new Problem(common, weights, start, horizon, 1, 0);
    }
  }

  private record Period(Shares shares, double contacts, double payoff) {}

  private final Problem problem;
  private final Contacts economy;
  private final List<ClassRules<Contacts, ContactBehavior>> stages;
  private final Shares[] byClass;
  private final List<Period> periods = new ArrayList<>();
  private final List<Shares> states = new ArrayList<>();
  private int stage = -1;
  private List<ContactRule> rules = List.of();
  private List<Contacts> classes = List.of();
  private int cycle;
  private LongRun pattern = LongRun.UNKNOWN;

  private ContactPath(Problem problem, List<ClassRules<Contacts, ContactBehavior>> stages) {
    this.problem = problem;
    this.stages = stages;
    economy = problem.common;
    byClass = Stream.generate(problem::start).limit(problem.weights.length).toArray(Shares[]::new);
  }

  /**
   * @param earliest periods to follow in any case, since the rules may depend on time until then
   * @param accuracy of the rules; smaller relative swings are no cycle
   */
  public ContactPath(
      Problem problem,
      List<ClassRules<Contacts, ContactBehavior>> stages,
      int earliest,
      double accuracy) {
    this(problem, stages);
    int usual =
        Math.max(
            Math.max(earliest, problem.horizon)
                + (byClass.length > 8 ? LONG_RUN_OF_MANY : LONG_RUN),
            discountHorizon(economy));
    for (int most = usual;
        most == usual || (pattern.drifts() && most <= (long) EXTENSION * usual);
        most *= 2) {
      while (cycle == 0 && periods.size() < most) {
        advance();
        cycle = periods.size() > earliest && periods.size() % CHECK_EVERY == 0 ? repeats() : 0;
      }
      pattern = LongRun.of(states, isWholeState() ? this::next : null, accuracy);
    }
  }

  /** Of like and informed agents who follow one rule. */
  public ContactPath(
      Contacts economy,
      ContactRule rule,
      Shares start,
      int earliest,
      int horizon,
      double accuracy) {
    this(
        Problem.of(economy, start, horizon),
        List.of(new ClassRules<>(0, List.of(economy), own -> rule)),
        earliest,
        accuracy);
  }

  /** The first periods alone, up to and with {@code last}. */
  public static List<Snapshot> upTo(
      Problem problem, List<ClassRules<Contacts, ContactBehavior>> stages, int last) {
    ContactPath path = new ContactPath(problem, stages);
    while (path.periods.size() <= last) {
      path.advance();
    }
    return IntStream.rangeClosed(0, last).mapToObj(path::at).toList();
  }

  /** For ever, of like and informed agents who follow one rule. */
  public static double welfareOf(Contacts economy, ContactRule rule, Shares start) {
    ContactPath path =
        new ContactPath(
            Problem.of(economy, start, 0),
            List.of(new ClassRules<>(0, List.of(economy), own -> rule)));
    while (path.periods.size() < discountHorizon(economy)) {
      path.advance();
    }
    return path.welfare();
  }

  private void advance() {
    int time = periods.size();
    if (stage + 1 < stages.size() && stages.get(stage + 1).time() <= time) {
      stage++;
      rules = stages.get(stage).classes().stream().map(stages.get(stage).rules()::rule).toList();
      classes = List.copyOf(stages.get(stage).classes());
    }
    PeriodFlows flows = PeriodFlows.of(classes.get(0));
    Shares all = new Shares(mean(Shares::infected), mean(Shares::recovered));
    states.add(all);
    Shares known =
        states.get(Math.max(0, time - problem.delay) / problem.interval * problem.interval);
    double contacts = 0;
    double payoff = 0;
    for (int kind = 0; kind < byClass.length; kind++) {
      Contacts own = classes.get(kind);
      double chosen = rules.get(kind).contacts(time - (int) stages.get(stage).time(), known);
      double atRisk = all.susceptible() > 0 ? byClass[kind].susceptible() / all.susceptible() : 1;
      contacts += problem.weights[kind] * atRisk * chosen;
      payoff += problem.weights[kind] * byClass[kind].payoff(own, chosen);
      byClass[kind] = flows.next(byClass[kind], own.risk(all.infected(), chosen));
    }
    periods.add(new Period(all, contacts, payoff));
  }

  private double mean(ToDoubleFunction<Shares> share) {
    return IntStream.range(0, byClass.length)
        .mapToDouble(kind -> problem.weights[kind] * share.applyAsDouble(byClass[kind]))
        .sum();
  }

  /** Whether the shares of one period determine all that follows. */
  private boolean isWholeState() {
    return byClass.length == 1 && problem.interval == 1 && problem.delay == 0 && stages.size() == 1;
  }

  private Shares next(int time, Shares from) {
    return PeriodFlows.of(economy)
        .next(from, economy.risk(from.infected(), rules.get(0).contacts(time, from)));
  }

  /**
   * The length of the cycle that has closed, or 0. Once nobody is ill the immune can still be
   * fading, and with news a repetition must outlast what is yet to be published.
   */
  private int repeats() {
    int last = states.size() - 1;
    int found = LongRun.period(states);
    int memory = isWholeState() ? 0 : found + 2 * (problem.interval + problem.delay);
    boolean closed =
        found > 0
            && last >= memory + found
            && IntStream.rangeClosed(last - memory, last)
                .allMatch(time -> states.get(time).distance(states.get(time - found)) <= 1e-9);
    return closed ? found : 0;
  }

  /** Later periods carry less than 1e-14 of the weight. */
  private static int discountHorizon(Contacts economy) {
    return 1 + (int) (Math.log(1e-14) / Math.log(economy.discountFactor()));
  }

  private Period period(int time) {
    int last = periods.size() - 1;
    return periods.get(time <= last ? time : last - Math.floorMod(last - time, Math.max(1, cycle)));
  }

  public Shares sharesAt(int time) {
    return period(time).shares;
  }

  public double contactsAt(int time) {
    return period(time).contacts;
  }

  /** How many choices were solved: a measure of time that is the same on every machine. */
  public double choicesSolved() {
    return (double) periods.size() * byClass.length;
  }

  @Override
  public Snapshot at(double time) {
    Shares shares = sharesAt((int) time);
    return new Snapshot(
        shares.infected(),
        Health.shares(economy.hasImmunity(), shares.infected(), shares.susceptible()),
        new double[] {contactsAt((int) time)});
  }

  /** The kind of long run, with its figures. */
  public LongRun pattern() {
    return pattern;
  }

  @Override
  public Oscillation longRun() {
    return pattern.drifts()
        ? Oscillation.UNMEASURED
        : new Oscillation(
            pattern.mean(),
            pattern.lowest(),
            pattern.highest(),
            pattern.kind() == LongRun.Kind.CYCLE ? pattern.period() : Double.NaN);
  }

  @Override
  public Maximum peak(double until) {
    int highest = 0;
    for (int time = 1; time <= Math.min(until, periods.size() - 1); time++) {
      highest = states.get(time).infected() > states.get(highest).infected() ? time : highest;
    }
    return new Maximum(highest, states.get(highest).infected());
  }

  @Override
  public double finalSusceptible() {
    return longRun().isSteady() ? states.get(states.size() - 1).susceptible() : Double.NaN;
  }

  /** Not a number if the path never settles. */
  public double longRunContacts() {
    return longRun().isSteady() ? contactsAt(periods.size() - 1) : Double.NaN;
  }

  /** Over the periods before {@code horizon}. */
  @Override
  public double welfareTo(double horizon) {
    double welfare = 0;
    for (int time = (int) Math.min(horizon, discountHorizon(economy)) - 1; time >= 0; time--) {
      welfare = period(time).payoff + economy.discountFactor() * welfare;
    }
    return welfare;
  }

  /** The values in period 0 of an agent who does as the others do, where all are alike. */
  public Values values() {
    return values((time, later) -> contactsAt(time));
  }

  /**
   * What one of these like agents, drawn at random, gains by choosing its contacts best, in its own
   * eyes.
   */
  public Exploitability exploitability() {
    Values following = values();
    Values best =
        values(
            (time, later) ->
                ContactChoice.best(economy, sharesAt(time).infected(), later.shadowCost()));
    ToDoubleFunction<Values> expected =
        values -> states.get(0).mean(values.susceptible(), values.infected(), values.recovered());
    double gain = Math.max(0, expected.applyAsDouble(best) - expected.applyAsDouble(following));
    return new Exploitability(
        gain, gain / Math.max(1, Math.abs(expected.applyAsDouble(following))), true);
  }

  private Values values(BiFunction<Integer, Values, Double> choice) {
    Values values = new Values(0, 0, 0);
    for (int time = discountHorizon(economy) - 1; time >= 0; time--) {
      double chosen = choice.apply(time, values);
      values = values.earlier(economy, chosen, economy.risk(sharesAt(time).infected(), chosen));
    }
    return values;
  }
}

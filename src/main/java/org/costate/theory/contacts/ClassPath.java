package org.costate.theory.contacts;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.model.Controls;
import org.costate.model.Snapshot;
import org.costate.model.contacts.Contacts;
import org.costate.theory.Course;

/** The mean field of several classes of agents who choose their contacts, and may hear late. */
public final class ClassPath implements Course {
  private static final int LONG_RUN = 1500;

  /** The classes' economies from period {@code time} on, and the rule of an agent with any such. */
  public record Stage(int time, List<Contacts> classes, Function<Contacts, ContactRule> rules) {}

  private final double discountFactor;
  private final List<Shares> states = new ArrayList<>();
  private final double[] contacts;
  private final double[] payoffs;
  private final LongRun longRun;

  /**
   * Agents know the shares measured every {@code interval} periods, {@code delay} periods later.
   */
  public ClassPath(
      List<Stage> stages,
      double[] weights,
      Shares start,
      Contacts common,
      int horizon,
      int interval,
      int delay) {
    discountFactor = common.discountFactor();
    contacts = new double[Math.max(horizon + LONG_RUN, ContactPath.discountHorizon(common))];
    payoffs = new double[contacts.length];
    Shares[] shares = Stream.generate(() -> start).limit(weights.length).toArray(Shares[]::new);
    for (int era = 0; era < stages.size(); era++) {
      Stage stage = stages.get(era);
      List<ContactRule> rules = stage.classes.stream().map(stage.rules).toList();
      Flows flows = Flows.of(stage.classes.get(0));
      for (int time = stage.time;
          time < (era + 1 < stages.size() ? stages.get(era + 1).time : contacts.length);
          time++) {
        Shares all =
            new Shares(
                mean(weights, kind -> shares[kind].infected()),
                mean(weights, kind -> shares[kind].recovered()));
        states.add(all);
        Shares known = states.get(Math.max(0, time - delay) / interval * interval);
        for (int kind = 0; kind < weights.length; kind++) {
          Contacts own = stage.classes.get(kind);
          double chosen = rules.get(kind).contacts(time - stage.time, known);
          contacts[time] += weights[kind] * shares[kind].susceptible() / all.susceptible() * chosen;
          payoffs[time] += weights[kind] * shares[kind].payoff(own, chosen);
          shares[kind] = flows.next(shares[kind], own.risk(all.infected(), chosen));
        }
      }
    }
    // The aggregate shares are not the whole state, so chaos cannot be told from a long cycle.
    longRun =
        LongRun.of(states.subList(states.size() - LONG_RUN, states.size()), (time, at) -> at, 1e-6);
  }

  private static double mean(double[] weights, IntToDoubleFunction figure) {
    return IntStream.range(0, weights.length)
        .mapToDouble(kind -> weights[kind] * figure.applyAsDouble(kind))
        .sum();
  }

  @Override
  public Snapshot at(double time) {
    int period = (int) Math.min(time, contacts.length - 1);
    return new Snapshot(
        states.get(period).infected(),
        states.get(period).susceptible(),
        new Controls(Double.NaN, Double.NaN),
        contacts[period]);
  }

  public LongRun longRun() {
    return longRun;
  }

  @Override
  public double longRunPrevalence() {
    return longRun.kind() == LongRun.Kind.STEADY ? longRun.mean() : Double.NaN;
  }

  @Override
  public double welfareTo(double horizon) {
    double welfare = 0;
    for (int time = (int) Math.min(horizon, payoffs.length) - 1; time >= 0; time--) {
      welfare = payoffs[time] + discountFactor * welfare;
    }
    return welfare;
  }
}

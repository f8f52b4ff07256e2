package org.costate.simulation;

import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import org.costate.model.Action;
import org.costate.model.Health;
import org.costate.theory.mixed.Thresholds;
import org.jspecify.annotations.Nullable;

/** What agents choose, given what they observe, and the books that their choices run up. */
final class Minds {
  private final Crowd crowd;
  private final Clocks clocks;
  private final Health[] states = Health.values();
  private final byte[] health;
  private final @Nullable Graph watched;
  private final int[] illNeighbors;
  private final Thresholds.Listener flipper = this::flip;
  private final @Nullable Diaries diaries;
  private final Fortunes earlier;

  private Stage.Varied stage;
  private Accounts accounts;
  private int position;
  private double signal = Double.NaN;

  /**
   * @param health by agent, which the caller keeps up to date
   * @param watched the network, if agents observe their neighbors
   */
  Minds(
      Stage.Varied stage,
      byte[] health,
      @Nullable Graph watched,
      Clocks clocks,
      Optional<IntFunction<Health>> ledgers) {
    this.stage = stage;
    this.health = health;
    this.watched = watched;
    this.clocks = clocks;
    crowd = stage.crowd();
    earlier = new Fortunes(crowd.cohorts().size());
    illNeighbors = new int[watched == null ? 0 : health.length];
    for (int agent = 0; watched != null && agent < health.length; agent++) {
      for (int tie = 0; tie < watched.degree(agent); tie++) {
        illNeighbors[agent] += health[watched.neighbor(agent, tie)] & 1;
      }
    }
    diaries =
        ledgers.map(initial -> new Diaries(health.length, units(), clocks, initial)).orElse(null);
    accounts = new Accounts(0, new byte[0], clocks);
    open();
  }

  private int units() {
    return watched == null ? crowd.kinds() : health.length;
  }

  private int unitOf(int agent) {
    return watched == null ? crowd.kindOf(agent) : agent;
  }

  private int kindOf(int unit) {
    return watched == null ? unit : crowd.kindOf(unit);
  }

  private void open() {
    accounts =
        new Accounts(
            units(), watched != null || crowd.isIndividual() ? health : new byte[0], clocks);
    position = Thresholds.origin();
    signal = Double.NaN;
    for (int unit = 0; unit < units(); unit++) {
      Action action = choice(unit);
      accounts.begin(unit, action);
      if (diaries != null) {
        diaries.change(unit, action.treats() ? 1 : 0, action.protects() ? 1 : 0);
      }
    }
    for (int agent = 0; agent < health.length; agent++) {
      accounts.move(
          unitOf(agent), health[agent] == 0 ? 1 : 0, health[agent] & 1, health[agent] >> 1);
      spell(agent, states[health[agent]], -1);
    }
  }

  /** Closes the books of the last era. The caller then tells the news again. */
  void enter(Stage.Varied next) {
    settle(earlier);

    for (int agent = 0; agent < health.length; agent++) {
      spell(agent, states[health[agent]], 1);
    }
    for (int unit = 0; unit < units(); unit++) {
      flip(unit, accounts.action(unit));
    }
    stage = next;
    open();
  }

  void hear(double prevalence, double susceptible) {
    double heard = stage.conduct().signal(prevalence, susceptible);
    if (heard != signal) {
      signal = heard;
      clocks.transfers = stage.conduct().transfers(signal);
      position = watched == null ? stage.thresholds().move(position, signal, flipper) : position;
    }
  }

  /** By its neighbors, or else before any news. */
  private Action choice(int unit) {
    double seen =
        watched == null
            ? 0
            : stage.conduct().signal(illNeighbors[unit] / Math.max(1.0, watched.degree(unit)), 1);
    return stage.thresholds().actionAt(kindOf(unit), seen);
  }

  private void reconsider(int unit) {
    int bits = accounts.action(unit) ^ choice(unit).ordinal();
    if (bits != 0) {
      flip(unit, bits);
    }
  }

  private void flip(int unit, int bits) {
    if (diaries != null) {
      diaries.change(
          unit,
          (bits & 1) * (1 - 2 * accounts.treats(unit)),
          (bits >> 1) * (1 - 2 * accounts.protects(unit)));
    }
    accounts.flip(unit, bits);
  }

  void moved(int agent, Health from, Health to) {
    int ill = to == Health.INFECTED ? 1 : -1;
    int immune = to == Health.RECOVERED ? 1 : 0;
    accounts.move(unitOf(agent), -ill - immune, ill, immune);
    spell(agent, from, 1);
    spell(agent, to, -1);
    if (diaries != null && ill == 1) {
      diaries.infection(agent);
    }
    for (int tie = 0; watched != null && tie < watched.degree(agent); tie++) {
      int neighbor = watched.neighbor(agent, tie);
      illNeighbors[neighbor] += ill;
      reconsider(neighbor);
    }
  }

  private void spell(int agent, Health state, int sign) {
    if (diaries != null) {
      diaries.spell(
          agent, unitOf(agent), state, accounts, stage.economyOf(crowd.kindOf(agent)), sign);
    }
  }

  boolean treats(int agent) {
    return accounts.treats(unitOf(agent)) == 1;
  }

  /** 1 if the agent protects itself, and 0 if not. */
  int protection(int agent) {
    return accounts.protects(unitOf(agent));
  }

  int treating() {
    return accounts.treating;
  }

  int protecting() {
    return accounts.protecting;
  }

  private Fortunes settle(Fortunes totals) {
    for (int unit = 0; unit < units(); unit++) {
      int kind = kindOf(unit);
      crowd.credit(
          totals,
          kind,
          accounts.infected(unit),
          accounts.payoff(unit, stage.economyOf(kind)),
          accounts.transfers(unit));
    }
    return totals;
  }

  Fortunes fortunes() {
    return settle(earlier.carriedOver());
  }

  Ledger ledger(int agent) {
    return Objects.requireNonNull(diaries, "Ledgers were not asked for.")
        .of(
            agent,
            unitOf(agent),
            states[health[agent]],
            accounts,
            stage.economyOf(crowd.kindOf(agent)));
  }
}

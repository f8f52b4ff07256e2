package org.costate.declared.engine;

import java.util.List;
import java.util.Objects;
import org.costate.core.model.State;
import org.costate.core.simulation.TransitionLog;
import org.costate.declared.model.DeclaredFlows;
import org.costate.declared.model.TimeCells;
import org.jspecify.annotations.Nullable;

/**
 * Accounts where all in a compartment have the same flows. Each compartment has the sums of someone
 * who had always been in it, so an agent is touched only at its own transitions.
 */
final class PooledAccounts extends DeclaredAccounts {
  private final int[] counts;
  private final FlowsAt flows;
  private final @Nullable Members members;

  /**
   * By compartment, the discounted time spent in it since the last renewal, less its count times
   * the whole of that time.
   */
  private final double[] stays;

  // By compartment and field.
  private final double[] rates;
  private final double[] sums;

  /** By agent and field, its ledger less the sums of its compartment. */
  private final double[] entries;

  private double renewed;

  /** There are ledgers if there are {@code members}. */
  PooledAccounts(
      List<State> states, Clock clock, int[] counts, FlowsAt flows, @Nullable Members members) {
    super(states, clock);
    this.counts = counts;
    this.flows = flows;
    this.members = members;
    stays = new double[counts.length];
    rates = new double[FIELDS * counts.length];
    sums = new double[rates.length];
    entries = new double[members == null ? 0 : Math.multiplyExact(FIELDS, members.size())];
  }

  private double sum(int part, int field) {
    return sums[FIELDS * part + field]
        + rates[FIELDS * part + field] * (field < PAYOFF ? clock.now - renewed : clock.worth);
  }

  @Override
  void accrue(int agent, TimeCells cells) {
    if (clock.now > renewed) {
      System.arraycopy(
          means(time -> readAll(time, new double[rates.length]), renewed, cells, rates.length),
          0,
          rates,
          0,
          rates.length);
      close();
    }
  }

  @Override
  void renew() {
    close();
    readAll(clock.now, rates);
  }

  private double[] readAll(double time, double[] into) {
    DeclaredFlows now = flows.of(TransitionLog.NOBODY, time);
    for (int part = 0; part < counts.length; part++) {
      // A formula need not make sense where nobody is in its state.
      if (counts[part] > 0) {
        read(now, states.get(part), into, FIELDS * part);
      }
    }
    return into;
  }

  /** Brings the sums up to now. */
  private void close() {
    for (int part = 0; part < counts.length; part++) {
      double stay = stays[part] + counts[part] * clock.worth;
      payoffs[part] += stay * rates[FIELDS * part + PAYOFF];
      transfers[part] += stay * rates[FIELDS * part + TRANSFERS];
      stays[part] = 0;
      for (int field = 0; field < FIELDS && members != null; field++) {
        sums[FIELDS * part + field] = sum(part, field);
      }
    }
    renewed = clock.now;
    clock.worth = 0;
  }

  @Override
  void moved(int agent, int from, int to, double cost) {
    stays[from] += clock.worth;
    stays[to] -= clock.worth;
    payoffs[from] -= cost;
    if (members != null) {
      for (int field = 0; field < FIELDS; field++) {
        entries[FIELDS * agent + field] += sum(from, field) - sum(to, field);
      }
      entries[FIELDS * agent + PAYOFF] -= cost;
    }
    if (counts[to] == 1) {
      renew();
    }
  }

  @Override
  void pay(int part, double value) {
    payoffs[part] += value * counts[part];
    sums[FIELDS * part + PAYOFF] += value;
  }

  @Override
  double total(int agent, int field) {
    return entries[FIELDS * agent + field]
        + sum(Objects.requireNonNull(members).compartmentOf(agent), field);
  }
}

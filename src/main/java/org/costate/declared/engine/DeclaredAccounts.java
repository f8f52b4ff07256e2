package org.costate.declared.engine;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.costate.core.model.State;
import org.costate.declared.model.DeclaredFlows;
import org.costate.declared.model.TimeCells;
import org.costate.numerics.Discounting;

/**
 * What agents gain and are paid. Each flow holds from when it was read until it is read again,
 * unless {@link #accrue} puts its mean over that time in its place.
 */
abstract class DeclaredAccounts {
  // The fields of a ledger.
  static final int TIME_ILL = 0;
  static final int SPENDING = 1;
  static final int PAYOFF = 2;
  static final int TRANSFERS = 3;
  static final int FIELDS = 4;

  /** The formulas as they stand for an agent at a time. */
  @FunctionalInterface
  interface FlowsAt {
    DeclaredFlows of(int agent, double time);
  }

  /** By compartment, the discounted sums over all agents. */
  final double[] payoffs;

  final double[] transfers;
  final Clock clock;
  final List<State> states;

  DeclaredAccounts(List<State> states, Clock clock) {
    this.states = states;
    this.clock = clock;
    payoffs = new double[states.size()];
    transfers = new double[states.size()];
  }

  /** Stores what one agent gets per unit of time, field by field from {@code first} on. */
  static void read(DeclaredFlows flows, State state, double[] rates, int first) {
    flows.check(state);
    rates[first + TIME_ILL] = state.isInfected() ? 1 : 0;
    rates[first + SPENDING] = flows.spending(state);
    rates[first + PAYOFF] = flows.payoff(state);
    rates[first + TRANSFERS] = flows.transfer(state);
  }

  /**
   * The means of some ledger fields from a time until now, each weighted as its sum is. {@code
   * fields} gives their flows at a time.
   */
  final double[] means(DoubleFunction<double[]> fields, double from, TimeCells cells, int size) {
    if (cells.isBrief(from, clock.now)) {
      return fields.apply((from + clock.now) / 2);
    }
    double[] sums = new double[size];
    double annuity = Discounting.annuity(clock.rate, clock.now - from);
    cells.integrate(
        time -> {
          double[] flows = fields.apply(time);
          double discounted = Math.exp(-clock.rate * (time - from)) / annuity;
          Arrays.setAll(
              flows,
              place ->
                  flows[place] * (place % FIELDS < PAYOFF ? 1 / (clock.now - from) : discounted));
          return flows;
        },
        from,
        clock.now,
        sums);
    return sums;
  }

  /**
   * Brings up to now all that a move of this agent would change, or everything for nobody, as the
   * flows have run with the time alone.
   */
  abstract void accrue(int agent, TimeCells cells);

  /** Brings the sums up to now, and reads all flows again. */
  abstract void renew();

  /** After a move, whose lump cost is already discounted. */
  abstract void moved(int agent, int from, int to, double cost);

  /** To everyone in a compartment, already discounted. */
  abstract void pay(int part, double value);

  /** One field of an agent's ledger. */
  abstract double total(int agent, int field);
}

package org.costate.declared.engine;

import java.util.List;
import org.costate.core.model.State;
import org.costate.declared.model.DeclaredFlows;

/** What agents gain and are paid. Each flow holds from when it was read until it is read again. */
abstract class DeclaredAccounts {
  // The fields of a ledger.
  static final int TIME_ILL = 0;
  static final int SPENDING = 1;
  static final int PAYOFF = 2;
  static final int TRANSFERS = 3;
  static final int FIELDS = 4;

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

  /** Brings the sums up to now, and reads all flows again. */
  abstract void renew();

  /** After a move, whose lump cost is already discounted. */
  abstract void moved(int agent, int from, int to, double cost);

  /** To everyone in a compartment, already discounted. */
  abstract void pay(int part, double value);

  /** One field of an agent's ledger. */
  abstract double total(int agent, int field);
}

package org.costate.simulation.declared;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.costate.model.Flows;
import org.costate.model.State;
import org.costate.model.Transition;
import org.costate.scenario.Scenario;
import org.costate.simulation.InitialStates;
import org.costate.simulation.Ledger;
import org.costate.simulation.Streams;
import org.costate.simulation.TransitionLog;
import org.jspecify.annotations.Nullable;

/**
 * Who is in which state, and each agent's ledger. Each state has clocks of what someone who had
 * always been in it would have accrued, so an agent is touched only at its own transitions.
 */
final class Members {
  private static final int TIME_ILL = 0;
  private static final int SPENDING = 1;
  private static final int PAYOFF = 2;
  private static final int TRANSFERS = 3;
  private static final int FIELDS = 4;

  private final List<State> states;
  private final XoRoShiRo128PlusPlus movers;
  private final XoRoShiRo128PlusPlus sources;
  private final @Nullable TransitionLog log;
  private final byte[] initial;
  private final byte[] current;
  private final int[][] ids;
  private final int[] counts;
  private final int[] infections;
  private final double[][] clocks;
  private final double[] entries;

  Members(Scenario.Population start, Streams streams, @Nullable TransitionLog log) {
    this.log = log;
    states = start.structure().states();
    movers = streams.open(Streams.Purpose.WHO_MOVES);
    sources = streams.open(Streams.Purpose.WHO_INFECTS);
    initial = InitialStates.byAgent(start, streams);
    current = initial.clone();
    ids = new int[states.size()][0];
    counts = new int[states.size()];
    infections = new int[initial.length];
    clocks = new double[states.size()][FIELDS];
    entries = new double[Math.multiplyExact(FIELDS, initial.length)];
    for (int agent = 0; agent < initial.length; agent++) {
      join(agent, initial[agent]);
    }
  }

  private void join(int agent, int state) {
    if (counts[state] == ids[state].length) {
      ids[state] =
          Arrays.copyOf(
              ids[state], Math.min(initial.length, 16 + counts[state] + counts[state] / 2));
    }
    ids[state][counts[state]++] = agent;
    current[agent] = (byte) state;
  }

  /** {@code worth} is the discounted {@code length} of the time. */
  void accrue(Flows flows, double length, double worth) {
    for (State state : states) {
      if (counts[state.index()] > 0) {
        double[] clock = clocks[state.index()];
        clock[TIME_ILL] += state.isInfected() ? length : 0;
        clock[SPENDING] += length * flows.spending(state);
        clock[PAYOFF] += worth * flows.payoff(state);
        clock[TRANSFERS] += worth * flows.transfer(state);
      }
    }
  }

  /** To everyone in a state, already discounted. */
  void pay(State state, double value) {
    clocks[state.index()][PAYOFF] += value;
  }

  void move(Transition transition, double time, double discountedCost, Flows flows) {
    int from = transition.from().index();
    int to = transition.to().index();
    int place = Streams.below(movers, counts[from]);
    int agent = ids[from][place];
    if (log != null) {
      Optional<State> source =
          transition.isInfection()
              ? flows.source(transition, sources::nextDouble)
              : Optional.empty();
      log.transition(
          time,
          agent,
          transition.to(),
          source
              .map(state -> ids[state.index()][Streams.below(sources, counts[state.index()])])
              .orElse(TransitionLog.NOBODY));
    }
    ids[from][place] = ids[from][--counts[from]];
    join(agent, to);
    for (int field = 0; field < FIELDS; field++) {
      entries[FIELDS * agent + field] += clocks[from][field] - clocks[to][field];
    }
    entries[FIELDS * agent + PAYOFF] -= discountedCost;
    infections[agent] += transition.isInfection() ? 1 : 0;
  }

  Ledger ledger(int agent) {
    IntToDoubleFunction total =
        field -> entries[FIELDS * agent + field] + clocks[current[agent]][field];
    return new Ledger(
        states.get(initial[agent]),
        states.get(current[agent]),
        infections[agent],
        total.applyAsDouble(TIME_ILL),
        total.applyAsDouble(SPENDING),
        total.applyAsDouble(PAYOFF),
        total.applyAsDouble(TRANSFERS));
  }
}

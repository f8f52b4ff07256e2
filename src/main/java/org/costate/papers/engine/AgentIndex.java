package org.costate.papers.engine;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.costate.core.model.State;
import org.costate.core.scenario.Scenario;
import org.costate.core.simulation.InitialStates;
import org.costate.core.simulation.Streams;
import org.costate.core.simulation.TransitionLog;
import org.costate.papers.contagion.Health;
import org.costate.papers.ledger.Batch;
import org.jspecify.annotations.Nullable;

/**
 * The agents' ids, partitioned by health with the infected first and the immune last, so that
 * drawing an agent in a given state is O(1).
 */
final class AgentIndex {
  private final int[] ids;
  private final XoRoShiRo128PlusPlus movers;
  private final XoRoShiRo128PlusPlus sources;
  private final @Nullable TransitionLog log;
  private final boolean immunity;
  private int infected;
  private int notImmune;

  @SuppressWarnings("unused") // Keeps the compiler from dropping the loads.
  private int prefetched;

  AgentIndex(
      Scenario.Population start, boolean immunity, Streams streams, @Nullable TransitionLog log) {
    this.immunity = immunity;
    this.log = log;
    movers = streams.open(Streams.Purpose.WHO_MOVES);
    sources = streams.open(Streams.Purpose.WHO_INFECTS);
    ids = InitialStates.order(start, streams);
    infected = start.initialInfected();
    notImmune = infected + start.initialSusceptible();
  }

  /** Draws the agent of each transition, and swaps it into the partition of its new state. */
  void apply(Batch batch) {
    int[] places = batch.agent;
    int leaving = immunity ? 1 : 0;
    int remaining = notImmune;
    for (int event = 0; event < batch.size; event++) {
      int before = batch.infected[event];
      int falls = falls(batch, event);
      int candidates = before + (falls & (remaining - 2 * before));
      remaining -= ~falls & leaving;
      places[event] = (falls & before) + Streams.below(movers, candidates);
    }
    prefetch(places, batch.size);
    for (int event = 0; event < batch.size; event++) {
      int before = batch.infected[event];
      int falls = falls(batch, event);
      batch.agent[event] = swap(places[event], before - 1 - falls);
      if (immunity) {
        // The recovered agent goes on, past the susceptible; after an infection this changes
        // nothing.
        notImmune -= ~falls & 1;
        swap((falls & before) | (~falls & notImmune), before - 1 - falls);
      }
      if (log != null) {
        int source = falls == 0 ? TransitionLog.NOBODY : ids[Streams.below(sources, before)];
        State to = falls != 0 ? Health.INFECTED : immunity ? Health.RECOVERED : Health.SUSCEPTIBLE;
        log.transition(batch.time[event], batch.agent[event], to, source);
      }
    }
    infected = batch.infected[batch.size];
  }

  /** All ones for an infection and zero for a recovery, to choose without a branch. */
  private static int falls(Batch batch, int event) {
    return (batch.infected[event] - batch.infected[event + 1]) >> 31;
  }

  /** A loop of nothing but loads lets the cache misses overlap; stores among them do not. */
  private void prefetch(int[] places, int count) {
    int sum = 0;
    for (int event = 0; event < count; event++) {
      sum += ids[places[event]];
    }
    prefetched += sum;
  }

  /** Returns the agent that was at {@code from}. */
  private int swap(int from, int to) {
    int agent = ids[from];
    ids[from] = ids[to];
    ids[to] = agent;
    return agent;
  }

  int size() {
    return ids.length;
  }

  /** As it is now, by id. */
  IntFunction<State> health() {
    BitSet ill = new BitSet(ids.length);
    BitSet immune = new BitSet();
    Arrays.stream(ids, 0, infected).forEach(ill::set);
    Arrays.stream(ids, notImmune, ids.length).forEach(immune::set);
    return id ->
        ill.get(id) ? Health.INFECTED : immune.get(id) ? Health.RECOVERED : Health.SUSCEPTIBLE;
  }
}

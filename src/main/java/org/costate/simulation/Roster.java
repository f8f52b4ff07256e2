package org.costate.simulation;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.costate.model.Health;
import org.costate.scenario.Scenario;
import org.jspecify.annotations.Nullable;

/** Who is who: the agents' ids with the infected first, so that drawing one of a kind is O(1). */
final class Roster {
  private final int[] ids;
  private final UniformRandomProvider movers;
  private final UniformRandomProvider sources;
  private final @Nullable TransitionLog log;
  private int infected;

  Roster(Scenario.Population start, Streams streams, @Nullable TransitionLog log) {
    this.log = log;
    movers = streams.open(Streams.Purpose.WHO_MOVES);
    sources = streams.open(Streams.Purpose.WHO_INFECTS);
    ids = new int[start.size()];
    Arrays.setAll(ids, id -> id);
    infected = start.initialInfected();
    UniformRandomProvider random = streams.open(Streams.Purpose.INITIAL_CASES);
    for (int place = 0; place < infected; place++) {
      swap(place + Streams.below(random, ids.length - place), place);
    }
  }

  /** Draws the agent of each transition, and moves it across the border. */
  void apply(Batch batch) {
    for (int event = 0; event < batch.size; event++) {
      int before = batch.infected[event];
      // All ones for an infection and zero for a recovery, to choose without a branch.
      int falls = (before - batch.infected[event + 1]) >> 31;
      int candidates = before + (falls & (ids.length - 2 * before));
      int place = (falls & before) + Streams.below(movers, candidates);
      batch.agent[event] = swap(place, before - 1 - falls);
      if (log != null) {
        int source = falls == 0 ? TransitionLog.NOBODY : ids[drawSource(before)];
        Health to = falls == 0 ? Health.SUSCEPTIBLE : Health.INFECTED;
        log.transition(batch.time[event], batch.agent[event], to, source);
      }
    }
    infected = batch.infected[batch.size];
  }

  /** Returns the agent that was at {@code from}. */
  private int swap(int from, int to) {
    int agent = ids[from];
    ids[from] = ids[to];
    ids[to] = agent;
    return agent;
  }

  /** In a well-mixed population each of the infected is equally likely to be the source. */
  int drawSource(int candidates) {
    return Streams.below(sources, candidates);
  }

  @Nullable TransitionLog log() {
    return log;
  }

  /** By id. */
  Health[] health() {
    Health[] health = new Health[ids.length];
    for (int place = 0; place < ids.length; place++) {
      health[ids[place]] = place < infected ? Health.INFECTED : Health.SUSCEPTIBLE;
    }
    return health;
  }
}

package org.costate.core.simulation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.ArraySampler;
import org.costate.core.model.Compartments;
import org.costate.core.model.State;
import org.costate.core.model.Structure;
import org.costate.core.scenario.Scenario;
import org.costate.runtime.InputException;

/** Draws who starts in which state, by a partial Fisher-Yates shuffle. */
public final class InitialStates {
  private InitialStates() {}

  /**
   * The agents' ids with the infected first, then the susceptible, and the other states last. The
   * order of the draws is part of every published result.
   */
  public static int[] order(Scenario.Population start, Streams streams) {
    return order(start, start.initialSusceptible(), streams);
  }

  private static int[] order(Scenario.Population start, int susceptible, Streams streams) {
    XoRoShiRo128PlusPlus random = streams.open(Streams.Purpose.INITIAL_CASES);
    short[] saved = savedAgents(start);
    if (saved.length > 0) {
      return infectedFirst(start.structure()).stream()
          .flatMapToInt(
              state ->
                  IntStream.range(0, saved.length)
                      .filter(agent -> start.compartments().stateOf(saved[agent]).equals(state)))
          .toArray();
    }
    int[] ids = new int[start.size()];
    Arrays.setAll(ids, id -> id);
    int infected = start.initialInfected();
    // Named cases rise in their ids, so each still stands at its own when its turn comes.
    int[] named = start.firstCases();
    for (int place = 0; place < infected; place++) {
      swap(
          ids,
          named.length > 0 ? named[place] : place + Streams.below(random, ids.length - place),
          place);
    }
    int others = infected + susceptible;
    for (int place = ids.length - 1; place >= others; place--) {
      swap(ids, infected + Streams.below(random, place + 1 - infected), place);
    }
    return ids;
  }

  private static short[] savedAgents(Scenario.Population start) {
    return start.saved().map(saved -> saved.state().agents()).orElse(new short[0]);
  }

  private static void swap(int[] ids, int one, int other) {
    int agent = ids[one];
    ids[one] = ids[other];
    ids[other] = agent;
  }

  /** The index of each agent's state. */
  public static byte[] byAgent(Scenario.Population start, Streams streams) {
    return byAgent(start, start.counts(), streams);
  }

  private static byte[] byAgent(Scenario.Population start, int[] counts, Streams streams) {
    int[] ids = order(start, counts[0], streams);
    byte[] states = new byte[ids.length];
    int place = 0;
    for (State state : infectedFirst(start.structure())) {
      for (int left = counts[state.index()]; left > 0; left--) {
        states[ids[place++]] = (byte) state.index();
      }
    }
    return states;
  }

  /** Each agent's compartment, within its kind, for these {@link StartingCounts}. */
  public static short[] compartments(
      Scenario.Population start, int[] counts, AgentTraits traits, Streams streams) {
    Compartments compartments = start.compartments();
    short[] saved = savedAgents(start);
    if (saved.length > 0) {
      if (compartments.kinds() > 1
          && IntStream.range(0, saved.length)
              .anyMatch(agent -> compartments.kindOf(saved[agent]) != traits.groupOf(agent))) {
        throw new InputException(
            "population.saved: its agents were in other groups. Keep the groups as they were.");
      }
      return saved.clone();
    }
    short[] parts = new short[start.size()];
    int[] pooled = compartments.pool(counts);
    // Named cases stand in the order of their ids, which must not decide their states.
    boolean casesDiffer =
        start.firstCases().length > 0
            && start.structure().states().stream()
                    .filter(state -> state.isInfected() && pooled[state.index()] > 0)
                    .count()
                > 1;
    if (compartments.kinds() == 1 && start.saved().isEmpty() && !casesDiffer) {
      byte[] states = byAgent(start, pooled, streams);
      for (int agent = 0; agent < parts.length; agent++) {
        parts[agent] = (short) compartments.entry(0, start.structure().states().get(states[agent]));
      }
      return parts;
    }
    int[] left = counts.clone();
    int[] named = start.firstCases();
    for (int agent :
        ArraySampler.shuffle(
            streams.open(Streams.Purpose.INITIAL_CASES),
            IntStream.range(0, parts.length).toArray())) {
      boolean isCase = Arrays.binarySearch(named, agent) >= 0;
      int part = compartments.entry(traits.groupOf(agent), start.structure().states().get(0));
      while (left[part] == 0
          || (named.length > 0 && compartments.stateOf(part).isInfected() != isCase)) {
        part++;
      }
      left[part]--;
      parts[agent] = (short) part;
    }
    return parts;
  }

  static List<State> infectedFirst(Structure structure) {
    return structure.states().stream()
        .sorted(Comparator.comparing(state -> !state.isInfected()))
        .toList();
  }
}

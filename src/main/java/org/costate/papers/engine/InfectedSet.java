package org.costate.papers.engine;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.costate.core.network.Graph;
import org.costate.core.simulation.Streams;
import org.jspecify.annotations.Nullable;

/**
 * The infected. While they are few they are kept in lists, by the power of two above their degree:
 * drawing one of their edges is then O(1) however unequal the degrees, and misses less than half
 * the time. While they are many it is faster to try agents at random, and the lists are let go.
 */
final class InfectedSet {
  private final @Nullable Graph graph;
  private final int[][] lists = new int[32][16];
  private final int[] counts = new int[32];
  private final int[] widths = new int[32];
  private final byte[] health;
  private boolean listed;
  private int count;
  private int drawnList;
  private int drawnPlace;
  private long slots;

  /** The caller changes {@code health} before it reports a change here. */
  InfectedSet(@Nullable Graph graph, byte[] health) {
    this.graph = graph;
    this.health = health;
    for (int agent = 0; agent < health.length; agent++) {
      count += health[agent] & 1;
      widths[listOf(agent)] =
          Math.max(widths[listOf(agent)], graph == null ? 0 : graph.degree(agent));
    }
    review();
  }

  /** Two limits, so that the lists are rebuilt at most once in N/16 transitions. */
  private void review() {
    if (listed) {
      listed = count <= health.length / 8;
    } else if (count <= health.length / 16) {
      listed = true;
      slots = 0;
      Arrays.fill(counts, 0);
      IntStream.range(0, health.length)
          .filter(agent -> (health[agent] & 1) == 1)
          .forEach(this::list);
    }
  }

  boolean isListed() {
    return listed;
  }

  private int listOf(int agent) {
    return graph == null ? 0 : 32 - Integer.numberOfLeadingZeros(graph.degree(agent));
  }

  void add(int agent) {
    count++;
    if (listed) {
      list(agent);
      review();
    }
  }

  private void list(int agent) {
    int list = listOf(agent);
    if (counts[list] == lists[list].length) {
      lists[list] = Arrays.copyOf(lists[list], counts[list] + counts[list] / 2);
    }
    lists[list][counts[list]++] = agent;
    slots += widths[list];
  }

  int count() {
    return count;
  }

  /** One of the infected, at random. */
  int draw(XoRoShiRo128PlusPlus random) {
    if (!listed) {
      int agent = Streams.below(random, health.length);
      while ((health[agent] & 1) == 0) {
        agent = Streams.below(random, health.length);
      }
      return agent;
    }
    drawnPlace = Streams.below(random, count);
    int list = 0;
    for (; drawnPlace >= counts[list]; list++) {
      drawnPlace -= counts[list];
    }
    drawnList = list;
    return lists[list][drawnPlace];
  }

  /** The agent that was drawn last has recovered. */
  void removeDrawn() {
    count--;
    if (listed) {
      lists[drawnList][drawnPlace] = lists[drawnList][--counts[drawnList]];
      slots -= widths[drawnList];
    }
    review();
  }

  /**
   * Each infected agent has as many slots as the highest degree in its list; the first are its
   * edges.
   */
  long slots() {
    return slots;
  }

  /**
   * The agent that owns a slot, in the high half, and the slot's number among its own, in the low.
   */
  long owner(long slot) {
    int list = 0;
    for (; slot >= (long) counts[list] * widths[list]; list++) {
      slot -= (long) counts[list] * widths[list];
    }
    return (long) lists[list][(int) (slot / widths[list])] << 32 | slot % widths[list];
  }
}

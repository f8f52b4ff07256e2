package org.costate.simulation;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The infected, in lists by the power of two above their degree. Drawing one of their ties is then
 * O(1) however unequal the degrees, and misses less than half the time.
 */
final class Spreaders {
  private final @Nullable Graph graph;
  private final int[][] lists = new int[32][16];
  private final int[] counts = new int[32];
  private final int[] widths = new int[32];
  private int count;
  private long slots;

  Spreaders(@Nullable Graph graph, int size) {
    this.graph = graph;
    for (int agent = 0; graph != null && agent < size; agent++) {
      widths[listOf(agent)] = Math.max(widths[listOf(agent)], graph.degree(agent));
    }
  }

  private int listOf(int agent) {
    return graph == null ? 0 : 32 - Integer.numberOfLeadingZeros(graph.degree(agent));
  }

  void add(int agent) {
    int list = listOf(agent);
    if (counts[list] == lists[list].length) {
      lists[list] = Arrays.copyOf(lists[list], counts[list] + counts[list] / 2);
    }
    lists[list][counts[list]++] = agent;
    count++;
    slots += widths[list];
  }

  int count() {
    return count;
  }

  /** The agent at a place from 0 to {@link #count} − 1. */
  int at(int place) {
    int list = 0;
    for (; place >= counts[list]; list++) {
      place -= counts[list];
    }
    return lists[list][place];
  }

  void remove(int place) {
    int list = 0;
    for (; place >= counts[list]; list++) {
      place -= counts[list];
    }
    lists[list][place] = lists[list][--counts[list]];
    count--;
    slots -= widths[list];
  }

  /**
   * Each infected agent has as many slots as the highest degree in its list; the first are its
   * ties.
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

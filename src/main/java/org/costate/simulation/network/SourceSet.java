package org.costate.simulation.network;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;

/**
 * The agents whose ties are to be tried, in lists by degree. Each has as many slots as the highest
 * degree in its list, so a tie is drawn in O(1) however unequal the degrees are. An agent who has
 * ceased to be a source stays until it is next drawn.
 */
public final class SourceSet {
  private static final int LISTS = 64;

  /** Marks an agent who is in its list. */
  private static final int LISTED = 0x40;

  private final byte[] places;
  private final int[][] lists = new int[LISTS][16];
  private final int[] counts = new int[LISTS];
  private final int[] widths = new int[LISTS];

  /** The lists that can have slots, those with the most first. */
  private final int[] order;

  private long slots;
  private int drawnList;
  private int drawnPlace;
  private int drawnSlot;

  public SourceSet(Graph graph) {
    places = new byte[graph.size()];
    long[] ties = new long[LISTS];
    for (int agent = 0; agent < places.length; agent++) {
      int degree = graph.degree(agent);
      // Two lists for each doubling of the degree.
      int list = Long.SIZE - Long.numberOfLeadingZeros((long) degree * degree);
      places[agent] = (byte) list;
      widths[list] = Math.max(widths[list], degree);
      ties[list] += degree;
    }
    order =
        IntStream.range(1, LISTS)
            .boxed()
            .sorted(Comparator.comparingLong(list -> -ties[list]))
            .mapToInt(Integer::intValue)
            .toArray();
  }

  public long slots() {
    return slots;
  }

  public void clear() {
    for (int list = 0; list < LISTS; list++) {
      for (; counts[list] > 0; counts[list]--) {
        places[lists[list][counts[list] - 1]] = (byte) list;
      }
    }
    slots = 0;
  }

  /** It may be here already. */
  public void add(int agent) {
    int list = places[agent];
    if (list > 0 && list < LISTED) {
      if (counts[list] == lists[list].length) {
        lists[list] = Arrays.copyOf(lists[list], counts[list] + counts[list] / 2);
      }
      lists[list][counts[list]++] = agent;
      places[agent] |= LISTED;
      slots += widths[list];
    }
  }

  /** The owner of a slot that is drawn at random. */
  public int draw(XoRoShiRo128PlusPlus random) {
    long slot = Math.multiplyHigh(random.next() >>> 1, 2 * slots);
    int rank = 0;
    while (slot >= (long) counts[order[rank]] * widths[order[rank]]) {
      slot -= (long) counts[order[rank]] * widths[order[rank]];
      rank++;
    }
    drawnList = order[rank];
    drawnPlace = (int) (slot / widths[drawnList]);
    drawnSlot = (int) (slot - (long) drawnPlace * widths[drawnList]);
    return lists[drawnList][drawnPlace];
  }

  /** The number of the last slot among its owner's. The first are its ties. */
  public int drawnSlot() {
    return drawnSlot;
  }

  public void removeDrawn() {
    int[] list = lists[drawnList];
    places[list[drawnPlace]] = (byte) drawnList;
    list[drawnPlace] = list[--counts[drawnList]];
    slots -= widths[drawnList];
  }
}

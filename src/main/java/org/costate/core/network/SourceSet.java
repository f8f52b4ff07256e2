package org.costate.core.network;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;

/**
 * The agents whose ties are to be tried, in lists by degree. Each has as many slots as the highest
 * degree in its list, so a tie is drawn in O(1) however unequal the degrees are. An agent who has
 * ceased to be a source stays until it is next drawn.
 *
 * <p>Each list has some empty places too. The slots then stay as they are for many draws, which can
 * be made ahead so that their cache misses overlap.
 */
public final class SourceSet {
  private static final int LISTS = 64;
  private static final int AHEAD = 64;

  /** Marks an agent who is in its list. */
  private static final int LISTED = 0x40;

  private final byte[] places;
  private final int[][] lists = new int[LISTS][16];
  private final int[] counts = new int[LISTS];
  private final int[] widths = new int[LISTS];

  /** The lists that can have slots, those with the most first. */
  private final int[] order;

  private final Graph graph;
  private final IntUnaryOperator lookUp;
  private final int[] capacities = new int[LISTS];
  private long slots;
  private long filledSlots;

  // The draws that were made ahead. The one in hand is at {@code left}.
  private final int[] drawnLists = new int[AHEAD];
  private final int[] drawnPlaces = new int[AHEAD];
  private final int[] drawnSlots = new int[AHEAD];
  private final int[] fetched = new int[AHEAD];
  private int left;

  /** {@code lookUp} reads what the caller will want to know of a tie's ends, to have it cached. */
  public SourceSet(Graph graph, IntUnaryOperator lookUp) {
    this.graph = graph;
    this.lookUp = lookUp;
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
    filledSlots = 0;
    resize();
  }

  /** The draws that were made ahead have had no effect, so dropping them biases nothing. */
  private void resize() {
    slots = 0;
    left = 0;
    for (int list = 1; list < LISTS; list++) {
      capacities[list] =
          widths[list] == 0 ? 0 : counts[list] + (int) (filledSlots / 256 / widths[list]);
      slots += (long) capacities[list] * widths[list];
    }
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
      filledSlots += widths[list];
      if (counts[list] > capacities[list]) {
        resize();
      }
    }
  }

  /** The owner of a slot that is drawn at random; −1 for an empty place. */
  public int draw(XoRoShiRo128PlusPlus random) {
    if (left == 0) {
      drawAhead(random);
    }
    return owner(--left);
  }

  private int owner(int draw) {
    return drawnPlaces[draw] < counts[drawnLists[draw]]
        ? lists[drawnLists[draw]][drawnPlaces[draw]]
        : -1;
  }

  private void drawAhead(XoRoShiRo128PlusPlus random) {
    left = (int) Math.min(AHEAD, 1 + slots / 1024);
    for (int draw = 0; draw < left; draw++) {
      long slot = Math.multiplyHigh(random.next() >>> 1, 2 * slots);
      int rank = 0;
      while (slot >= (long) capacities[order[rank]] * widths[order[rank]]) {
        slot -= (long) capacities[order[rank]] * widths[order[rank]];
        rank++;
      }
      drawnLists[draw] = order[rank];
      drawnPlaces[draw] = (int) (slot / widths[order[rank]]);
      drawnSlots[draw] = (int) (slot - (long) drawnPlaces[draw] * widths[order[rank]]);
    }
    // These loops only fill the cache. A list can change before its draw is used.
    for (int draw = 0; draw < left; draw++) {
      fetched[draw] = Math.max(0, owner(draw));
    }
    for (int draw = 0; draw < left; draw++) {
      fetched[draw] =
          graph.nearNeighbor(fetched[draw], drawnSlots[draw])
              | (lookUp.applyAsInt(fetched[draw]) >>> 31);
    }
    for (int draw = 0; draw < left; draw++) {
      fetched[draw] = lookUp.applyAsInt(fetched[draw]);
    }
  }

  /** The number of the last slot among its owner's. The first are its ties. */
  public int drawnSlot() {
    return drawnSlots[left];
  }

  public void removeDrawn() {
    int list = drawnLists[left];
    places[lists[list][drawnPlaces[left]]] = (byte) list;
    lists[list][drawnPlaces[left]] = lists[list][--counts[list]];
    filledSlots -= widths[list];
    if (8 * filledSlots < 7 * slots) {
      resize();
    }
  }
}

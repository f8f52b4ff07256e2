package org.costate.simulation.declared;

import java.util.Arrays;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.costate.simulation.Streams;

/** Who is in which compartment. */
final class Members {
  private final short[] current;
  private final int[] places;
  private final int[][] ids;
  private final int[] counts;

  Members(short[] initial, int compartments) {
    current = initial.clone();
    places = new int[initial.length];
    ids = new int[compartments][0];
    counts = new int[compartments];
    for (int agent = 0; agent < initial.length; agent++) {
      join(agent, initial[agent]);
    }
  }

  private void join(int agent, int part) {
    if (counts[part] == ids[part].length) {
      ids[part] = Arrays.copyOf(ids[part], (int) Math.min(current.length, 16 + 1.5 * counts[part]));
    }
    places[agent] = counts[part];
    ids[part][counts[part]++] = agent;
    current[agent] = (short) part;
  }

  int size() {
    return current.length;
  }

  int compartmentOf(int agent) {
    return current[agent];
  }

  int draw(int part, XoRoShiRo128PlusPlus random) {
    return ids[part][Streams.below(random, counts[part])];
  }

  void move(int agent, int from, int to) {
    int last = ids[from][--counts[from]];
    int place = places[agent];
    ids[from][place] = last;
    places[last] = place;
    join(agent, to);
  }
}

package org.costate.declared.engine;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.costate.core.model.Structure;
import org.costate.core.simulation.Streams;

/**
 * Who is in which compartment. An agent leaves a list only when it was drawn from it. A compartment
 * that agents can leave in another way has no list, and its members are found by trying agents at
 * random.
 */
final class Members {
  private final short[] current;
  private final int[][] ids;
  private final int[] counts;
  private final boolean[] listed;
  private int drawnPlace;

  /** By compartment, the random numbers of its next movers, of which {@code left} are unused. */
  private final long[][] ahead;

  private final int[] left;
  private final int[] fetched;

  /** Movers are drawn {@code batch} at a time, so that their cache misses overlap. */
  Members(short[] initial, Structure split, IntPredicate leftUndrawn, int batch) {
    ahead = new long[split.states().size()][batch];
    left = new int[ahead.length];
    fetched = new int[batch];
    current = new short[initial.length];
    ids = new int[split.states().size()][0];
    counts = new int[ids.length];
    listed = new boolean[ids.length];
    split
        .transitions()
        .forEach(move -> listed[move.from().index()] = !leftUndrawn.test(move.from().index()));
    for (int agent = 0; agent < initial.length; agent++) {
      join(agent, initial[agent]);
    }
  }

  private void join(int agent, int part) {
    current[agent] = (short) part;
    if (listed[part]) {
      if (counts[part] == ids[part].length) {
        ids[part] =
            Arrays.copyOf(ids[part], (int) Math.min(current.length, 16 + 1.5 * counts[part]));
      }
      ids[part][counts[part]++] = agent;
    }
  }

  int size() {
    return current.length;
  }

  int compartmentOf(int agent) {
    return current[agent];
  }

  /** One who may then {@link #move}. */
  int drawMover(int part, XoRoShiRo128PlusPlus random) {
    if (!listed[part]) {
      return draw(part, random);
    }
    if (left[part] == 0) {
      drawAhead(part, random);
    }
    drawnPlace = Streams.below(ahead[part][--left[part]], counts[part]);
    return ids[part][drawnPlace];
  }

  /** A count changes little within a batch, so a number will lead close to where it does now. */
  private void drawAhead(int part, XoRoShiRo128PlusPlus random) {
    left[part] = fetched.length;
    for (int draw = 0; draw < fetched.length; draw++) {
      ahead[part][draw] = random.next();
      fetched[draw] = ids[part][Streams.below(ahead[part][draw], counts[part])];
    }
  }

  int draw(int part, XoRoShiRo128PlusPlus random) {
    if (listed[part]) {
      return ids[part][Streams.below(random, counts[part])];
    }
    int agent = Streams.below(random, current.length);
    while (current[agent] != part) {
      agent = Streams.below(random, current.length);
    }
    return agent;
  }

  void move(int agent, int from, int to) {
    if (listed[from]) {
      ids[from][drawnPlace] = ids[from][--counts[from]];
    }
    join(agent, to);
  }
}

package org.costate.core.network;

import java.util.Arrays;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.costate.core.simulation.Streams;

/**
 * Ties drawn uniformly from a whole network, each in one direction. They do not depend on who is
 * ill, so they are fetched ahead, many at a time.
 */
public final class EdgeBuffer {
  private final Graph graph;
  private final int[] ends;
  private final XoRoShiRo128PlusPlus random;
  private final int[] places;
  private final long[] drawn;
  private final double[] weights;
  private int left;

  public EdgeBuffer(Graph graph, XoRoShiRo128PlusPlus random) {
    this.graph = graph;
    ends = graph.ends();
    this.random = random;
    // The size fixes the order of the draws, and so is part of every published result.
    places = new int[Math.min(512, 16 + ends.length / 8)];
    drawn = new long[places.length];
    weights = new double[graph.isWeighted() ? places.length : 0];
  }

  /** The source in the high half, and the target in the low. */
  public long next() {
    if (left == 0) {
      Arrays.setAll(places, index -> Streams.below(random, ends.length));
      for (int index = 0; index < places.length; index++) {
        drawn[index] = (long) ends[places[index]] << 32 | ends[places[index] ^ 1];
      }
      for (int index = 0; index < weights.length; index++) {
        weights[index] = graph.weightAt(places[index]);
      }
      left = places.length;
    }
    return drawn[--left];
  }

  /** Of the tie that was drawn last. */
  public double weight() {
    return graph.isWeighted() ? weights[left] : 1;
  }

  /** The number of ties, each counted in both directions. */
  public int size() {
    return ends.length;
  }
}

package org.costate.core.scenario;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.costate.input.network.NetworkFormat;

/** Who can infect whom. */
public sealed interface Network {
  /** Whether renumbering the agents leaves the law of the network as it is. */
  default boolean isExchangeable() {
    return this instanceof Generated recipe
        && (recipe.type == Type.RANDOM || recipe.type == Type.REGULAR);
  }

  /** The kinds of network. */
  enum Type {
    FILE,
    RANDOM,
    REGULAR,
    SMALL_WORLD,
    SCALE_FREE,
    LATTICE
  }

  /** Drawn anew for each replication. */
  record Generated(Type type, double meanDegree, double rewiring) implements Network {}

  /**
   * Read from a file.
   *
   * @param ends the two nodes of each tie, one after the other
   * @param weights by tie; empty where all weigh the same
   * @param groups by node; empty where they are dealt at random
   * @param files those that it was read from, by the names of their copies among the results
   */
  record Listed(
      List<String> names,
      int[] ends,
      double[] weights,
      List<String> groups,
      NetworkFormat format,
      Map<String, Attachments.File> files)
      implements Network {
    /** The name of the copy among the results. */
    public static final String COPY = "network.txt";

    public static final String NODES_COPY = "nodes.txt";

    public int ties() {
      return ends.length / 2;
    }

    /** What was read, in a sentence. */
    public String description() {
      return String.format(
          Locale.ROOT,
          "The network was read as %s: %,d nodes and %,d %sties.",
          format.title(),
          names.size(),
          ties(),
          weights.length > 0 ? "weighted " : "");
    }
  }
}

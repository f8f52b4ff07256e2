package org.costate.scenario;

import java.util.List;
import java.util.Map;
import org.costate.input.Attachments;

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
   * @param files those that it was read from, by the names of their copies among the results
   */
  record Listed(List<String> names, int[] ends, Map<String, Attachments.File> files)
      implements Network {
    /** The name of the copy among the results. */
    public static final String COPY = "network.txt";
  }
}

package org.costate.simulation;

import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.costate.model.Health;

/**
 * Draws ties that could carry an infection: among those of the infected while they are few, and
 * else among all.
 */
final class Ties {
  static final long NONE = -1;

  private final Graph graph;
  private final byte[] health;
  private final Spreaders spreaders;
  private final XoRoShiRo128PlusPlus random;
  private final TieDraws anyTie;

  Ties(Graph graph, byte[] health, Spreaders spreaders, XoRoShiRo128PlusPlus random) {
    this.graph = graph;
    this.health = health;
    this.spreaders = spreaders;
    this.random = random;
    anyTie = new TieDraws(graph.ends(), random);
  }

  /** The rate of draws, per unit of exposure, at which each tie is tried at its true rate. */
  double weight() {
    long candidates = spreaders.isListed() ? spreaders.slots() : graph.ends().length;
    return candidates == 0 ? 0 : (double) candidates / graph.meanDegree();
  }

  /** An infected agent in the high half and a susceptible one in the low, or else {@link #NONE}. */
  long draw() {
    if (!spreaders.isListed()) {
      long tie = anyTie.next();
      // One branch for both ends, since either alone is a coin toss.
      return (health[(int) (tie >> 32)] | health[(int) tie] << 2) == Health.INFECTED.ordinal()
          ? tie
          : NONE;
    }
    long owner = spreaders.owner(Math.multiplyHigh(random.next() >>> 1, 2 * spreaders.slots()));
    int source = (int) (owner >> 32);
    if ((int) owner >= graph.degree(source)) {
      return NONE;
    }
    int target = graph.neighbor(source, (int) owner);
    return health[target] == 0 ? (long) source << 32 | target : NONE;
  }
}

package org.costate.papers.engine;

import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.costate.core.network.EdgeBuffer;
import org.costate.core.network.Graph;
import org.costate.papers.contagion.Health;

/**
 * Draws edges that could carry an infection: among those of the infected while they are few, and
 * else among all.
 */
final class EdgeSampler {
  public static final long NONE = -1;

  private final Graph graph;
  private final byte[] health;
  private final InfectedSet infectedSet;
  private final XoRoShiRo128PlusPlus random;
  private final EdgeBuffer anyTie;

  EdgeSampler(Graph graph, byte[] health, InfectedSet infectedSet, XoRoShiRo128PlusPlus random) {
    this.graph = graph;
    this.health = health;
    this.infectedSet = infectedSet;
    this.random = random;
    anyTie = new EdgeBuffer(graph, random);
  }

  /** The rate of draws, per unit of exposure, at which each edge is tried at its true rate. */
  double weight() {
    long candidates = infectedSet.isListed() ? infectedSet.slots() : graph.ends().length;
    return candidates == 0 ? 0 : (double) candidates / graph.meanDegree();
  }

  /** An infected agent in the high half and a susceptible one in the low, or else {@link #NONE}. */
  long draw() {
    if (!infectedSet.isListed()) {
      long edge = anyTie.next();
      // One branch for both ends, since either alone is a coin toss.
      return (health[(int) (edge >> 32)] | health[(int) edge] << 2) == Health.INFECTED.index()
              && (!graph.isWeighted() || random.nextDouble() < anyTie.weight())
          ? edge
          : NONE;
    }
    long owner = infectedSet.owner(Math.multiplyHigh(random.next() >>> 1, 2 * infectedSet.slots()));
    int source = (int) (owner >> 32);
    if ((int) owner >= graph.degree(source)) {
      return NONE;
    }
    int target = graph.neighbor(source, (int) owner);
    return health[target] == 0
            && (!graph.isWeighted() || random.nextDouble() < graph.weight(source, (int) owner))
        ? (long) source << 32 | target
        : NONE;
  }
}

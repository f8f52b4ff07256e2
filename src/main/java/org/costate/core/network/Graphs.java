package org.costate.core.network;

import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.costate.core.scenario.Network;
import org.costate.core.scenario.Scenario;
import org.costate.core.simulation.Streams;

/** The five generators. Each takes time in proportion to the edges that it makes. */
public final class Graphs {
  /**
   * A file's graph is the same in every replication, so it is cut once, and kept for as long as its
   * weights are.
   */
  private static final Map<double[], Graph> CUT = Collections.synchronizedMap(new WeakHashMap<>());

  private static final int ATTEMPTS = 30;

  private final int size;
  private final UniformRandomProvider random;

  private Graphs(int size, UniformRandomProvider random) {
    this.size = size;
    this.random = random;
  }

  /** The network of one replication, if the scenario has one. */
  public static Optional<Graph> of(Scenario scenario, Streams streams) {
    return scenario
        .environment()
        .network()
        .map(network -> of(network, scenario.population().size(), streams.ofNetwork(scenario)));
  }

  /** The same as {@link Graph#forTrials} has it, where it has weights. */
  public static Optional<Graph> forTrials(Scenario scenario, Streams streams) {
    return scenario
        .environment()
        .listed()
        .filter(listed -> listed.weights().length > 0)
        .map(
            listed ->
                CUT.compute(
                    listed.weights(),
                    (weights, known) ->
                        known != null && known.size() == scenario.population().size()
                            ? known
                            : Graph.forTrials(
                                scenario.population().size(), listed.ends(), weights)))
        .or(() -> of(scenario, streams));
  }

  public static Graph of(Network network, int size, Streams streams) {
    if (network instanceof Network.Listed listed) {
      return Graph.weighted(size, listed.ends(), listed.weights());
    }
    Network.Generated recipe = (Network.Generated) network;
    Graphs graphs = new Graphs(size, streams.open(Streams.Purpose.NETWORK));
    int degree = (int) recipe.meanDegree();
    return new Graph(
        size,
        switch (recipe.type()) {
          case RANDOM, FILE -> graphs.random(recipe.meanDegree() / (size - 1));
          case REGULAR -> graphs.regular(degree);
          case SMALL_WORLD -> graphs.smallWorld(degree / 2, recipe.rewiring());
          case SCALE_FREE -> graphs.scaleFree(degree / 2);
          case LATTICE -> graphs.lattice(degree / 2);
        });
  }

  /** Each pair is tied with the same chance; geometric skips pass over the pairs that are not. */
  private int[] random(double chance) {
    double expected = chance * size * (size - 1.0);
    int[] ends = new int[2 * (int) (expected / 2 + 4 * Math.sqrt(expected) + 8)];
    int count = 0;
    var waits = ZigguratSampler.Exponential.of(random);
    double scale = -1 / Math.log1p(-chance);
    long other = -1;
    for (int agent = 1; agent < size; ) {
      other += 1 + (long) Math.min(1e18, waits.sample() * scale);
      for (; other >= agent && agent < size; agent++) {
        other -= agent;
      }
      if (agent < size) {
        ends = count == ends.length ? Arrays.copyOf(ends, 2 * count) : ends;
        ends[count++] = agent;
        ends[count++] = (int) other;
      }
    }
    return Arrays.copyOf(ends, count);
  }

  /**
   * Loose ends are paired at random. One that finds no partner takes another edge's, and frees its
   * end.
   */
  private int[] regular(int degree) {
    int[] loose = IntStream.range(0, size * degree).map(end -> end / degree).toArray();
    int[] edges = new int[loose.length];
    Arrays.fill(edges, -1);
    for (int left = loose.length; left > 0; ) {
      int agent = take(loose, random.nextInt(left), left--);
      int partner = -1;
      for (int attempt = 0; partner < 0; attempt++) {
        int place = random.nextInt(attempt < ATTEMPTS ? left : edges.length);
        int candidate = attempt < ATTEMPTS ? loose[place] : place / degree;
        boolean free = candidate != agent && slot(edges, degree, agent, candidate) < 0;
        if (free && attempt < ATTEMPTS) {
          partner = take(loose, place, left--);
        } else if (free && edges[place] >= 0) {
          partner = candidate;
          loose[left++] = edges[place];
          edges[slot(edges, degree, edges[place], partner)] = -1;
          edges[place] = -1;
        }
      }
      edges[slot(edges, degree, agent, -1)] = partner;
      edges[slot(edges, degree, partner, -1)] = agent;
    }
    int count = 0;
    for (int place = 0; place < edges.length; place++) {
      if (place / degree < edges[place]) {
        loose[count++] = place / degree;
        loose[count++] = edges[place];
      }
    }
    return loose;
  }

  private static int take(int[] pool, int place, int count) {
    int taken = pool[place];
    pool[place] = pool[count - 1];
    return taken;
  }

  /** Where among an agent's {@code width} places the value is, or −1. */
  private static int slot(int[] table, int width, int agent, int value) {
    for (int place = agent * width; place < (agent + 1) * width; place++) {
      if (table[place] == value) {
        return place;
      }
    }
    return -1;
  }

  /** Watts and Strogatz: a ring whose edges each move their far end with the given chance. */
  private int[] smallWorld(int each, double rewiring) {
    int[] far =
        IntStream.range(0, size * each)
            .map(edge -> (edge / each + edge % each + 1) % size)
            .toArray();
    for (int edge = 0; edge < far.length; edge++) {
      int agent = edge / each;
      for (int attempt = random.nextDouble() < rewiring ? 0 : ATTEMPTS;
          attempt < ATTEMPTS;
          attempt++) {
        int other = random.nextInt(size);
        if (other != agent
            && slot(far, each, agent, other) < 0
            && slot(far, each, other, agent) < 0) {
          far[edge] = other;
          break;
        }
      }
    }
    return IntStream.range(0, 2 * far.length)
        .map(end -> end % 2 == 0 ? end / 2 / each : far[end / 2])
        .toArray();
  }

  /**
   * Barabási and Albert, from a small complete graph: a random end of a edge is an agent drawn by
   * degree.
   */
  private int[] scaleFree(int each) {
    int[] ends = new int[2 * each * size - each * (each + 1)];
    int[] chosenBy = new int[size];
    int count = 0;
    for (int agent = 1; agent < size; agent++) {
      int before = count;
      while (count < before + 2 * Math.min(agent, each)) {
        int other = agent <= each ? (count - before) / 2 : ends[random.nextInt(before)];
        if (chosenBy[other] != agent) {
          chosenBy[other] = agent;
          ends[count++] = agent;
          ends[count++] = other;
        }
      }
    }
    return ends;
  }

  /**
   * A square grid whose rows run on into each other, so that any number of agents fits and none is
   * at an edge.
   */
  private int[] lattice(int each) {
    int side = (int) Math.sqrt(size);
    int[] offsets = {1, side, side + 1, side - 1};
    return IntStream.range(0, 2 * each * size)
        .map(end -> (end / 2 / each + (end % 2 == 0 ? 0 : offsets[end / 2 % each])) % size)
        .toArray();
  }
}

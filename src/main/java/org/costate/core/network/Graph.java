package org.costate.core.network;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/** Each agent's neighbors, in one array. Weights are in units of the mean tie. */
public final class Graph {
  private final int[] ends;
  private final int[] start;
  private final int[] neighbors;
  private final double meanDegree;

  // By tie and by neighbor. Both are empty where all ties weigh the same.
  private final double[] tieWeights;
  private final double[] weights;

  /** {@code ends} holds the two agents of each edge, one after the other; none is there twice. */
  Graph(int size, int[] ends) {
    this(size, ends, new double[0], ends.length / (double) size);
  }

  private Graph(int size, int[] ends, double[] tieWeights, double meanDegree) {
    this.ends = ends;
    this.tieWeights = tieWeights;
    this.meanDegree = meanDegree;
    start = new int[size + 1];
    neighbors = new int[ends.length];
    weights = new double[2 * tieWeights.length];
    for (int agent : ends) {
      start[agent]++;
    }
    for (int agent = 1; agent <= size; agent++) {
      start[agent] += start[agent - 1];
    }
    for (int end = 0; end < ends.length; end++) {
      int place = --start[ends[end]];
      neighbors[place] = ends[end ^ 1];
      if (isWeighted()) {
        weights[place] = tieWeights[end / 2];
      }
    }
  }

  /** With a weight in any unit for each tie, or for none. */
  static Graph weighted(int size, int[] ends, double[] weights) {
    return new Graph(size, ends, relative(weights), ends.length / (double) size);
  }

  /**
   * The same exposures, with each heavy tie cut into equal ones that weigh at most 1. A weight is
   * then the chance that a trial of its tie counts. There are at most twice as many ties.
   */
  static Graph forTrials(int size, int[] ends, double[] given) {
    double[] weights = relative(given);
    int count = Arrays.stream(weights).mapToInt(weight -> (int) Math.ceil(weight)).sum();
    int[] cutEnds = new int[2 * count];
    double[] chances = new double[count];
    int place = 0;
    for (int tie = 0; tie < weights.length; tie++) {
      for (int piece = 0; piece < weights[tie]; piece++) {
        cutEnds[2 * place] = ends[2 * tie];
        cutEnds[2 * place + 1] = ends[2 * tie + 1];
        chances[place++] = weights[tie] / Math.ceil(weights[tie]);
      }
    }
    return new Graph(size, cutEnds, chances, ends.length / (double) size);
  }

  private static double[] relative(double[] weights) {
    double mean = Arrays.stream(weights).average().orElse(1);
    return Arrays.stream(weights).map(weight -> weight / mean).toArray();
  }

  public boolean isWeighted() {
    return tieWeights.length > 0;
  }

  public int[] ends() {
    return ends;
  }

  /** Of the tie that has this place among the {@link #ends}. */
  double weightAt(int end) {
    return tieWeights[end / 2];
  }

  public int size() {
    return start.length - 1;
  }

  public int degree(int agent) {
    return start[agent + 1] - start[agent];
  }

  public int neighbor(int agent, int index) {
    return neighbors[start[agent] + index];
  }

  /** The same with no branch, and some agent where the index is past the degree. */
  int nearNeighbor(int agent, int index) {
    return neighbors[Math.min(neighbors.length - 1, start[agent] + index)];
  }

  public double weight(int agent, int index) {
    return isWeighted() ? weights[start[agent] + index] : 1;
  }

  /** Each once. */
  public int[] neighbors(int agent) {
    int[] all = Arrays.copyOfRange(neighbors, start[agent], start[agent + 1]);
    return isWeighted() ? IntStream.of(all).distinct().toArray() : all;
  }

  /** One of an agent's neighbors who are {@code among} some, by the weight of its tie; or −1. */
  public int drawNeighbor(int agent, IntPredicate among, UniformRandomProvider random) {
    int drawn = -1;
    double sum = 0;
    for (int tie = 0; tie < degree(agent); tie++) {
      if (among.test(neighbor(agent, tie))) {
        sum += weight(agent, tie);
        drawn = random.nextDouble() * sum < weight(agent, tie) ? neighbor(agent, tie) : drawn;
      }
    }
    return drawn;
  }

  /** The mean over the agents of the sum of their ties' weights. */
  public double meanDegree() {
    return meanDegree;
  }
}

package org.costate.simulation.network;

import java.util.Arrays;

/** Each agent's neighbors, in one array. */
public final class Graph {
  private final int[] ends;
  private final int[] start;
  private final int[] neighbors;

  /** {@code ends} holds the two agents of each edge, one after the other; none is there twice. */
  Graph(int size, int[] ends) {
    this.ends = ends;
    start = new int[size + 1];
    neighbors = new int[ends.length];
    for (int agent : ends) {
      start[agent]++;
    }
    for (int agent = 1; agent <= size; agent++) {
      start[agent] += start[agent - 1];
    }
    for (int end = 0; end < ends.length; end++) {
      neighbors[--start[ends[end]]] = ends[end ^ 1];
    }
  }

  int[] ends() {
    return ends;
  }

  public int degree(int agent) {
    return start[agent + 1] - start[agent];
  }

  public int neighbor(int agent, int index) {
    return neighbors[start[agent] + index];
  }

  public int[] neighbors(int agent) {
    return Arrays.copyOfRange(neighbors, start[agent], start[agent + 1]);
  }

  public double meanDegree() {
    return neighbors.length / (start.length - 1.0);
  }
}

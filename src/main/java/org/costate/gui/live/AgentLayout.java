package org.costate.gui.live;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.costate.core.scenario.Scenario;

/**
 * Which agents are shown, and where in the unit square.
 *
 * @param edges pairs of places in {@code agents}, one after the other
 * @param spacing about how far apart two agents are
 */
public record AgentLayout(
    int[] agents, double[] x, double[] y, int[] edges, double spacing, boolean networked) {
  static final int MOST_IN_ROWS = 2500;
  static final int MOST_IN_GRAPH = 400;

  static AgentLayout of(Scenario scenario, IntFunction<int[]> neighbors) {
    int size = scenario.population().size();
    return scenario.environment().network().isPresent() ? graph(size, neighbors) : rows(size);
  }

  /**
   * Ids evenly apart: they follow the first trait, if agents have one, and mean nothing otherwise.
   */
  private static AgentLayout rows(int size) {
    int shown = Math.min(size, MOST_IN_ROWS);
    int side = (int) Math.ceil(Math.sqrt(shown));
    return new AgentLayout(
        IntStream.range(0, shown).map(place -> (int) ((place + 0.5) * size / shown)).toArray(),
        IntStream.range(0, shown).mapToDouble(place -> (place % side + 0.5) / side).toArray(),
        IntStream.range(0, shown)
            .mapToDouble(place -> (Math.floorDiv(place, side) + 0.5) / side)
            .toArray(),
        new int[0],
        1.0 / Math.max(8, side),
        false);
  }

  /** A neighborhood grown from one agent, since agents drawn at random would share no edges. */
  private static AgentLayout graph(int size, IntFunction<int[]> neighbors) {
    int shown = Math.min(size, MOST_IN_GRAPH);
    List<Integer> agents = new ArrayList<>();
    Map<Integer, Integer> places = new HashMap<>();
    IntConsumer seat =
        agent -> {
          if (agents.size() < shown && places.putIfAbsent(agent, agents.size()) == null) {
            agents.add(agent);
          }
        };
    for (int root = size - 1, next = 0; agents.size() < shown; root--) {
      for (seat.accept(root); next < agents.size(); next++) {
        IntStream.of(neighbors.apply(agents.get(next))).forEach(seat);
      }
    }
    int[][] near =
        agents.stream()
            .map(
                agent ->
                    IntStream.of(neighbors.apply(agent))
                        .map(other -> places.getOrDefault(other, -1))
                        .filter(place -> place >= 0)
                        .toArray())
            .toArray(int[][]::new);
    int[] edges =
        IntStream.range(0, shown)
            .flatMap(
                place ->
                    IntStream.of(near[place])
                        .filter(other -> other > place)
                        .flatMap(other -> IntStream.of(place, other)))
            .toArray();
    double[][] layout = StressLayout.of(near);
    return new AgentLayout(
        agents.stream().mapToInt(Integer::intValue).toArray(),
        layout[0],
        layout[1],
        edges,
        Math.min(0.045, 0.46 / Math.sqrt(shown)),
        true);
  }

  /** The place nearest to a point. */
  public int nearest(double atX, double atY) {
    return IntStream.range(0, agents.length)
        .boxed()
        .min(Comparator.comparingDouble(place -> Math.hypot(x[place] - atX, y[place] - atY)))
        .orElseThrow();
  }
}

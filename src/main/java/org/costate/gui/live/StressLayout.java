package org.costate.gui.live;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.core.source64.SplitMix64;

/** Places a graph's nodes about as far apart as they are in steps, by moving one pair at a time. */
final class StressLayout {
  private static final int ROUNDS = 30;
  private static final double MARGIN = 0.03;

  private StressLayout() {}

  /** The two coordinates of each node, within the unit square. */
  static double[][] of(int[][] neighbors) {
    int size = neighbors.length;
    int[][] steps =
        IntStream.range(0, size).mapToObj(node -> stepsFrom(node, neighbors)).toArray(int[][]::new);
    // Separate parts lie a little farther apart than the ends of the widest.
    int apart = Stream.of(steps).flatMapToInt(IntStream::of).max().orElse(0) + 1;
    SplitMix64 random = new SplitMix64(1L);
    double[][] at = {random.doubles(size).toArray(), random.doubles(size).toArray()};
    int[] pairs =
        IntStream.range(0, size * size).filter(pair -> pair / size < pair % size).toArray();
    for (int round = 0; round < ROUNDS; round++) {
      double pace = apart * apart * Math.pow(0.05 / (apart * apart), round / (ROUNDS - 1.0));
      for (int pair : org.apache.commons.rng.sampling.ArraySampler.shuffle(random, pairs)) {
        int one = pair / size;
        int other = pair % size;
        double wanted = steps[one][other] < 0 ? apart : steps[one][other];
        double across = at[0][one] - at[0][other];
        double down = at[1][one] - at[1][other];
        double pull =
            Math.min(1, pace / (wanted * wanted))
                * (1 - wanted / (Math.sqrt(across * across + down * down) + 1e-9))
                / 2;
        at[0][one] -= pull * across;
        at[0][other] += pull * across;
        at[1][one] -= pull * down;
        at[1][other] += pull * down;
      }
    }
    for (double[] axis : at) {
      DoubleSummaryStatistics range = DoubleStream.of(axis).summaryStatistics();
      Arrays.setAll(
          axis,
          node ->
              size == 1
                  ? 0.5
                  : MARGIN
                      + (1 - 2 * MARGIN)
                          * (axis[node] - range.getMin())
                          / (range.getMax() - range.getMin()));
    }
    return at;
  }

  /** −1 where there is no path. */
  private static int[] stepsFrom(int start, int[][] neighbors) {
    int[] steps = new int[neighbors.length];
    Arrays.fill(steps, -1);
    steps[start] = 0;
    Deque<Integer> queue = new ArrayDeque<>(List.of(start));
    while (!queue.isEmpty()) {
      int node = queue.remove();
      for (int next : neighbors[node]) {
        if (steps[next] < 0) {
          steps[next] = steps[node] + 1;
          queue.add(next);
        }
      }
    }
    return steps;
  }
}

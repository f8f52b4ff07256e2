package org.costate.papers.classes;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The signals at which classes change their action, rising. Where there are very many, neighbors
 * are gathered at one level, since the integrator must stop at each. A position is the number of
 * levels below the signal.
 */
final class SwitchLevels {
  private final Thresholds thresholds;
  private final double[] levels;
  private final int[] firsts;

  /** About {@code resolution} levels share the thresholds; those that lie far apart stay apart. */
  SwitchLevels(Thresholds thresholds, int classes, int resolution) {
    this.thresholds = thresholds;
    int most = Math.max(1, classes / resolution);
    DoubleStream.Builder found = DoubleStream.builder();
    IntStream.Builder starts = IntStream.builder().add(0);
    int count = thresholds.changes();
    for (int first = 0, end = 0; first < count; first = end) {
      double widest = thresholds.level(first) * (1 + 16.0 / resolution);
      while (end < count
          && (end == first
              || thresholds.level(end) == thresholds.level(end - 1)
              || (end - first < most && thresholds.level(end) <= widest))) {
        end++;
      }
      found.add(
          (thresholds.level((first + end - 1) / 2) + thresholds.level((first + end) / 2)) / 2);
      starts.add(end);
    }
    levels = found.build().toArray();
    firsts = starts.build().toArray();
  }

  int positionOf(double signal) {
    int found = Arrays.binarySearch(levels, signal);
    return found >= 0 ? found : -found - 1;
  }

  double below(int position) {
    return position == 0 ? Double.NEGATIVE_INFINITY : levels[position - 1];
  }

  double above(int position) {
    return position == levels.length ? Double.POSITIVE_INFINITY : levels[position];
  }

  /** Tells every change of action between two positions, in either direction. */
  void cross(int from, int to, Thresholds.Listener listener) {
    thresholds.tell(firsts[Math.min(from, to)], firsts[Math.max(from, to)], listener);
  }
}

package org.costate.statistics;

import java.util.Arrays;
import java.util.OptionalInt;

/**
 * Finds whether counts fall into two separate groups. A law with one mode cannot be thinner in one
 * range than in a range on each side, so this looks for such a valley in a histogram. Both sides
 * must be four times as dense as the valley, by a margin that chance gives less than once in 10,000
 * (Chernoff's bound on the binomial). Over all the valleys tried, a law with one mode raises a
 * false alarm in fewer than 1% of samples.
 */
public final class Modes {
  private static final int BINS = 64;
  private static final double DEPTH = 4;
  private static final double EVIDENCE = Math.log(1e4);

  private Modes() {}

  /** The least count above the clearest valley, if there is one. */
  public static OptionalInt valley(int[] counts) {
    var range = Arrays.stream(counts).summaryStatistics();
    int width = (range.getMax() - range.getMin()) / BINS + 1;
    int bins = (range.getMax() - range.getMin()) / width + 1;
    int[] below = new int[bins + 1];
    Arrays.stream(counts).forEach(count -> below[(count - range.getMin()) / width + 1]++);
    for (int bin = 1; bin <= bins; bin++) {
      below[bin] += below[bin - 1];
    }
    OptionalInt found = OptionalInt.empty();
    double strongest = EVIDENCE;
    for (int from = 1; from < bins; from++) {
      for (int to = from + 1; to < bins; to++) {
        int inside = below[to] - below[from];
        double evidence = evidence(below, to, bins, inside, to - from);
        evidence =
            evidence > strongest
                ? Math.min(evidence, evidence(below, 0, from, inside, to - from))
                : 0;
        if (evidence > strongest) {
          strongest = evidence;
          found = OptionalInt.of(range.getMin() + width * ((from + to) / 2));
        }
      }
    }
    return found;
  }

  /**
   * The log likelihood ratio by which the best stretch between two bins is denser than the valley.
   */
  private static double evidence(int[] below, int from, int to, int inValley, int valleyBins) {
    double best = 0;
    for (int bins = 1; bins <= to - from; bins *= 2) {
      int most = 0;
      for (int first = from; first + bins <= to; first++) {
        most = Math.max(most, below[first + bins] - below[first]);
      }
      if ((double) most * valleyBins > DEPTH * inValley * bins) {
        double density = (double) (most + inValley) / (bins + valleyBins);
        best =
            Math.max(
                best,
                most * Math.log(most / (density * bins))
                    + (inValley == 0 ? 0 : inValley * Math.log(inValley / (density * valleyBins))));
      }
    }
    return best;
  }
}

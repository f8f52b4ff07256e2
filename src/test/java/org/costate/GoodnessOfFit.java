package org.costate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;

/** Pearson's test of observed counts against an exact law. */
public final class GoodnessOfFit {
  /** The chance that one call rejects a correct law. */
  public static final double FALSE_ALARM = 1e-5;

  /** Standard errors for a two-sided test with about the same false-alarm rate. */
  public static final double ERRORS = 4.42;

  private GoodnessOfFit() {}

  /** Neighboring cells are pooled until each expects 20 observations. */
  public static double probability(long[] observed, double[] law) {
    double total = Arrays.stream(observed).sum();
    List<double[]> cells = new ArrayList<>();
    double[] cell = new double[2];
    for (int k = 0; k < law.length; k++) {

      if (cell[1] >= 20) {
        cells.add(cell);
        cell = new double[2];
      }
      cell[0] += observed[k];
      cell[1] += total * law[k];
    }
    if (cell[1] >= 20) {
      cells.add(cell);
    } else {
      cells.get(cells.size() - 1)[0] += cell[0];
      cells.get(cells.size() - 1)[1] += cell[1];
    }
    double statistic = cells.stream().mapToDouble(c -> Math.pow(c[0] - c[1], 2) / c[1]).sum();
    return 1 - new ChiSquaredDistribution(cells.size() - 1).cumulativeProbability(statistic);
  }

  public static void assertFits(long[] observed, double[] law) {
    assertThat(IntStream.range(0, law.length).filter(k -> law[k] == 0 && observed[k] > 0))
        .as("impossible outcomes")
        .isEmpty();
    assertThat(probability(observed, law)).as("p-value").isGreaterThan(FALSE_ALARM);
  }

  public static void assertMean(double[] values, double expected) {
    double mean = Arrays.stream(values).average().orElseThrow();
    double squares = Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum();
    double error = Math.sqrt(squares / (values.length - 1) / values.length);
    assertThat(mean).isCloseTo(expected, within(ERRORS * error + 1e-12));
  }
}

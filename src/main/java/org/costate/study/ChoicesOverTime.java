package org.costate.study;

import org.costate.model.Controls;
import org.costate.simulation.Samples;

/**
 * The mean choices at each sample time, among those of some replications that have anyone to make
 * them.
 */
public final class ChoicesOverTime {
  // Treatment and prevention, by turns.
  private final double[] sums;
  private final int[] counts;

  ChoicesOverTime(int samples) {
    sums = new double[2 * samples];
    counts = new int[2 * samples];
  }

  void add(Samples run) {
    for (int sample = 0; sample < sums.length / 2; sample++) {
      Controls controls = run.at(sample).controls();
      add(2 * sample, controls.treatment());
      add(2 * sample + 1, controls.prevention());
    }
  }

  private void add(int index, double share) {
    if (!Double.isNaN(share)) {
      sums[index] += share;
      counts[index]++;
    }
  }

  public Controls at(int sample) {
    return new Controls(
        sums[2 * sample] / counts[2 * sample], sums[2 * sample + 1] / counts[2 * sample + 1]);
  }
}

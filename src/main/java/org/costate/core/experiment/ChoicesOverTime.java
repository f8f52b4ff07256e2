package org.costate.core.experiment;

import org.costate.core.model.Choice;
import org.costate.core.simulation.Samples;

/**
 * The mean choices at each sample time, among those of some replications that have anyone to make
 * them.
 */
public final class ChoicesOverTime {
  private final int choices;

  // By sample, and within it by choice.
  private final double[] sums;
  private final int[] counts;

  ChoicesOverTime(int samples, int choices) {
    this.choices = choices;
    sums = new double[choices * samples];
    counts = new int[sums.length];
  }

  void add(Samples run) {
    for (int sample = 0; choices * sample < sums.length; sample++) {
      double[] levels = run.at(sample).levels();
      for (int choice = 0; choice < choices; choice++) {
        add(choices * sample + choice, levels[choice]);
      }
    }
  }

  private void add(int index, double share) {
    if (!Double.isNaN(share)) {
      sums[index] += share;
      counts[index]++;
    }
  }

  public double at(int sample, Choice choice) {
    int index = choices * sample + choice.index();
    return sums[index] / counts[index];
  }
}

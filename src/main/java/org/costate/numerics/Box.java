package org.costate.numerics;

/** The bounds of all choices at one time. */
public record Box(double[] min, double[] max) {
  public double clamp(int choice, double level) {
    return Math.max(min[choice], Math.min(max[choice], level));
  }

  public double[] clamp(double[] levels) {
    double[] within = new double[levels.length];
    for (int choice = 0; choice < within.length; choice++) {
      within[choice] = clamp(choice, levels[choice]);
    }
    return within;
  }
}

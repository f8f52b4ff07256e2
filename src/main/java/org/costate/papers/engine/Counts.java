package org.costate.papers.engine;

import org.costate.core.simulation.Census;

/** Turns the counts that the fast loops keep into a census. */
final class Counts {
  private Counts() {}

  static Census withoutImmunity(int susceptible, int protecting, int infected, int treating) {
    return new Census(
        infected,
        new int[] {susceptible, infected},
        new double[] {(double) treating / infected, (double) protecting / susceptible});
  }

  static Census withImmunity(int size, int susceptible, int infected, int treating) {
    return new Census(
        infected,
        new int[] {susceptible, infected, size - susceptible - infected},
        new double[] {(double) treating / infected});
  }
}

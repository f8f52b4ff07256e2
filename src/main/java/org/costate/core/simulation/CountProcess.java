package org.costate.core.simulation;

import java.util.Arrays;

/**
 * The law of the exact engine, for agents whose counts tell all, with none of its accounts. A state
 * is an array that begins with the count of each compartment. For one thread only.
 */
public interface CountProcess {

  /** The state at time 0, from some {@link StartingCounts}. */
  default double[] start(int[] counts) {
    return Arrays.stream(counts).asDoubleStream().toArray();
  }

  /** Plays a state on, and adds the number of each transition to {@code moves}. */
  void play(double[] state, double from, double to, double[] moves, Draws draws);

  /** What those in a compartment choose. */
  double level(double[] state, double time, int compartment, int choice);

  /** One in continuous time whose rates can be listed. */
  interface WithRates extends CountProcess {
    /** Whether the counts alone set the rates, between two events. */
    boolean isMemoryless();

    /** By transition, of the whole population. */
    void rates(double[] counts, double time, double[] rates);
  }

  /** One in which each period is a few binomial draws. */
  interface InPeriods extends CountProcess {
    /** Gives the successes among some trials. */
    @FunctionalInterface
    interface Binomials {
      int next(int trials, double chance);
    }

    /** The draws come in an order that only earlier draws can change. */
    void period(double[] state, int period, double[] moves, Binomials binomials);
  }
}

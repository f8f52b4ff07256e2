package org.costate.papers.sis.finite;

import java.util.Arrays;

/**
 * The expected total of a flow over the life of a Markov chain that moves only to nearby states.
 *
 * <p>States are eliminated in the manner of Grassmann, Taksar and Heyman: each pivot is a sum of
 * rates, never a difference. A general solver would lose a discount rate that is 1e-12 of the jump
 * rates, as it is in a large population.
 */
final class BandedChain {
  private final int reach;
  private final double[][] rates;
  private final double[] leak;
  private final double[] flow;

  /** Moves go at most {@code reach} states up or down. */
  BandedChain(int states, int reach) {
    this.reach = reach;
    rates = new double[2 * reach + 1][];
    Arrays.setAll(rates, index -> new double[index == reach ? 0 : states]);
    leak = new double[states];
    flow = new double[states];
  }

  /** In {@code state} the flow accrues, and the chain ends at the rate {@code leakRate}. */
  void state(int state, double leakRate, double flowRate) {
    leak[state] = leakRate;
    flow[state] = flowRate;
  }

  /** A move out of the range must have the rate 0. */
  void move(int state, int offset, double rate) {
    rates[reach + offset][state] += rate;
  }

  /** The total from every state. This uses the chain up. */
  double[] solve() {
    int states = leak.length;
    for (int gone = 0; gone < states; gone++) {
      double outflow = outflow(gone);
      for (int down = 1; down <= reach && gone + down < states; down++) {
        int state = gone + down;
        double share = rates[reach - down][state] / outflow;
        leak[state] += share * leak[gone];
        flow[state] += share * flow[gone];
        for (int up = 1; up <= reach; up++) {
          if (up != down) {
            move(state, up - down, share * rates[reach + up][gone]);
          }
        }
      }
    }
    for (int state = states - 1; state >= 0; state--) {
      for (int up = 1; up <= reach && state + up < states; up++) {
        flow[state] += rates[reach + up][state] * flow[state + up];
      }
      flow[state] /= outflow(state);
    }
    return flow;
  }

  private double outflow(int state) {
    double outflow = leak[state];
    for (int up = 1; up <= reach; up++) {
      outflow += rates[reach + up][state];
    }
    return outflow;
  }
}

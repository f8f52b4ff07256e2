package org.costate.papers.contagion;

import java.util.function.UnaryOperator;

/**
 * Damped best replies: a belief about a path is moved toward what it leads to, until it comes true.
 */
public final class BestReplies {
  private BestReplies() {}

  /** Judges one round, and may remember earlier ones. */
  @FunctionalInterface
  public interface Damping {
    /** The share of the way from the belief to its outcome to go next; 0 ends the search. */
    double share(int round, double[] belief, double[] outcome);
  }

  /** Returns the last belief that was tried. Rounds count from 0. */
  public static double[] iterate(
      double[] first, UnaryOperator<double[]> outcomeOf, Damping damping) {
    double[] belief = first;
    for (int round = 0; ; round++) {
      double[] outcome = outcomeOf.apply(belief);
      double share = damping.share(round, belief, outcome);
      if (share == 0) {
        return belief;
      }
      belief = belief.clone();
      for (int step = 0; step < belief.length; step++) {
        belief[step] += share * (outcome[step] - belief[step]);
      }
    }
  }
}

package org.costate.papers.engine;

import org.costate.core.simulation.Census;
import org.costate.papers.ledger.Batch;

/**
 * The counts of a well-mixed population of like agents: when each transition comes, and its kind.
 */
abstract class CountChain {
  int infected;
  double welfare;
  double outlay;

  /** When the next transition is due; infinite or not a number if there is none. */
  double nextTime;

  /** Accrues the current flows for a time without transitions, given as its present value. */
  abstract void hold(double discountedDuration);

  /**
   * Plays transitions into {@code batch}, from the next one to no later than {@code until}, and
   * accrues the flows between them.
   *
   * @param discount the discount factor at the first of them
   */
  abstract void play(Batch batch, double until, double discount);

  /** Fills in the action and transfers of each state of {@code batch}. */
  abstract void describe(Batch batch);

  abstract Census census();

  /** The rate of all transitions together. */
  abstract double rate();
}

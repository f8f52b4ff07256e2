package org.costate.simulation;

/**
 * The counts of a well-mixed population of like agents: when each transition comes, and its kind.
 */
interface CountChain {

  /** When the next transition is due; infinite or not a number if there is none. */
  double nextTime();

  /** Accrues the current flows for a time without transitions, given as its present value. */
  void hold(double discountedDuration);

  /**
   * Plays transitions into {@code batch}, from the next one to no later than {@code until}, and
   * accrues the flows between them.
   *
   * @param discount the discount factor at the first of them
   */
  void play(Batch batch, double until, double discount);

  /** Fills in the action and transfers of each state of {@code batch}. */
  void describe(Batch batch);

  int infected();

  Census census();

  double welfare();

  double outlay();
}

package org.costate.papers.engine;

import org.costate.papers.ledger.Batch;

/**
 * Thinning for SIS agents with cutoffs of their own: infections and recoveries are tried at rates
 * that no agent exceeds, and an agent is asked only when it is tried.
 */
interface ThinningSampler {
  /** When the next trial is due; infinite or not a number if there is none. */
  double nextTime();

  int infected();

  /** Plays trials from the next one up to {@code until}. Those that succeed go into the batch. */
  void play(Batch batch, double until);

  /** Takes up the rates and cutoffs of the next era. */
  void enter(CutoffRules era, double now);
}

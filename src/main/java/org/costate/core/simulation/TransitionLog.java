package org.costate.core.simulation;

import org.costate.core.model.State;

/** Hears of each transition, in the order of time. */
@FunctionalInterface
public interface TransitionLog {
  /** The source of a transition that is not an infection. */
  int NOBODY = -1;

  void transition(double time, int agent, State to, int source);
}

package org.costate.model;

/** An agent's state in the Markov chain. */
public enum Health {
  SUSCEPTIBLE,
  INFECTED,
  /** Immune, through infection or vaccination. */
  RECOVERED
}

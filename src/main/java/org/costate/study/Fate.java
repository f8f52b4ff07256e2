package org.costate.study;

/** The kinds of ending that a replication can have. */
public enum Fate {
  EXTINCT,
  /** Not yet extinct, but where the mean field leads to zero. */
  DYING_OUT,
  /** Endemic, below a tipping point. */
  LOW,
  ENDEMIC;

  /** Fates that differ only in timing count as one. */
  Fate destination() {
    return this == DYING_OUT ? EXTINCT : this;
  }
}

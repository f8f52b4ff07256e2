package org.costate.core.experiment;

/** The kinds of ending that a replication can have. */
public enum Fate {
  EXTINCT,
  /** Not yet extinct, but where the mean field leads to zero. */
  DYING_OUT,
  /** Endemic, below a tipping point. */
  LOW,
  ENDEMIC,
  /** Not extinct, where the mean field cannot tell what is to come. */
  ONGOING,
  /** At most N^(2/3) further cases: the scale of an outbreak that is just critical. */
  MINOR_OUTBREAK,
  MAJOR_OUTBREAK;

  /** Fates that differ only in timing count as one. */
  Fate destination() {
    return this == DYING_OUT ? EXTINCT : this;
  }
}

package org.costate.core.model;

/** Something whose level is followed over time: the share in a state, or the mean of a choice. */
public sealed interface Variable permits State, Choice {
  /** As it is written in files. */
  String name();

  /** As it is written on an axis. */
  String label();

  /** Whether it runs from 0 to 1, and so reads as a percentage. */
  boolean isShare();

  double levelIn(Snapshot population);
}

package org.costate.core.simulation;

import org.jspecify.annotations.Nullable;

/** What to keep track of beyond the counts. It changes no draw. */
public record Detail(boolean ledgers, @Nullable TransitionLog log) {
  public static final Detail NONE = new Detail(false, null);
}

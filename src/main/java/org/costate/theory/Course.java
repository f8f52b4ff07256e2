package org.costate.theory;

import org.costate.model.Controls;
import org.costate.model.Snapshot;

/** The history of an infinite population, which simulated agents are compared with. */
public interface Course {
  Snapshot at(double time);

  /** Not a number if prevalence never settles. */
  double longRunPrevalence();

  /** Discounted welfare per head up to {@code horizon}, which may be infinite. */
  double welfareTo(double horizon);

  default double prevalenceAt(double time) {
    return at(time).prevalence();
  }

  default Controls controlsAt(double time) {
    return at(time).controls();
  }

  default double welfare() {
    return welfareTo(Double.POSITIVE_INFINITY);
  }
}

package org.costate.theory;

import org.costate.model.Controls;

/** The history of an infinite population, which simulated agents are compared with. */
public interface Course {
  double prevalenceAt(double time);

  Controls controlsAt(double time);

  double longRunPrevalence();

  /** Discounted welfare per head up to {@code horizon}, which may be infinite. */
  double welfareTo(double horizon);

  default double welfare() {
    return welfareTo(Double.POSITIVE_INFINITY);
  }
}

package org.costate.papers.contacts;

import java.util.concurrent.atomic.AtomicReference;

/** How many contacts an agent who thinks itself at risk chooses. Safe to share among threads. */
@FunctionalInterface
public interface ContactRule {
  /**
   * A path to a steady state takes at most this many periods, or is found by {@link
   * ShadowCostIteration}.
   */
  int LONGEST_PLAN = 500;

  double contacts(int period, Shares observed);

  /** The same rule, solved once for all the agents who ask the same question in a row. */
  default ContactRule remembered() {
    record Answer(int period, Shares observed, double contacts) {}
    AtomicReference<Answer> last = new AtomicReference<>();
    return (period, observed) -> {
      Answer answer = last.get();
      if (answer == null || answer.period != period || !answer.observed.equals(observed)) {
        answer = new Answer(period, observed, contacts(period, observed));
        last.set(answer);
      }
      return answer.contacts;
    };
  }
}

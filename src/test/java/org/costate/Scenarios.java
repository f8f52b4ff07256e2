package org.costate;

import org.costate.scenario.Draft;
import org.costate.scenario.Examples;
import org.costate.scenario.Scenario;

/** Small scenarios for tests. */
public final class Scenarios {
  private Scenarios() {}

  /** A built-in example with {@code key=value} overrides. */
  public static Scenario of(String example, String... overrides) {
    Draft draft = Draft.parse(example + ".json", Examples.text(example));
    for (String override : overrides) {
      draft = draft.set(override);
    }
    return draft.check();
  }
}

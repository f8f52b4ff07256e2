package org.costate;

import org.costate.core.reader.Draft;
import org.costate.core.reader.Examples;
import org.costate.core.scenario.Scenario;
import org.costate.papers.sis.Sis;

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

  /**
   * An economy as a scenario, with one more setting. Under {@code model=sir} it has no prevention.
   */
  public static Draft draft(Sis sis, String setting) {
    Draft draft =
        Draft.parse(
                "economy.yaml",
                """
     disease: {transmissionRate: %s, recoveryRate: %s}
     economy: {healthPremium: %s, discountRate: %s}
     treatment: {efficacy: %s, cost: %s}
     prevention: {cost: %s, failureRate: %s, leakRate: %s}
     population: {size: 1000, initialPrevalence: 0.1}
     """
                    .formatted(
                        sis.transmissionRate(),
                        sis.recoveryRate(),
                        sis.healthPremium(),
                        sis.discountRate(),
                        sis.treatment().efficacy(),
                        sis.treatment().cost(),
                        sis.prevention().cost(),
                        sis.prevention().failureRate(),
                        sis.prevention().leakRate()))
            .set(setting);
    return setting.equals("model=sir") ? draft.set("prevention=null") : draft;
  }
}

package org.costate.study;

import org.costate.runtime.InputException;
import org.costate.scenario.Names;
import org.costate.scenario.Scenario;
import org.costate.scenario.Study;

/**
 * Benchmarks that are solved only on request.
 *
 * @param finite how hard to work on the exact finite population
 */
public record Extras(Effort finite, boolean secondBest) {
  public static final Extras NONE = new Extras(Effort.NONE, false);

  public static Extras of(Study.Benchmarks asked) {
    return new Extras(asked.finite() ? Effort.FULL : Effort.NONE, asked.secondBest());
  }

  /** Refuses an option that the scenario's model does not have. */
  static void refuseIf(boolean asked, String option, Scenario scenario) {
    if (asked) {
      throw new InputException(
          option
              + ": the "
              + Names.of(scenario.model())
              + " model has no such benchmark. Leave the option out.");
    }
  }

  /** How much time a benchmark may take. */
  public enum Effort {
    NONE,
    IF_CHEAP,
    FULL
  }
}

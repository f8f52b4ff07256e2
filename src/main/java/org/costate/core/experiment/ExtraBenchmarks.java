package org.costate.core.experiment;

import org.costate.core.scenario.Scenario;
import org.costate.runtime.InputException;

/**
 * Benchmarks that are solved only on request.
 *
 * @param finite how hard to work on the exact finite population
 */
public record ExtraBenchmarks(Effort finite, boolean secondBest) {
  public static final ExtraBenchmarks NONE = new ExtraBenchmarks(Effort.NONE, false);

  public static ExtraBenchmarks asked(boolean finite, boolean secondBest) {
    return new ExtraBenchmarks(finite ? Effort.FULL : Effort.NONE, secondBest);
  }

  /** Whether the exact finite population was asked for. */
  public boolean insistsOnFinite() {
    return finite == Effort.FULL;
  }

  /** Refuses an option that the scenario's model does not have. */
  public static void refuseIf(boolean asked, String option, Scenario scenario) {
    if (asked) {
      throw new InputException(
          option
              + ": the "
              + scenario.model().name()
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

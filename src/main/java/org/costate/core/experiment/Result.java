package org.costate.core.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.costate.core.scenario.Scenario;

/**
 * All that was found out about one scenario.
 *
 * @param simulation empty if only the benchmarks were solved
 */
public record Result(Solution solution, Optional<Ensemble> simulation) {
  public Scenario scenario() {
    return solution.scenario();
  }

  /** What the model adds to the results that all models share. */
  public Presentation presentation() {
    return SolvableModel.of(scenario()).presentation(this);
  }

  public List<String> warnings() {
    return warnings(solution, simulation.isPresent());
  }

  /** They are all known before the simulation starts. */
  public static List<String> warnings(Solution solution, boolean simulated) {
    List<String> warnings = new ArrayList<>(solution.scenario().warnings());
    warnings.addAll(solution.warnings());
    if (simulated) {
      warnings.addAll(RunWarnings.of(solution));
    }
    return warnings;
  }
}

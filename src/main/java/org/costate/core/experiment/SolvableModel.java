package org.costate.core.experiment;

import java.util.List;
import java.util.Optional;
import org.costate.core.model.Snapshot;
import org.costate.core.scenario.Era;
import org.costate.core.scenario.Model;
import org.costate.core.scenario.Scenario;

/**
 * A model with its solvers and its report. They need a scenario, which in turn needs a {@link
 * Model}.
 */
public interface SolvableModel extends Model {
  static SolvableModel of(Scenario scenario) {
    return (SolvableModel) scenario.model();
  }

  /** A costly benchmark may be left until it is asked for. */
  Solution solve(Scenario scenario, ExtraBenchmarks extras);

  /** From no warm start. With {@code idle}, the path is the epidemic with no behavior. */
  MeanFieldSolver.Solved meanField(Scenario scenario, boolean idle);

  /** Of a result that this model has solved. */
  Presentation presentation(Result result);

  Reasons reasons(Scenario scenario);

  /** Of an era that begins in this state. */
  default PhaseDiagram phaseDiagram(Scenario scenario, Era era, Snapshot from) {
    return PhaseDiagram.ofShares(List.of());
  }

  /** Those of a solution's warnings that can be told without solving. */
  List<String> earlyWarnings(Scenario scenario);

  /** What this model adds to the {@link RunWarnings}. */
  default Optional<String> runWarning(Solution solution) {
    return Optional.empty();
  }
}

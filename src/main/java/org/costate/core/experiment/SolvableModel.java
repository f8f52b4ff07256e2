package org.costate.core.experiment;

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
}

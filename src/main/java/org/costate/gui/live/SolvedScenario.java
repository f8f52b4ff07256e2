package org.costate.gui.live;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.costate.core.experiment.ExtraBenchmarks;
import org.costate.core.experiment.Reasons;
import org.costate.core.experiment.Replicator;
import org.costate.core.experiment.Result;
import org.costate.core.experiment.Solution;
import org.costate.core.experiment.SolvableModel;
import org.costate.core.model.Trajectory;
import org.costate.core.reader.Draft;
import org.costate.core.reader.Source;
import org.costate.core.scenario.Scenario;
import org.costate.core.simulation.SimulationPlan;
import org.costate.input.keys.Assignment;
import org.costate.runtime.Heap;

/**
 * A scenario with all that has to be solved before it can be shown. Making one can take seconds, so
 * it never happens on the event thread.
 *
 * @param notes what the scenario's file says about itself
 * @param phases the background of the phase diagram in each era
 * @param correction as {@link Solution#correction}
 */
public record SolvedScenario(
    Draft draft,
    String notes,
    Scenario scenario,
    SimulationPlan plan,
    Curves meanField,
    Curves planner,
    List<PhasePlane> phases,
    Reasons reasons,
    List<String> warnings,
    Optional<String> correction) {
  /** The agents' ledgers, before and after an event. */
  private static final int LEDGER_BYTES = 230;

  public static SolvedScenario load(
      String fileOrExample, List<Assignment> assignments, Consumer<String> warn) {
    Source source = Source.load(fileOrExample, warn);
    return of(Draft.of(source).set(assignments), source.notes());
  }

  static SolvedScenario of(Draft draft, String notes) {
    Scenario scenario = draft.check();
    // A run is held while the next one is made.
    Heap.require(
        2
            * (Replicator.singleBytes(scenario)
                + (double) LEDGER_BYTES * scenario.population().size()),
        "The console",
        "a smaller population.size");
    Solution solution = Solution.of(scenario, ExtraBenchmarks.NONE);
    SolvableModel model = SolvableModel.of(scenario);
    double horizon = scenario.simulation().horizon();
    Trajectory known =
        Double.isNaN(solution.meanField().prevalenceAt(horizon))
            ? solution.planner()
            : solution.meanField();
    return new SolvedScenario(
        draft,
        notes,
        scenario,
        solution.plan(),
        Curves.of(solution.meanField(), scenario),
        Curves.of(solution.planner(), scenario),
        scenario.eras().stream()
            .map(era -> model.phaseDiagram(scenario, era, known.at(Math.min(horizon, era.time()))))
            .map(PhasePlane::new)
            .toList(),
        model.reasons(scenario),
        Result.warnings(solution, false),
        solution.correction());
  }

  SolvedScenario upTo(double time) {
    return new SolvedScenario(
        draft,
        notes,
        scenario,
        plan,
        meanField.upTo(time),
        planner.upTo(time),
        phases,
        reasons,
        warnings,
        correction);
  }

  public SolvedScenario with(Draft changed) {
    return of(changed, notes);
  }

  /** The number of the era in force. */
  public int eraAt(double time) {
    return (int)
        scenario.environment().events().stream().filter(event -> event.time() <= time).count();
  }
}

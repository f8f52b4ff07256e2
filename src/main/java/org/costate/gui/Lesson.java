package org.costate.gui;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.costate.runtime.Heap;
import org.costate.scenario.Assignment;
import org.costate.scenario.Draft;
import org.costate.scenario.Scenario;
import org.costate.scenario.Source;
import org.costate.simulation.Society;
import org.costate.study.Extras;
import org.costate.study.Result;
import org.costate.study.Solution;
import org.costate.theory.Course;

/**
 * A scenario with all that has to be solved before it can be shown. Making one can take seconds, so
 * it never happens on the event thread.
 *
 * @param notes what the scenario's file says about itself
 * @param phases the background of the phase diagram in each era
 * @param correction as {@link Solution#correction}
 */
record Lesson(
    Draft draft,
    String notes,
    Scenario scenario,
    Society society,
    Curves meanField,
    Curves planner,
    List<PhasePlane> phases,
    List<String> warnings,
    Optional<String> correction) {
  /** The agents' ledgers, before and after an event. */
  private static final int LEDGER_BYTES = 230;

  static Lesson load(String fileOrExample, List<Assignment> assignments, Consumer<String> warn) {
    Source source = Source.load(fileOrExample, warn);
    return of(Draft.of(source).set(assignments), source.notes());
  }

  static Lesson of(Draft draft, String notes) {
    Scenario scenario = draft.check();
    // A run is held while the next one is made.
    Heap.require(
        2
            * (Society.bytes(scenario)
                + Society.ruleBytes(scenario)
                + (double) LEDGER_BYTES * scenario.population().size()),
        "The console",
        "a smaller population.size");
    Solution solution = Solution.of(scenario, Extras.NONE);
    double horizon = scenario.simulation().horizon();
    Course known =
        Double.isNaN(solution.meanField().prevalenceAt(horizon))
            ? solution.planner()
            : solution.meanField();
    return new Lesson(
        draft,
        notes,
        scenario,
        solution.society(),
        Curves.of(solution.meanField(), scenario),
        Curves.of(solution.planner(), scenario),
        scenario.eras().stream()
            .map(era -> PhasePlane.of(scenario, era, known.at(Math.min(horizon, era.time()))))
            .toList(),
        Result.warnings(solution, false),
        solution.correction());
  }

  Lesson with(Draft changed) {
    return of(changed, notes);
  }

  /** The number of the era in force. */
  int eraAt(double time) {
    return (int) scenario.setting().events().stream().filter(event -> event.time() <= time).count();
  }
}

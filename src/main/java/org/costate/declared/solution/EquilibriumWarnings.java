package org.costate.declared.solution;

import java.util.List;
import java.util.Optional;
import org.costate.core.model.Expectations;
import org.costate.core.model.Policy;
import org.costate.core.scenario.Era;
import org.costate.core.scenario.Scenario;
import org.costate.declared.solver.Search;
import org.costate.input.keys.Numbers;

/**
 * Says where an era has several equilibria, or none that is certified. {@code mixed} tells whether
 * the agents follow several strategies.
 */
record EquilibriumWarnings(
    Scenario scenario, List<Era> eras, String subject, boolean mixed, List<String> warnings) {

  void add(int era, DeclaredTimeline.Step step) {

    Era rules = eras.get(era);
    Policy.Type policy = rules.policy().type();
    String when = era == 0 ? "" : " from time " + Numbers.plain(rules.time());
    if (policy == Policy.Type.NONE
        && rules.expectations() == Expectations.FORESIGHT
        && step.found().size() > 1) {
      warnings.add(
          step.found().size()
              + " equilibria were found"
              + when
              + (scenario.hasPolicy() && !rules.hasPolicy() ? " without the policy" : "")
              + ", and the agents follow the best. Set behavior.expectations to optimistic or pessimistic to say which you mean.");
    }
    if (!DeclaredAgents.isStatic(rules)
        && policy != Policy.Type.PLANNER
        && step.chosen().filter(found -> found.exploitability().certified()).isEmpty()) {
      warnings.add(
          step.chosen()
              .filter(Search.Candidate::isUsable)
              .map(found -> found.exploitability().doubt(subject + when) + cause(found, era))
              .orElse(
                  "Simulated agents follow a plan that is no equilibrium"
                      + when
                      + ". Static expectations need no search for one."));
    }
  }

  private String cause(Search.Candidate found, int era) {
    return !found.converged()
        ? " A choice with a linear cost can switch ever faster. A slightly convex cost avoids that."
        : found.planned()
            ? " At these prices an agent does better far from the planner's choice, so only orders would bring the path about."
            : " One agent gains by choosing quite differently, so like agents may have to split between strategies. "
                + (era > 0
                        ? Optional.of("the time after a surprise")
                        : DividedScenario.obstacle(scenario, eras))
                    .map(obstacle -> "Such a split is not looked for with " + obstacle + ".")
                    .orElse(
                        (mixed
                                ? "The split that is shown is the best that was found."
                                : "No such split was found, and a fit looks for none.")
                            + " A strictly convex cost, on a choice that is made in one state, avoids the need.");
  }
}

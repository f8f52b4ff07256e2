package org.costate.declared.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.costate.core.experiment.Result;
import org.costate.core.model.Choice;
import org.costate.core.model.Expectations;
import org.costate.core.model.Snapshot;
import org.costate.core.model.Structure;
import org.costate.core.report.Findings;
import org.costate.core.report.PolicyEffect;
import org.costate.core.scenario.Scenario;
import org.costate.declared.solution.DeclaredSolution;
import org.costate.files.Format;
import org.costate.numerics.Maximum;

/** What a declared model's results come to, in sentences. */
record DeclaredFindings(DeclaredSolution solution, Result result) {
  /** Only this many states and choices are named in a sentence. */
  private static final int MOST_NAMED = 5;

  List<String> all() {
    Findings shared = new Findings(result);
    List<NamedPath> paths = NamedPath.all(solution);
    boolean chooses = !solution.scenario().structure().choices().isEmpty();
    List<String> findings = new ArrayList<>();
    findings.add(
        shared.agents()
            + shared.inTheMeanField()
            + course(paths.get(0))
            + "."
            + (chooses ? " Under the planner, " + course(paths.get(1)) + "." : ""));
    findings.add(
        ModelDescription.reproduction(solution.reproductionNumber())
            + (chooses ? " Then " + course(paths.get(2)) + "." : ""));
    if (chooses && strays()) {
      findings.add(
          "The agents stray far from the mean field. They keep the values that they planned with at time 0, whatever comes about. Set behavior.replanInterval to let them plan again.");
    }
    if (chooses) {
      findings.add(1, shared.cost());
      solution.scenario().structure().choices().stream()
          .limit(MOST_NAMED)
          .map(choice -> choices(choice, paths))
          .reduce((one, other) -> one + " " + other)
          .ifPresent(text -> findings.add(2, text));
      findings.add(searches());
    }
    findings.addAll(Math.min(2, findings.size()), new StrataResults(solution, result).findings());
    new PolicyEffect(solution, solution::outlayTo)
        .sentences()
        .ifPresent(text -> findings.add(1, text));
    RuleResults.of(solution, result).ifPresent(rule -> findings.add(1, rule.finding()));
    result
        .simulation()
        .filter(any -> solution.scenario().environment().network().isPresent())
        .ifPresent(ensemble -> findings.add(1, shared.onTheNetwork(ensemble)));
    return findings;
  }

  /**
   * Whether planning agents have on average a fifth of the population more ill, at some time, than
   * their mean field has.
   */
  private boolean strays() {
    Scenario scenario = solution.scenario();
    double[] times = scenario.simulation().sampleTimes();
    boolean plansOnce =
        scenario.expectations() != Expectations.STATIC
            && Double.isInfinite(scenario.simulation().replanInterval())
            && scenario.environment().network().isEmpty();
    return plansOnce
        && result
            .simulation()
            .filter(
                ensemble ->
                    IntStream.range(0, Math.min(times.length, ensemble.bands().size()))
                        .anyMatch(
                            sample ->
                                ensemble.bands().get(sample).mean()
                                    > 0.2 + solution.meanField().prevalenceAt(times[sample])))
            .isPresent();
  }

  private double horizon() {
    return solution.scenario().simulation().horizon();
  }

  private String course(NamedPath path) {
    if (path.path().isEmpty()) {
      return "the path could not be computed";
    }
    Maximum peak = path.peak(Snapshot::prevalence, horizon());
    double last = path.figure(known -> known.prevalenceAt(horizon()));
    boolean peaks =
        peak.value() > 1.01 * Math.max(last, path.figure(known -> known.prevalenceAt(0)));
    Structure structure = solution.scenario().structure();
    List<String> ends =
        structure.states().stream()
            .filter(state -> !state.isInfected())
            .limit(MOST_NAMED)
            .map(state -> Format.percent(path.level(state, horizon())) + " in " + state.name())
            .toList();
    return (peaks
            ? "prevalence peaks at "
                + Format.percent(peak.value())
                + " after "
                + Format.number(peak.argument(), 3)
                + " "
                + Format.units(solution.scenario().timeUnit())
                + "; "
            : "")
        + "after "
        + solution.scenario().span()
        + ", "
        + Format.percent(last)
        + " are infected, with "
        + Format.list(ends);
  }

  private String choices(Choice choice, List<NamedPath> paths) {
    return (solution.scenario().population().compartments().kinds() > 1
            ? "On average, the choice "
            : "The choice ")
        + choice.name()
        + " "
        + range(choice, paths.get(0))
        + " in the mean field, and "
        + range(choice, paths.get(1))
        + " under the planner.";
  }

  private String range(Choice choice, NamedPath path) {
    double margin =
        solution.economyAt(0).atStart().kinds().stream()
                .map(kind -> kind.choices()[choice.index()])
                .mapToDouble(bounds -> bounds.max() - bounds.min())
                .max()
                .orElseThrow()
            / 20;
    NamedPath.Range range = path.range(choice, horizon());
    String lowest = Format.asSharpAs(range.min(), margin);
    String highest = Format.asSharpAs(range.max(), margin);
    return path.path().isEmpty()
        ? "is unknown"
        : Double.isNaN(range.min())
            ? "is made by nobody"
            : lowest.equals(highest)
                ? "stays at " + lowest
                : "moves between " + lowest + " and " + highest;
  }

  private String searches() {
    String first =
        solution.scenario().environment().firstSurprise().isEmpty()
            ? ""
            : " before the first surprise";
    int optima = solution.optimum().steps().get(0).found().size();
    long equilibria =
        solution.equilibrium().steps().get(0).found().stream()
            .filter(found -> found.exploitability().certified())
            .count();
    String policy = solution.scenario().hasPolicy() ? " without the policy" : "";
    String agents =
        solution.scenario().expectations() == Expectations.STATIC
            ? ""
            : equilibria == 0
                ? "No path" + policy + first + " could be certified as an equilibrium. "
                : equilibria == 1
                    ? "One equilibrium was found"
                        + policy
                        + first
                        + ", and a separate best reply confirms it. "
                    : equilibria
                        + " equilibria were found"
                        + policy
                        + first
                        + ", and a separate best reply confirms each. ";
    return agents
        + (optima == 0
            ? "The planner's search found no path."
            : "The planner's path is the best that a search from several starts found"
                + (optima > 1 ? ", among " + optima + " local optima" + first : "")
                + "; that is no proof that none is better.");
  }
}

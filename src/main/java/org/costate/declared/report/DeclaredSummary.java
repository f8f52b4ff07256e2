package org.costate.declared.report;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.costate.core.experiment.Result;
import org.costate.core.model.Choice;
import org.costate.core.model.Expectations;
import org.costate.core.model.State;
import org.costate.core.model.Structure;
import org.costate.core.model.Trajectory;
import org.costate.core.report.PolicyEffect;
import org.costate.core.report.Summary;
import org.costate.core.report.SummaryFields;
import org.costate.core.scenario.Scenario;
import org.costate.declared.solution.DeclaredSolution;
import org.costate.declared.solver.Search;
import org.costate.numerics.Maximum;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** A declared model's part of {@code summary.json}. */
record DeclaredSummary(DeclaredSolution solution, Result result) {
  void addTo(ObjectNode root) {
    root.put("reproductionNumber", solution.reproductionNumber());
    NamedPath.all(solution).forEach(path -> withStrata(root.withObjectProperty(path.key()), path));
    NamedPath.planners(solution)
        .forEach(
            path ->
                withStrata(
                    totals(root.withObjectProperty("planner").putObject(path.key()), path), path));
    root.withObjectProperty("planner")
        .put("treatsAllAlike", solution.optimum() != solution.targeted());
    root.withObjectProperty("meanField").put("welfareError", solution.meanFieldError());
    new PolicyEffect(solution, solution::outlayTo).addTo(root.putObject("policy"));
    root.withObjectProperty("planner").put("welfareError", solution.optimum().error());
    ArrayNode candidates = root.withObjectProperty("planner").putArray("candidates");
    solution
        .optimum()
        .steps()
        .get(0)
        .found()
        .forEach(found -> candidate(candidates.addObject(), found));
    ArrayNode equilibria = root.putObject("equilibria").putArray("paths");
    for (Search.Candidate found :
        solution.scenario().expectations() == Expectations.STATIC
            ? List.<Search.Candidate>of()
            : solution.equilibrium().steps().get(0).found()) {
      SummaryFields.exploitability(
          candidate(equilibria.addObject(), found), found.exploitability());
    }
    result
        .simulation()
        .ifPresent(
            ensemble -> {
              ObjectNode states = root.withObjectProperty("simulation").putObject("states");
              for (State state : solution.scenario().structure().states()) {
                ObjectNode node = states.putObject(state.name());
                SummaryFields.estimate(node, "final", ensemble.finalShare(state));
                SummaryFields.estimate(node, "peak", ensemble.peak(state));
              }
            });
  }

  private ObjectNode candidate(ObjectNode node, Search.Candidate found) {
    double until = solution.unsurprisedUntil();
    return node.put("welfare", found.path().welfare())
        .put("converged", found.converged())
        .put("peakPrevalence", found.path().peak(until).value())
        .put("finalPrevalence", found.path().prevalenceAt(until));
  }

  private ObjectNode totals(ObjectNode node, NamedPath path) {
    Scenario scenario = solution.scenario();
    Summary.path(
        node,
        path.path()
            .map(Trajectory.class::cast)
            .orElseGet(() -> Trajectory.unknown(scenario.structure())),
        scenario);
    return node;
  }

  private void withStrata(ObjectNode node, NamedPath path) {
    path(node, path);
    Optional<StrategyResults> strategies =
        StrategyResults.of(solution).filter(any -> path.key().equals("meanField"));
    BiConsumer<ObjectNode, NamedPath> figures = (entry, part) -> path(totals(entry, part), part);
    strategies.ifPresent(all -> all.addTo(node, any -> true, figures));
    for (Stratum stratum : Stratum.all(solution.scenario())) {
      ObjectNode entry = stratum.entryIn(node);
      figures.accept(entry, path.among(stratum.kinds()));
      strategies.ifPresent(all -> all.addTo(entry, stratum.kinds(), figures));
    }
  }

  private void path(ObjectNode node, NamedPath path) {
    Structure structure = solution.scenario().structure();
    double horizon = solution.scenario().simulation().horizon();
    double[] sources = path.sources(structure);
    ObjectNode states = node.putObject("states");
    for (State state : structure.states()) {
      Maximum peak = path.peak(state::levelIn, horizon);
      states
          .putObject(state.name())
          .put("peak", peak.value())
          .put("peakTime", Double.isNaN(peak.value()) ? Double.NaN : peak.argument())
          .put("lowest", path.lowest(state, horizon))
          .put("final", path.level(state, horizon))
          .put("welfare", sources[state.index()]);
    }
    ObjectNode choices = node.putObject("choices");
    for (Choice choice : structure.choices()) {
      NamedPath.Range range = path.range(choice, horizon);
      choices
          .putObject(choice.name())
          .put("start", path.level(choice, 0))
          .put("min", range.min())
          .put("max", range.max());
    }
    ArrayNode transitions = node.putArray("transitions");
    structure
        .transitions()
        .forEach(
            move ->
                transitions
                    .addObject()
                    .put("welfare", sources[structure.states().size() + move.index()]));
    node.put("terminalWelfare", sources[sources.length - 1]);
  }
}

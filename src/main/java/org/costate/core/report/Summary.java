package org.costate.core.report;

import java.util.List;
import java.util.Optional;
import org.costate.core.experiment.Ensemble;
import org.costate.core.experiment.Fate;
import org.costate.core.experiment.GapClosed;
import org.costate.core.experiment.Result;
import org.costate.core.model.Trajectory;
import org.costate.core.scenario.Model;
import org.costate.core.scenario.Scenario;
import org.costate.files.Version;
import org.costate.input.Names;
import org.costate.numerics.Maximum;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Builds {@code summary.json}. Its field names are a promise to users' scripts. */
public final class Summary {
  private static final int FORMAT_VERSION = 1;

  private Summary() {}

  public static ObjectNode of(Result result) {
    ObjectNode root = brief(result);
    result.presentation().detail(root);
    result
        .solution()
        .plain()
        .ifPresent(
            plain ->
                root.set(
                    "plain",
                    of(new Result(plain, Optional.empty()))
                        .without(List.of("formatVersion", "version", "name", "model"))));
    return root;
  }

  /** Without the comparative statics and the plain economy. */
  public static ObjectNode brief(Result result) {
    Scenario scenario = result.scenario();

    ObjectNode root = JsonNodeFactory.instance.objectNode();
    root.put("formatVersion", FORMAT_VERSION)
        .put("version", Version.NUMBER)
        .put("commit", Version.COMMIT);
    root.put("name", scenario.name()).put("model", scenario.model().name());
    result.warnings().forEach(root.putArray("warnings")::add);
    scenario
        .environment()
        .listed()
        .ifPresent(
            network ->
                root.putObject("network")
                    .put("nodes", network.names().size())
                    .put("ties", network.ties()));
    path(root.putObject("meanField"), result.solution().meanField(), scenario);
    path(root.putObject("planner"), result.solution().planner(), scenario);
    path(root.putObject("classical"), result.solution().classical(), scenario);
    double gap =
        root.path("planner").path("welfare").doubleValue()
            - root.path("meanField").path("welfare").doubleValue();
    root.withObjectProperty("meanField").put("welfareGap", gap);
    SummaryFields.exploitability(
        root.withObjectProperty("meanField"), result.solution().exploitability());
    result
        .simulation()
        .ifPresent(ensemble -> simulation(root.putObject("simulation"), result, ensemble));
    result.presentation().summarize(root);
    return root;
  }

  /** The fields that every benchmark has. */
  public static void path(ObjectNode node, Trajectory path, Scenario scenario) {
    double horizon = scenario.simulation().horizon();
    node.put("welfare", path.welfare()).put("welfareToHorizon", path.welfareTo(horizon));
    node.put("longRunPrevalence", path.longRunPrevalence())
        .put("finalPrevalence", path.prevalenceAt(horizon));
    if (scenario.hasLastingImmunity()) {
      node.put("finalSusceptible", path.finalSusceptible()).put("finalSize", path.finalSize());
    }
    if (scenario.economy().hasImmunity()) {
      Maximum peak = path.peak(Double.POSITIVE_INFINITY);
      node.put("peakPrevalence", peak.value()).put("peakTime", peak.argument());
    }
  }

  private static void simulation(ObjectNode node, Result result, Ensemble ensemble) {
    double optimum =
        result.solution().planner().welfareTo(result.scenario().simulation().horizon());
    node.put("replications", ensemble.replications()).put("transitions", ensemble.transitions());
    SummaryFields.estimate(node, "finalPrevalence", ensemble.finalPrevalence());
    SummaryFields.estimate(node, "welfare", ensemble.welfare());
    SummaryFields.estimate(node, "welfareGap", ensemble.welfare().subtractedFrom(optimum));
    SummaryFields.estimate(node, "peakPrevalence", ensemble.peakPrevalence());
    SummaryFields.estimate(node, "infectionsPerHead", ensemble.infectionsPerHead());
    SummaryFields.estimate(node, "extinctionProbability", ensemble.extinctionProbability());
    SummaryFields.estimate(node, "extinctionTime", ensemble.extinctionTime())
        .put("q05", ensemble.extinctionTimeQuantile(0.05))
        .put("median", ensemble.extinctionTimeQuantile(0.5))
        .put("q95", ensemble.extinctionTimeQuantile(0.95));
    SummaryFields.estimate(node, "distanceFromMeanField", ensemble.distance());
    SummaryFields.estimate(node, "largestDistanceFromMeanField", ensemble.largestDistance());
    if (result.scenario().hasPolicy()) {
      SummaryFields.estimate(node, "outlay", ensemble.outlay());
      SummaryFields.estimate(node, "policyGain", ensemble.policyGain());
      GapClosed closed = GapClosed.of(result.solution(), ensemble);
      SummaryFields.estimate(node, "gapClosed", closed.share());
      node.put(
          "gapClosedAgainst",
          closed.against() == GapClosed.Against.NOBODY ? null : Names.of(closed.against()));
    }
    node.put("split", ensemble.isSplit());
    ArrayNode outcomes = node.putArray("outcomes");
    for (Ensemble.Outcome outcome : ensemble.outcomes()) {
      ObjectNode entry =
          outcomes
              .addObject()
              .put("fate", Names.of(outcome.fate()))
              .put("replications", outcome.count());
      SummaryFields.estimate(entry, "share", outcome.share());
      entry.put("finalPrevalence", outcome.finalPrevalence());
      if (result.scenario().model().has(Model.Feature.OUTBREAKS)) {
        SummaryFields.estimate(entry, "finalSize", outcome.finalSize());
      }
    }
    ArrayNode modes = node.putArray("modes");
    ensemble
        .modes()
        .forEach(
            mode ->
                SummaryFields.estimate(
                    modes.addObject().put("level", mode.level()), "share", mode.share()));
    if (result.scenario().hasLastingImmunity()) {

      SummaryFields.estimate(node, "finalSize", ensemble.finalSize());
      SummaryFields.estimate(
          node,
          "finalSusceptible",
          ensemble.finalShare(result.scenario().structure().states().get(0)));
    }
    if (result.scenario().model().has(Model.Feature.OUTBREAKS)) {
      SummaryFields.estimate(node, "majorOutbreakProbability", ensemble.share(Fate.MAJOR_OUTBREAK));
    }
  }
}

package org.costate.report;

import org.costate.scenario.Model;
import org.costate.scenario.Names;
import org.costate.scenario.Scenario;
import org.costate.study.Ensemble;
import org.costate.study.Estimate;
import org.costate.study.Fate;
import org.costate.study.GapClosed;
import org.costate.study.Result;
import org.costate.theory.Course;
import org.costate.theory.Exploitability;
import org.costate.theory.Maximum;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Builds {@code summary.json}. Its field names are a promise to users' scripts. */
public final class Summary {
  private static final int FORMAT_VERSION = 1;

  private Summary() {}

  public static ObjectNode of(Result result) {
    ObjectNode root = brief(result);
    Presentation.of(result).detail(root);
    return root;
  }

  /** Without the comparative statics. */
  public static ObjectNode brief(Result result) {
    Scenario scenario = result.scenario();

    ObjectNode root = JsonNodeFactory.instance.objectNode();
    root.put("formatVersion", FORMAT_VERSION).put("version", Version.NUMBER);
    root.put("name", scenario.name()).put("model", Names.of(scenario.model()));
    result.warnings().forEach(root.putArray("warnings")::add);
    course(root.putObject("meanField"), result.solution().meanField(), scenario);
    course(root.putObject("planner"), result.solution().planner(), scenario);
    course(root.putObject("classical"), result.solution().classical(), scenario);
    double gap =
        root.path("planner").path("welfare").doubleValue()
            - root.path("meanField").path("welfare").doubleValue();
    root.withObjectProperty("meanField").put("welfareGap", gap);
    exploitability(root.withObjectProperty("meanField"), result.solution().exploitability());
    result
        .simulation()
        .ifPresent(ensemble -> simulation(root.putObject("simulation"), result, ensemble));
    Presentation.of(result).summarize(root);
    return root;
  }

  private static void course(ObjectNode node, Course course, Scenario scenario) {
    double horizon = scenario.simulation().horizon();
    node.put("welfare", course.welfare()).put("welfareToHorizon", course.welfareTo(horizon));
    node.put("longRunPrevalence", course.longRunPrevalence())
        .put("finalPrevalence", course.prevalenceAt(horizon));
    if (scenario.hasLastingImmunity()) {
      node.put("finalSusceptible", course.finalSusceptible()).put("finalSize", course.finalSize());
    }
    if (scenario.economy().hasImmunity()) {
      Maximum peak = course.peak(Double.POSITIVE_INFINITY);
      node.put("peakPrevalence", peak.value()).put("peakTime", peak.argument());
    }
  }

  private static void simulation(ObjectNode node, Result result, Ensemble ensemble) {
    double optimum =
        result.solution().planner().welfareTo(result.scenario().simulation().horizon());
    node.put("replications", ensemble.replications()).put("transitions", ensemble.transitions());
    estimate(node, "finalPrevalence", ensemble.finalPrevalence());
    estimate(node, "welfare", ensemble.welfare());
    estimate(node, "welfareGap", ensemble.welfare().subtractedFrom(optimum));
    estimate(node, "peakPrevalence", ensemble.peakPrevalence());
    estimate(node, "infectionsPerHead", ensemble.infectionsPerHead());
    estimate(node, "extinctionProbability", ensemble.extinctionProbability());
    estimate(node, "extinctionTime", ensemble.extinctionTime())
        .put("q05", ensemble.extinctionTimeQuantile(0.05))
        .put("median", ensemble.extinctionTimeQuantile(0.5))
        .put("q95", ensemble.extinctionTimeQuantile(0.95));
    estimate(node, "distanceFromMeanField", ensemble.distance());
    estimate(node, "largestDistanceFromMeanField", ensemble.largestDistance());
    if (result.scenario().hasPolicy()) {
      estimate(node, "outlay", ensemble.outlay());
      estimate(node, "policyGain", ensemble.policyGain());
      GapClosed closed = GapClosed.of(result.solution(), ensemble);
      estimate(node, "gapClosed", closed.share());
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
      estimate(entry, "share", outcome.share());
      entry.put("finalPrevalence", outcome.finalPrevalence());
      if (result.scenario().model() == Model.SIR) {
        estimate(entry, "finalSize", outcome.finalSize());
      }
    }
    ArrayNode modes = node.putArray("modes");
    ensemble
        .modes()
        .forEach(
            mode -> estimate(modes.addObject().put("level", mode.level()), "share", mode.share()));
    if (result.scenario().hasLastingImmunity()) {
      Scenario.Population population = result.scenario().population();
      estimate(node, "finalSize", ensemble.finalSize());
      estimate(
          node,
          "finalSusceptible",
          ensemble
              .infectionsPerHead()
              .subtractedFrom((double) population.initialSusceptible() / population.size()));
    }
    if (result.scenario().model() == Model.SIR) {
      estimate(node, "majorOutbreakProbability", ensemble.share(Fate.MAJOR_OUTBREAK));
    }
  }

  public static void exploitability(ObjectNode node, Exploitability found) {
    node.put("exploitability", found.gain())
        .put("relativeExploitability", found.relative())
        .put("certified", found.certified());
  }

  public static ObjectNode estimate(ObjectNode parent, String name, Estimate estimate) {
    return parent
        .putObject(name)
        .put("mean", estimate.mean())
        .put("standardError", estimate.standardError())
        .put("lower95", estimate.lower())
        .put("upper95", estimate.upper());
  }
}

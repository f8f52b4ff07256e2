package org.costate.papers.report;

import java.util.List;
import java.util.Optional;
import org.costate.core.experiment.CohortTally;
import org.costate.core.experiment.Ensemble;
import org.costate.core.experiment.Result;
import org.costate.core.experiment.Solution;
import org.costate.core.report.PolicyEffect;
import org.costate.core.report.SummaryFields;
import org.costate.core.scenario.Era;
import org.costate.core.scenario.Heterogeneity;
import org.costate.input.Names;
import org.costate.numerics.Oscillation;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** What events, networks, news and differing agents add to {@code summary.json}. */
record PopulationSummary(
    Solution solution, Result result, List<CohortTally> cohorts, Optional<Oscillation> cycle) {
  void addTo(ObjectNode summary) {
    summary.withObjectProperty("planner").put("treatsAllAlike", true);
    summary.withObjectProperty("meanField").put("assumesMixing", true).putNull("cycle");
    cycle()
        .ifPresent(
            found ->
                summary
                    .withObjectProperty("meanField")
                    .putObject("cycle")
                    .put("period", found.period())
                    .put("amplitude", found.amplitude())
                    .put("meanPrevalence", found.mean())
                    .put("lowestPrevalence", found.lowest())
                    .put("highestPrevalence", found.highest()));
    double without = solution.withoutPolicy().welfare();
    summary
        .putObject("policy")
        .put("type", Names.of(result.scenario().policy().type()))
        .put("welfareWithout", without)
        .put(
            "gapClosed", PolicyEffect.gapClosed(solution, without, solution.meanField().welfare()));
    ArrayNode events = summary.putArray("events");
    for (Era event : result.scenario().environment().events()) {
      events
          .addObject()
          .put("time", event.time())
          .put("meanFieldPrevalence", solution.meanField().prevalenceAt(event.time()))
          .put("plannerPrevalence", solution.planner().prevalenceAt(event.time()));
    }
    result
        .simulation()
        .ifPresent(ensemble -> summarize(summary.withObjectProperty("simulation"), ensemble));
  }

  private void summarize(ObjectNode node, Ensemble ensemble) {
    if (result.scenario().environment().observation().isPublished()) {
      SummaryFields.estimate(node, "cyclePeriod", ensemble.cyclePeriod());
      SummaryFields.estimate(node, "cycleAmplitude", ensemble.cycleAmplitude());
      SummaryFields.estimate(node, "cycleLowest", ensemble.cycleLowest());
      SummaryFields.estimate(node, "cycleHighest", ensemble.cycleHighest());
    }
    ArrayNode groups = node.putArray("groups");
    ArrayNode deciles = node.putArray("deciles");
    for (CohortTally tally : cohorts()) {
      Heterogeneity.Label cohort = tally.cohort().label();
      ObjectNode entry =
          cohort.isGroup()
              ? groups.addObject().put("name", cohort.name())
              : deciles
                  .addObject()
                  .put("key", cohort.by())
                  .put("decile", Integer.parseInt(cohort.name()));
      entry.put("agents", tally.cohort().size());
      SummaryFields.estimate(entry, "finalPrevalence", tally.finalPrevalence());
      SummaryFields.estimate(entry, "welfare", tally.welfare());
      SummaryFields.estimate(entry, "transfers", tally.transfers());
      SummaryFields.estimate(entry, "netGain", tally.netGain());
    }
  }
}

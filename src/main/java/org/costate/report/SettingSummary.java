package org.costate.report;

import java.util.List;
import java.util.Optional;
import org.costate.scenario.Era;
import org.costate.scenario.Names;
import org.costate.simulation.Crowd;
import org.costate.study.CohortTally;
import org.costate.study.Ensemble;
import org.costate.study.Result;
import org.costate.study.SettingSolution;
import org.costate.theory.Swings;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** What events, networks, news and differing agents add to {@code summary.json}. */
record SettingSummary(
    SettingSolution solution, Result result, List<CohortTally> cohorts, Optional<Swings> cycle) {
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
    for (Era event : result.scenario().setting().events()) {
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
    if (result.scenario().setting().observation().isPublished()) {
      Summary.estimate(node, "cyclePeriod", ensemble.cyclePeriod());
      Summary.estimate(node, "cycleAmplitude", ensemble.cycleAmplitude());
      Summary.estimate(node, "cycleLowest", ensemble.cycleLowest());
      Summary.estimate(node, "cycleHighest", ensemble.cycleHighest());
    }
    ArrayNode groups = node.putArray("groups");
    ArrayNode deciles = node.putArray("deciles");
    for (CohortTally tally : cohorts()) {
      Crowd.Cohort cohort = tally.cohort();
      ObjectNode entry =
          cohort.by().equals("group")
              ? groups.addObject().put("name", cohort.name())
              : deciles
                  .addObject()
                  .put("key", cohort.by())
                  .put("decile", Integer.parseInt(cohort.name()));
      entry.put("agents", cohort.size());
      Summary.estimate(entry, "finalPrevalence", tally.finalPrevalence());
      Summary.estimate(entry, "welfare", tally.welfare());
      Summary.estimate(entry, "transfers", tally.transfers());
      Summary.estimate(entry, "netGain", tally.netGain());
    }
  }
}

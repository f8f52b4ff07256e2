package org.costate.core.report;

import org.costate.core.model.Exploitability;
import org.costate.statistics.Estimate;
import tools.jackson.databind.node.ObjectNode;

/** The shapes that recur in {@code summary.json}. */
public final class SummaryFields {
  private SummaryFields() {}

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

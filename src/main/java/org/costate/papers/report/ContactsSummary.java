package org.costate.papers.report;

import org.costate.core.report.PolicyEffect;
import org.costate.core.report.SummaryFields;
import org.costate.input.Names;
import org.costate.papers.contacts.ContactEquilibria;
import org.costate.papers.contacts.ContactPath;
import org.costate.papers.contacts.ForesightPath;
import org.costate.papers.contacts.LocalDynamics;
import org.costate.papers.contacts.LongRun;
import org.costate.papers.contacts.RestPoint;
import org.costate.papers.solution.ContactsSolution;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The contacts economy's part of {@code summary.json}. */
record ContactsSummary(ContactsSolution solution) {
  void addTo(ObjectNode root) {
    course(root.withObjectProperty("meanField"), solution.meanField());
    course(root.withObjectProperty("planner"), solution.planner());
    course(root.withObjectProperty("classical"), solution.classical());
    new PolicyEffect(solution, solution::outlayTo).addTo(root.putObject("policy"));
    ContactEquilibria equilibria = solution.equilibria();
    ObjectNode node = root.putObject("equilibria");
    node.put("demography", Names.of(equilibria.corner().point().economy().demography()));
    node.put("reproductionNumber", equilibria.restPoints().reproductionNumber());
    ArrayNode states = node.putArray("steadyStates");
    equilibria.interior().forEach(found -> steadyState(states.addObject(), found));
    steadyState(node.putObject("maxContactState"), equilibria.corner());
    ArrayNode paths = node.putArray("paths");
    for (ContactEquilibria.Destination found : equilibria.all()) {
      for (ForesightPath transition : found.paths()) {
        ContactPath path = transition.path();
        ObjectNode entry = paths.addObject().put("steadyState", found.name());
        entry
            .put("initialContacts", path.contactsAt(0))
            .put("longRunPrevalence", found.point().shares().infected());
        entry
            .put("welfare", path.welfare())
            .put("susceptibleValue", path.values().susceptible())
            .put("residual", transition.residual());
        SummaryFields.exploitability(entry, path.exploitability());
      }
    }
  }

  private static void course(ObjectNode node, ContactPath path) {
    LongRun end = path.pattern();
    node.put("longRunContacts", path.longRunContacts())
        .put("susceptibleValue", path.values().susceptible());
    node.putObject("longRun")
        .put("kind", Names.of(end.kind()))
        .put("period", end.kind() == LongRun.Kind.CYCLE ? end.period() : null)
        .put("meanPrevalence", end.mean())
        .put("lowestPrevalence", end.lowest())
        .put("highestPrevalence", end.highest())
        .put("lyapunovExponent", end.lyapunovExponent());
  }

  private static void steadyState(ObjectNode node, ContactEquilibria.Destination found) {
    RestPoint point = found.point();
    LocalDynamics dynamics = found.dynamics();
    node.put("name", found.name())
        .put("contacts", point.contacts())
        .put("prevalence", point.shares().infected());
    node.put("immune", point.shares().recovered()).put("risk", point.risk());
    node.put("stability", Names.of(dynamics.stability()))
        .put("bestResponse", Names.of(point.bestResponse()));
    node.put("welfare", point.welfare()).put("susceptibleValue", point.values().susceptible());
    node.put("prevalenceElasticity", dynamics.prevalenceElasticity())
        .put("criticalElasticity", dynamics.criticalElasticity());
    node.put("reached", !found.paths().isEmpty());
    ArrayNode roots = node.putArray("roots");
    dynamics
        .roots()
        .forEach(
            root ->
                roots
                    .addObject()
                    .put("real", root.real())
                    .put("imaginary", root.imaginary())
                    .put("modulus", root.modulus()));
  }
}

package org.costate.declared.report;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.costate.core.scenario.Heterogeneity;
import org.costate.core.scenario.Scenario;
import tools.jackson.databind.node.ObjectNode;

/** A group, or a class by one parameter, with the kinds of agent that are in it. */
record Stratum(Heterogeneity.Label label, IntPredicate kinds, double share) {
  /** There are none where all agents are alike. */
  static List<Stratum> all(Scenario scenario) {
    Heterogeneity heterogeneity = scenario.environment().heterogeneity();
    return heterogeneity.labels().stream()
        .filter(any -> !heterogeneity.equals(Heterogeneity.NONE))
        .map(
            label -> {
              IntPredicate kinds =
                  kind -> heterogeneity.groups().get(kind).labels().contains(label);
              BitSet members = new BitSet();
              IntStream.range(0, heterogeneity.groups().size()).filter(kinds).forEach(members::set);
              return new Stratum(
                  label, members::get, scenario.population().compartments().shareOf(kinds));
            })
        .toList();
  }

  private String section() {
    return label.isGroup() ? "groups" : "classes";
  }

  /** For a table or an axis. */
  String name() {
    return label.isGroup()
        ? label.name()
        : label.by().replace("parameters.", "") + " " + label.name();
  }

  String title() {
    return label.isGroup()
        ? "group \"" + label.name() + "\""
        : "class " + label.name() + " of " + label.by();
  }

  /** Adds an entry for it to its list under {@code parent}. */
  ObjectNode entryIn(ObjectNode parent) {
    ObjectNode entry = parent.withArrayProperty(section()).addObject();
    return (label.isGroup()
            ? entry.put("name", label.name())
            : entry.put("key", label.by()).put("class", Integer.parseInt(label.name())))
        .put("share", share);
  }
}

package org.costate.declared.reader;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.costate.core.model.Compartments;
import org.costate.core.model.State;
import org.costate.core.reader.FirstCases;
import org.costate.core.reader.Keys;
import org.costate.core.scenario.Agents;
import org.costate.core.scenario.Scenario;
import org.costate.declared.model.Declared;
import org.costate.declared.model.Strata;
import org.costate.input.keys.SettingsReader;

/** Reads how a declared model's agents start. */
record StartReader(SettingsReader in, Agents agents) {
  /**
   * First cases that are counted or named come out of the first state, and enter the first infected
   * one.
   */
  Scenario.Population read(Declared economy, double[] shares) {
    Compartments compartments = economy.compartments();
    if (!in.has(Keys.INITIAL_INFECTED)) {
      return new Scenario.Population(agents.size(), compartments, shares, new int[0]);
    }
    FirstCases cases = FirstCases.read(in, agents);
    List<String> groups = agents.groups();
    List<String> kinds = economy.strata().kinds().stream().map(Strata.Kind::name).toList();
    if (economy.split().prevalence(shares) > 0) {
      in.refuse(
          Keys.INITIAL_INFECTED,
          "the initial shares have infected agents too. Keep one of the two.");
    } else if (cases.named().length > 0
        && kinds.size() > 1
        && (groups.isEmpty() || !kinds.containsAll(Set.copyOf(groups)))) {
      in.refuse(
          Keys.INITIAL_INFECTED,
          "agents are dealt to groups and classes at random, so the first cases cannot be named. Give a count, or each node's group in network.nodes.");
    }
    State first =
        economy.structure().states().stream()
            .filter(State::isInfected)
            .findFirst()
            .orElse(economy.structure().states().get(0));
    for (int kind = 0; kind < kinds.size(); kind++) {
      String name = kinds.get(kind);
      double own =
          cases.named().length == 0 || groups.isEmpty()
              ? cases.count() * compartments.share(kind)
              : (double)
                  IntStream.of(cases.named())
                      .filter(agent -> groups.get(agent).equals(name))
                      .count();
      int entry = compartments.entry(kind, first);
      shares[entry] = own / agents.size();
      if (shares[entry] > shares[compartments.susceptibleLike(entry)] + 1e-12
          && in.faultCount() == 0) {
        in.refuse(
            Keys.INITIAL_INFECTED,
            "there are more first cases than agents who start in "
                + economy.structure().states().get(0).name()
                + ". Use fewer.");
      }
    }
    return new Scenario.Population(agents.size(), compartments, shares, cases.named());
  }
}

package org.costate.core.reader;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.costate.core.model.Compartments;
import org.costate.core.model.Economy;
import org.costate.core.model.State;
import org.costate.core.scenario.Model;
import org.costate.core.scenario.Network;
import org.costate.core.scenario.Scenario;
import org.costate.declared.model.Declared;
import org.costate.declared.model.Strata;
import org.costate.input.Node;
import org.costate.input.Row;
import org.costate.input.Spelling;
import org.costate.input.keys.Numbers;
import org.costate.input.keys.SettingsReader;

/** Reads how the agents start. */
public record PopulationReader(SettingsReader in, NetworkReader.Agents agents) {
  public static final String NO_IMMUNITY =
      "there is no immunity. Set disease.immunity to observed or unobserved, or remove this key.";

  /** The first cases: how many, and the agents that they are if those are named. */
  private record Cases(int count, int[] named) {}

  private Cases cases() {
    Node written = in.get(Keys.INITIAL_INFECTED);
    if (!(written instanceof Node.Items list)) {
      return new Cases(
          in.value(Keys.INITIAL_INFECTED.path(), new Numbers.Whole(0, agents.size()), written)
              .intValue(),
          new int[0]);
    }
    List<String> names = agents.listed().map(Network.Listed::names).orElse(List.of());
    if (names.isEmpty() && !in.has(Keys.NETWORK_PATH)) {
      in.refuse(
          Keys.INITIAL_INFECTED,
          "only the nodes of a network file have names. Give a count instead.");
    }
    Map<String, Integer> wanted = new LinkedHashMap<>();
    for (Node item : list.items()) {
      if (wanted.put(item instanceof Node.Scalar name ? name.text().strip() : item.describe(), -1)
          != null) {
        in.refuse(
            item, Keys.INITIAL_INFECTED.path(), item.describe() + " is given twice. Keep one.");
      }
    }
    IntStream.range(0, names.size()).forEach(agent -> wanted.replace(names.get(agent), agent));
    wanted.forEach(
        (name, agent) -> {
          if (agent < 0 && !names.isEmpty()) {
            in.refuse(
                written,
                Keys.INITIAL_INFECTED.path(),
                Spelling.quote(name)
                    + " is no node. The nodes are called "
                    + new Row(0, names.subList(0, Math.min(21, names.size()))).listed()
                    + ".");
          }
        });
    int[] named =
        wanted.values().stream()
            .mapToInt(Integer::intValue)
            .filter(agent -> agent >= 0)
            .sorted()
            .toArray();
    return new Cases(named.length, named);
  }

  public Scenario.Population builtIn(Model model, Economy economy) {
    boolean counted = in.has(Keys.INITIAL_INFECTED);
    Cases cases = counted ? cases() : new Cases(0, new int[0]);
    if (counted && in.has(Keys.INITIAL_PREVALENCE)) {
      in.refuse(
          Keys.INITIAL_PREVALENCE,
          "population.initialInfected says this too. Keep one of the two; --set removes a key that it sets to null.");
    }
    double prevalence =
        counted ? (double) cases.count / agents.size() : in.get(Keys.INITIAL_PREVALENCE);
    double immune = model.has(Model.Feature.IMMUNITY) ? in.get(Keys.INITIAL_IMMUNE, 0.0) : 0;
    if (immune > 0 && !economy.hasImmunity()) {
      in.refuse(Keys.INITIAL_IMMUNE, NO_IMMUNITY);
    }
    if (immune + prevalence > 1 + 1e-15 && in.isSound(Keys.INITIAL_PREVALENCE)) {
      in.refuse(
          Keys.INITIAL_IMMUNE,
          "must be at most the share that is not infected, 1 - population.initialPrevalence.");
    }
    return new Scenario.Population(
        agents.size(),
        economy.compartments(),
        Arrays.copyOf(new double[] {0, prevalence, immune}, economy.structure().states().size()),
        cases.named);
  }

  /**
   * First cases that are counted or named come out of the first state, and enter the first infected
   * one.
   */
  public Scenario.Population declared(Declared economy, double[] shares) {
    Compartments compartments = economy.compartments();
    if (!in.has(Keys.INITIAL_INFECTED)) {
      return new Scenario.Population(agents.size(), compartments, shares, new int[0]);
    }
    Cases cases = cases();
    List<String> groups = agents.listed().map(Network.Listed::groups).orElse(List.of());
    List<String> kinds = economy.strata().kinds().stream().map(Strata.Kind::name).toList();
    if (economy.split().prevalence(shares) > 0) {
      in.refuse(
          Keys.INITIAL_INFECTED,
          "the initial shares have infected agents too. Keep one of the two.");
    } else if (cases.named.length > 0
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
          cases.named.length == 0 || groups.isEmpty()
              ? cases.count * compartments.share(kind)
              : (double)
                  IntStream.of(cases.named).filter(agent -> groups.get(agent).equals(name)).count();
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
    return new Scenario.Population(agents.size(), compartments, shares, cases.named);
  }
}

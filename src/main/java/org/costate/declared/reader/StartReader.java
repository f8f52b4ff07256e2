package org.costate.declared.reader;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.costate.core.model.Compartments;
import org.costate.core.model.State;
import org.costate.core.model.Structure;
import org.costate.core.model.Transition;
import org.costate.core.reader.FirstCases;
import org.costate.core.reader.Keys;
import org.costate.core.scenario.Agents;
import org.costate.core.scenario.Scenario;
import org.costate.declared.model.Bounds;
import org.costate.declared.model.Declared;
import org.costate.declared.model.DeclaredFlows;
import org.costate.declared.model.InitialShares;
import org.costate.declared.model.Proportions;
import org.costate.declared.model.Strata;
import org.costate.files.Format;
import org.costate.input.keys.SettingsReader;

/** Reads how a declared model's agents start. */
record StartReader(SettingsReader in, Agents agents) {
  /** The states that an infection leads to or, in a model with none, all infected ones. */
  static List<State> entries(Structure structure) {
    List<State> entered =
        structure.transitions().stream()
            .filter(Transition::isInfection)
            .map(Transition::to)
            .toList();
    return entered.isEmpty()
        ? structure.states().stream().filter(State::isInfected).toList()
        : entered;
  }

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
    for (int kind = 0; kind < kinds.size() && in.faultCount() == 0; kind++) {
      String name = kinds.get(kind);
      double own =
          cases.named().length == 0 || groups.isEmpty()
              ? cases.count() * compartments.share(kind)
              : (double)
                  IntStream.of(cases.named())
                      .filter(agent -> groups.get(agent).equals(name))
                      .count();
      infect(economy, kind, own / agents.size(), shares);
    }
    return new Scenario.Population(agents.size(), compartments, shares, cases.named());
  }

  /**
   * First cases that are counted or named come out of the rest if infection leaves it, and
   * otherwise out of the states that it leaves. They divide as new infections from there do.
   */
  private void infect(Declared economy, int kind, double cases, double[] shares) {
    Compartments compartments = economy.compartments();
    List<State> own =
        economy.split().states().stream()
            .filter(part -> compartments.kindOf(part.index()) == kind)
            .toList();
    List<Transition> infections =
        economy.split().transitions().stream()
            .filter(move -> move.isInfection() && compartments.kindOf(move.from().index()) == kind)
            .toList();
    Predicate<State> exposed = part -> infections.stream().anyMatch(move -> move.from() == part);
    int rest = InitialShares.restOf(economy, kind).orElse(-1);
    Map<State, Double> donors =
        Proportions.ofFirst(
            own,
            List.of(
                part -> exposed.test(part) && part.index() == rest ? 1 : 0,
                part -> exposed.test(part) ? shares[part.index()] : 0,
                part -> shares[part.index()]));
    if (cases > donors.keySet().stream().mapToDouble(part -> shares[part.index()]).sum() + 1e-12) {
      in.refuse(
          Keys.INITIAL_INFECTED,
          "there are more first cases than agents who start in "
              + Format.list(
                  donors.keySet().stream()
                      .map(part -> compartments.stateOf(part.index()).name())
                      .toList())
              + ". Use fewer.");
    }
    DeclaredFlows flows = economy.flows(compartments.even(), economy.levels(Bounds::idle, 0), 0);
    BiFunction<State, ToDoubleFunction<Transition>, Double> inflow =
        (part, rate) ->
            infections.stream()
                .filter(move -> move.to() == part)
                .mapToDouble(
                    move -> donors.getOrDefault(move.from(), 0.0) * rate.applyAsDouble(move))
                .sum();
    Map<State, Double> entered =
        Proportions.ofFirst(
            own,
            List.of(
                part -> inflow.apply(part, flows::rate),
                part -> inflow.apply(part, any -> 1),
                part ->
                    entries(economy.structure()).stream()
                            .anyMatch(state -> compartments.entry(kind, state) == part.index())
                        ? 1
                        : 0));
    donors.forEach(
        (part, share) -> shares[part.index()] = Math.max(0, shares[part.index()] - cases * share));
    entered.forEach((part, share) -> shares[part.index()] = cases * share);
  }
}

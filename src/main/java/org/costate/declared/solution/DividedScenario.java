package org.costate.declared.solution;

import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.costate.core.model.Economy;
import org.costate.core.model.Policy;
import org.costate.core.scenario.Era;
import org.costate.core.scenario.Heterogeneity;
import org.costate.core.scenario.Scenario;
import org.costate.declared.model.Declared;
import org.costate.declared.model.Division;
import org.costate.declared.solver.DeclaredPath;

/**
 * A scenario whose agents are dealt among the strategies of a mixed equilibrium. Each strategy is a
 * kind, which counts in the results of its group.
 */
record DividedScenario(Scenario whole, Division division) {

  /** Why its agents cannot be dealt among strategies, if they cannot. */
  static Optional<String> obstacle(Scenario scenario, List<Era> eras) {
    return scenario.saved().isPresent()
        ? Optional.of("a run that is continued")
        : scenario.population().firstCases().length > 0
            ? Optional.of("first cases that are named")
            : scenario.environment().observation().isPublished()
                ? Optional.of("published news")
                : eras.stream().anyMatch(era -> era.policy().type() == Policy.Type.PIGOUVIAN)
                    ? Optional.of("Pigouvian prices later on")
                    : Optional.empty();
  }

  List<Era> eras(List<Era> undivided) {
    return undivided.stream()
        .map(era -> era.with(((Declared) era.economy()).divided(division)))
        .toList();
  }

  Scenario scenario() {
    List<Economy> economies = eras(whole.eras()).stream().map(Era::economy).toList();
    List<Heterogeneity.Group> groups =
        division.strategies().stream()
            .map(
                strategy -> {
                  Heterogeneity.Group group =
                      whole.environment().heterogeneity().groups().get(strategy.kind());
                  return new Heterogeneity.Group(
                      group.name(),
                      group.share() * strategy.share(),
                      group.traits(),
                      group.labels());
                })
            .toList();
    Scenario.Population start = whole.population();
    return whole.with(
        economies,
        new Heterogeneity(groups, List.of()),
        new Scenario.Population(
            start.size(),
            economies.get(0).compartments(),
            division.spread(start.split()),
            start.firstCases()),
        whole.document());
  }

  DeclaredPath pooled(DeclaredPath path) {
    NavigableMap<Double, Declared> economies = new TreeMap<>();
    whole.eras().forEach(era -> economies.put(era.time(), (Declared) era.economy()));
    return path.pooled(
        division, time -> Objects.requireNonNull(economies.floorEntry(time)).getValue());
  }

  /** By divided compartment, the undivided one. */
  int[] compartments() {
    int each = whole.population().compartments().size() / whole.population().compartments().kinds();
    return IntStream.range(0, each * division.strategies().size())
        .map(part -> division.placeInWhole(part, each))
        .toArray();
  }
}

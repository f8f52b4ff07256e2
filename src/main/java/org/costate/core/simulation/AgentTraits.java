package org.costate.core.simulation;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.costate.core.model.Economy;
import org.costate.core.scenario.Environment;
import org.costate.core.scenario.Heterogeneity;
import org.costate.core.scenario.Network;
import org.costate.core.scenario.SavedState;
import org.costate.core.scenario.Scenario;
import org.costate.runtime.Cores;
import org.costate.runtime.Lazy;

/**
 * Who has which traits. Each spread trait is stratified: the N agents have its N evenly spaced
 * quantiles, in a random order. Agents with the same traits are one <em>kind</em>.
 */
public final class AgentTraits {

  private final Heterogeneity heterogeneity;
  private final int size;
  private final long seed;
  private final boolean mixing;

  /** By agent, the name of its group; empty where groups are dealt at random. */
  private final List<String> given;

  private final byte[] group;
  private final int[][] ranks;
  private final double[][] quantiles;
  private final Cohorts cohorts;

  /**
   * With {@code mixing}, ids mean nothing, and follow the first trait: like agents then lie close
   * in memory.
   */
  public AgentTraits(Heterogeneity heterogeneity, int size, long seed, boolean mixing) {
    this(heterogeneity, size, seed, mixing, List.of());
  }

  private AgentTraits(
      Heterogeneity heterogeneity, int size, long seed, boolean mixing, List<String> given) {
    this(
        heterogeneity,
        size,
        seed,
        0,
        mixing,
        given,
        heterogeneity.spreads().stream()
            .map(
                spread ->
                    Cores.shared(IntStream.range(0, size))
                        .mapToDouble(rank -> spread.at((rank + 0.5) / size))
                        .toArray())
            .toArray(double[][]::new));
  }

  /** The same groups and values, dealt to the agents anew for this replication. */
  AgentTraits redrawn(int replication) {
    return new AgentTraits(heterogeneity, size, seed, replication, mixing, given, quantiles);
  }

  private AgentTraits(
      Heterogeneity heterogeneity,
      int size,
      long seed,
      int replication,
      boolean mixing,
      List<String> given,
      double[][] quantiles) {
    this.given = given;
    this.heterogeneity = heterogeneity;
    this.size = size;
    this.seed = seed;
    this.mixing = mixing;
    this.quantiles = quantiles;
    UniformRandomProvider random =
        new Streams(seed, replication, false).open(Streams.Purpose.TRAITS);
    group = new byte[heterogeneity.groups().size() > 1 ? size : 0];
    cohorts = new Cohorts(heterogeneity, size);
    int[] sizes = heterogeneity.sizes(size);
    for (int index = 0, filled = 0;
        index < sizes.length && group.length > 0;
        filled += sizes[index++]) {
      Arrays.fill(group, filled, filled + sizes[index], (byte) index);
    }
    ArraySampler.shuffle(random, group);
    if (!given.isEmpty()) {
      sortIntoGivenGroups();
    }
    ranks = new int[heterogeneity.spreads().size()][];

    for (int index = 0; index < ranks.length; index++) {

      int[] inOrder = IntStream.range(0, size).toArray();
      ranks[index] = mixing && index == 0 ? inOrder : ArraySampler.shuffle(random, inOrder);
    }
  }

  /** The classes within a group keep their random order. */
  private void sortIntoGivenGroups() {
    Map<String, Deque<Byte>> waiting = new HashMap<>();
    for (byte own : group) {
      waiting
          .computeIfAbsent(
              heterogeneity.groups().get(own).labels().get(0).name(), any -> new ArrayDeque<>())
          .add(own);
    }
    for (int agent = 0; agent < group.length; agent++) {
      group[agent] = Objects.requireNonNull(waiting.get(given.get(agent))).remove();
    }
  }

  public static AgentTraits alike(int size) {
    return new AgentTraits(Heterogeneity.NONE, size, 0, true);
  }

  /**
   * Who has which traits in each replication of a scenario. Nothing is dealt before it is asked
   * for.
   */
  public static IntFunction<AgentTraits> of(Scenario scenario) {
    Environment environment = scenario.environment();
    Supplier<AgentTraits> first =
        new Lazy<>(
            () ->
                new AgentTraits(
                    environment.heterogeneity(),
                    scenario.population().size(),
                    scenario.saved().map(SavedState::seed).orElse(scenario.simulation().seed()),
                    environment.network().isEmpty(),
                    environment.listed().map(Network.Listed::groups).orElse(List.of())));
    return asked -> {
      int replication = scenario.saved().map(SavedState::replication).orElse(asked);
      return replication > 0 && environment.redrawsTraits()
          ? first.get().redrawn(replication)
          : first.get();
    };
  }

  /** Whether each agent is a kind of its own, numbered as the agent is. */
  public boolean isIndividual() {
    return ranks.length > 0;
  }

  public int kinds() {
    return isIndividual() ? size : heterogeneity.groups().size();
  }

  public int kindOf(int agent) {
    return isIndividual() ? agent : groupOf(agent);
  }

  public int groupOf(int agent) {
    return group.length == 0 ? 0 : group[agent];
  }

  /** An agent's value of the spread trait with this number. */
  public double trait(int agent, int spread) {
    return quantiles[spread][ranks[spread][agent]];
  }

  public <E extends Economy> E economyOf(int kind, E common) {
    return heterogeneity.economyOf(
        common,
        heterogeneity.groups().get(isIndividual() ? groupOf(kind) : kind),
        spread -> trait(kind, spread));
  }

  public List<Cohorts.Cohort> cohorts() {
    return cohorts.all();
  }

  /** Adds these amounts to each cohort that the kind is in. */
  public void credit(
      CohortTotals totals, int kind, double infected, double payoff, double transfers) {
    totals.add(isIndividual() ? groupOf(kind) : kind, infected, payoff, transfers);
    for (int spread = 0; spread < ranks.length; spread++) {
      totals.add(cohorts.ofRank(spread, ranks[spread][kind]), infected, payoff, transfers);
    }
  }
}

package org.costate.core.scenario;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.costate.core.model.Economy;
import org.costate.core.model.Trait;
import org.hipparchus.distribution.RealDistribution;

/**
 * How agents differ.
 *
 * @param groups at least one, with shares that add up to 1
 * @param spreads the traits of which each agent has a value of its own
 */
public record Heterogeneity(List<Group> groups, List<Spread> spreads) {
  public static final Heterogeneity NONE =
      new Heterogeneity(List.of(new Group("all", 1, Map.of())), List.of());

  /**
   * A part of the population with some traits or parameters of its own.
   *
   * @param labels the cohorts in whose results it counts
   */
  public record Group(String name, double share, Map<Trait, Double> traits, List<Label> labels) {
    public Group(String name, double share, Map<Trait, Double> traits) {
      this(name, share, traits, List.of(new Label(Label.GROUP, name)));
    }
  }

  /** Names a group, or a class of agents by the key in which they differ and its number from 1. */
  public record Label(String by, String name) {
    public static final String GROUP = "group";

    public boolean isGroup() {
      return by.equals(GROUP);
    }
  }

  /** The groups first, and then the classes of each key in their order. */
  public List<Label> labels() {
    return groups.stream()
        .flatMap(group -> group.labels.stream())
        .distinct()
        .sorted(Comparator.comparing(label -> label.isGroup() ? "" : label.by))
        .toList();
  }

  /** The number of agents in each group. The shares are rounded as they add up. */
  public int[] sizes(int agents) {
    return apportion(groups.stream().mapToDouble(Group::share).toArray(), agents);
  }

  static int[] apportion(double[] shares, int agents) {
    int[] sizes = new int[shares.length];
    double share = 0;
    int filled = 0;
    for (int index = 0; index < sizes.length; index++) {
      share += shares[index];
      sizes[index] =
          (index == sizes.length - 1 ? agents : (int) Math.min(agents, Math.round(share * agents)))
              - filled;
      filled += sizes[index];
    }
    return sizes;
  }

  /** The distribution of one trait. */
  public record Spread(Trait trait, RealDistribution distribution) {
    public double at(double quantile) {
      return Math.max(Double.MIN_NORMAL, distribution.inverseCumulativeProbability(quantile));
    }
  }

  /** The economy of an agent in {@code group} with these values of the spread traits. */
  public <E extends Economy> E economyOf(E common, Group group, IntToDoubleFunction values) {
    E own = common;
    for (Map.Entry<Trait, Double> trait : group.traits.entrySet()) {
      own = with(own, trait.getKey(), trait.getValue());
    }
    for (int index = 0; index < spreads.size(); index++) {
      own = with(own, spreads.get(index).trait, values.applyAsDouble(index));
    }
    return own;
  }

  @SuppressWarnings("unchecked") // An economy keeps its class when a trait changes.
  private static <E extends Economy> E with(E economy, Trait trait, double value) {
    return (E) trait.applyTo(economy, value);
  }

  /** Whether every agent has just the {@code common} economy, whatever its group. */
  public boolean isAlike(Economy common) {
    return spreads.isEmpty()
        && groups.stream().allMatch(group -> economyOf(common, group, index -> 0).equals(common));
  }
}

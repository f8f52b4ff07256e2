package org.costate.scenario;

import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.costate.model.Contagion;
import org.costate.model.Economy;
import org.costate.model.Prices;
import org.costate.model.Trait;
import org.hipparchus.distribution.RealDistribution;

/**
 * How agents differ.
 *
 * @param groups at least one, with shares that add up to 1
 * @param spreads the traits of which each agent has a value of its own
 */
public record Variety(List<Group> groups, List<Spread> spreads) {
  public static final Variety NONE = new Variety(List.of(new Group("all", 1, Map.of())), List.of());

  /** A part of the population with some traits of its own. */
  public record Group(String name, double share, Map<Trait, Double> traits) {}

  /** The distribution of one trait. */
  public record Spread(Trait trait, RealDistribution distribution) {
    public double at(double quantile) {
      return Math.max(Double.MIN_NORMAL, distribution.inverseCumulativeProbability(quantile));
    }
  }

  /** The economy of an agent in {@code group} with these values of the spread traits. */
  public Contagion economyOf(Contagion common, Group group, IntToDoubleFunction values) {
    Contagion own = common;
    for (Map.Entry<Trait, Double> trait : group.traits.entrySet()) {
      own = trait.getKey().apply(own, trait.getValue());
    }
    for (int index = 0; index < spreads.size(); index++) {
      own = spreads.get(index).trait.apply(own, values.applyAsDouble(index));
    }
    return own;
  }

  /**
   * The economy with the mean costs. Under a policy that treats all alike, health is independent of
   * traits, so this has the welfare of the whole. Welfare is discounted at the common rate.
   */
  public Economy average(Economy economy) {
    if (equals(NONE) || !(economy instanceof Contagion common)) {
      return economy;
    }
    double[] sums = new double[3];
    for (Group group : groups) {
      Prices own =
          economyOf(common, group, index -> spreads.get(index).distribution.getNumericalMean())
              .costs();
      // As departures from the common value, so that identical groups give exactly that.
      sums[0] += group.share * (own.illness() - common.costs().illness());
      sums[1] += group.share * (own.treatment() - common.costs().treatment());
      sums[2] += group.share * (own.prevention() - common.costs().prevention());
    }
    Prices base = common.costs();
    return common.with(
        new Prices(
            Math.max(0, base.illness() + sums[0]),
            Math.max(0, base.treatment() + sums[1]),
            Math.max(0, base.prevention() + sums[2])),
        common.discountRate());
  }
}

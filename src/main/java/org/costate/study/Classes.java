package org.costate.study;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.costate.model.Economy;
import org.costate.scenario.Variety;
import org.hipparchus.random.SobolSequenceGenerator;

/**
 * The classes of a mean field: each group times the nodes of a quadrature over the spread traits.
 *
 * @param nodes each has a value for every spread trait
 */
record Classes(Variety variety, List<double[]> nodes) {
  /** Sobol points moved to the middle of their cells: for one trait, the midpoint rule. */
  static Classes of(Variety variety, int about) {
    List<Variety.Spread> spreads = variety.spreads();
    if (spreads.isEmpty()) {
      return new Classes(variety, List.<double[]>of(new double[0]));
    }
    int count = Math.max(64, Integer.highestOneBit(about / variety.groups().size()));
    SobolSequenceGenerator sobol = new SobolSequenceGenerator(spreads.size());
    List<double[]> nodes = Stream.generate(sobol::nextVector).limit(count).toList();
    for (int index = 0; index < spreads.size(); index++) {
      int column = index;
      Variety.Spread spread = spreads.get(index);
      nodes.forEach(node -> node[column] = spread.at(node[column] + 0.5 / count));
      // The midpoints miss part of a long tail; the top one takes it up, so that the mean is right.
      double missing =
          count * spread.distribution().getNumericalMean()
              - nodes.stream().mapToDouble(node -> node[column]).sum();
      Collections.max(nodes, Comparator.comparingDouble(node -> node[column]))[column] +=
          Math.max(0, missing);
    }
    return new Classes(variety, nodes);
  }

  double[] weights() {
    return variety.groups().stream()
        .flatMapToDouble(group -> nodes.stream().mapToDouble(node -> group.share() / nodes.size()))
        .toArray();
  }

  <E extends Economy> List<E> economies(Economy common, Class<E> type) {
    return variety.groups().stream()
        .flatMap(
            group ->
                nodes.stream()
                    .map(node -> type.cast(variety.economyOf(common, group, index -> node[index]))))
        .toList();
  }
}

package org.costate.papers.solution;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.core.model.Economy;
import org.costate.core.scenario.Heterogeneity;
import org.costate.runtime.Cores;
import org.hipparchus.random.SobolSequenceGenerator;

/**
 * The classes of a mean field: each group times the nodes of a quadrature over the spread traits.
 *
 * @param nodes for each spread trait, its value at every node
 */
record Classes(Heterogeneity heterogeneity, int count, double[][] nodes) {
  /** Sobol points moved to the middle of their cells: for one trait, the midpoint rule. */
  static Classes of(Heterogeneity heterogeneity, int about) {
    List<Heterogeneity.Spread> spreads = heterogeneity.spreads();
    if (spreads.isEmpty()) {
      return new Classes(heterogeneity, 1, new double[0][]);
    }
    int count = Math.max(64, Integer.highestOneBit(about / heterogeneity.groups().size()));
    SobolSequenceGenerator sobol = new SobolSequenceGenerator(spreads.size());
    List<double[]> points = Stream.generate(sobol::nextVector).limit(count).toList();
    double[][] nodes = new double[spreads.size()][];
    for (int index = 0; index < nodes.length; index++) {
      int column = index;
      Heterogeneity.Spread spread = spreads.get(index);
      double[] values =
          Cores.shared(points.stream())
              .mapToDouble(point -> spread.at(point[column] + 0.5 / count))
              .toArray();
      // The midpoints miss part of a long tail; the top one takes it up, so that the mean is right.
      double missing =
          count * spread.distribution().getNumericalMean() - Arrays.stream(values).sum();
      values[
              IntStream.range(0, count)
                  .reduce((one, other) -> values[other] > values[one] ? other : one)
                  .orElseThrow()] +=
          Math.max(0, missing);
      nodes[index] = values;
    }
    return new Classes(heterogeneity, count, nodes);
  }

  int size() {
    return count * heterogeneity.groups().size();
  }

  double[] weights() {
    return IntStream.range(0, size())
        .mapToDouble(kind -> heterogeneity.groups().get(kind / count).share() / count)
        .toArray();
  }

  /** Each is made when it is asked for, since there can be many classes in each of many eras. */
  <E extends Economy> List<E> economies(E common) {
    return new AbstractList<>() {
      @Override
      public E get(int kind) {
        return heterogeneity.economyOf(
            common, heterogeneity.groups().get(kind / count), index -> nodes[index][kind % count]);
      }

      @Override
      public int size() {
        return Classes.this.size();
      }
    };
  }
}

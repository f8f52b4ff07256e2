package org.costate.declared.model;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.util.MathArrays;

/**
 * An economy's kinds, each divided among its strategies. The list is in the order of the kinds, and
 * numbers the kinds of the divided economy.
 */
public record Division(List<Strategy> strategies) {
  public int kindOf(int strategy) {
    return strategies.get(strategy).kind();
  }

  private int kinds() {
    return kindOf(strategies.size() - 1) + 1;
  }

  /** Whether the kind of this strategy has others too. */
  public boolean isMixed(int strategy) {
    return strategies.stream().filter(other -> other.kind() == kindOf(strategy)).count() > 1;
  }

  /**
   * Where a figure that is listed by strategy, with {@code each} places for each, stands in a list
   * by kind.
   */
  public int placeInWhole(int place, int each) {
    return kindOf(place / each) * each + place % each;
  }

  /** Of figures that are listed by strategy. */
  public double[] sums(double[] figures) {
    int each = figures.length / strategies.size();
    double[] sums = new double[kinds() * each];
    for (int place = 0; place < figures.length; place++) {
      sums[placeInWhole(place, each)] += figures[place];
    }
    return sums;
  }

  /** Where all the weights of a kind are 0, its strategies count by their shares. */
  public double[] means(double[] figures, double[] weights) {
    double[] positive = new double[figures.length];
    Arrays.setAll(
        positive,
        place ->
            weights[place]
                + 1e-280 * strategies.get(place * strategies.size() / figures.length).share());
    return MathArrays.ebeDivide(sums(MathArrays.ebeMultiply(figures, positive)), sums(positive));
  }

  /** Gives each strategy its part of shares that are listed by kind. */
  public double[] spread(double[] shares) {
    int each = shares.length / kinds();
    double[] divided = new double[strategies.size() * each];
    Arrays.setAll(
        divided, place -> strategies.get(place / each).share() * shares[placeInWhole(place, each)]);
    return divided;
  }
}

package org.costate.declared.model;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The kinds of agent in a declared model, and who meets whom.
 *
 * @param contacts by group, how many of each group one of its members meets; empty where each is
 *     met by its share
 */
public record Strata(List<Kind> kinds, double[][] contacts) {
  /**
   * Agents with the same parameters.
   *
   * @param group its row and column of the contacts
   * @param share of the whole population
   */
  public record Kind(String name, int group, double share, Declaration model) {}

  static Strata of(Declaration model) {
    return new Strata(List.of(new Kind("all", 0, 1, model)), new double[0][]);
  }

  double shareOf(int group) {
    return kinds.stream().filter(kind -> kind.group == group).mapToDouble(Kind::share).sum();
  }

  Strata withShares(double[] shares) {
    return new Strata(
        IntStream.range(0, kinds.size())
            .mapToObj(
                place ->
                    new Kind(
                        kinds.get(place).name,
                        kinds.get(place).group,
                        shares[place],
                        kinds.get(place).model))
            .toList(),
        contacts);
  }
}

package org.costate.declared.model;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.costate.input.keys.Fault;

/**
 * The kinds of agent in a declared model, and who meets whom.
 *
 * @param contacts by group, how many of each group one of its members meets; empty where each is
 *     met by its share
 */
public record Strata(List<Kind> kinds, double[][] contacts) {
  /**
   * Agents with the same parameters, which the {@link ParameterSchedule} gives.
   *
   * @param group its row and column of the contacts
   * @param share of the whole population
   */
  public record Kind(String name, int group, double share) {}

  /** A fault that only one kind's parameters cause. */
  public Fault concerning(int kind, Fault fault) {
    return kinds.size() == 1
        ? fault
        : new Fault(
            fault.place(), "for " + kinds.get(kind).name + ", " + fault.key(), fault.problem());
  }

  double shareOf(int group) {
    return kinds.stream().filter(kind -> kind.group == group).mapToDouble(Kind::share).sum();
  }

  /** With a kind for each strategy. */
  Strata divided(List<Strategy> strategies) {
    List<Kind> divided = new ArrayList<>();
    for (Strategy strategy : strategies) {
      Kind whole = kinds.get(strategy.kind());
      divided.add(
          new Kind(
              whole.name + ", strategy " + (divided.size() + 1),
              whole.group,
              whole.share * strategy.share()));
    }
    return new Strata(divided, contacts);
  }

  Strata withShares(double[] shares) {
    return new Strata(
        IntStream.range(0, kinds.size())
            .mapToObj(
                place -> new Kind(kinds.get(place).name, kinds.get(place).group, shares[place]))
            .toList(),
        contacts);
  }
}

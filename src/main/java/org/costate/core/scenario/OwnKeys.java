package org.costate.core.scenario;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.costate.core.model.Trait;

/**
 * The keys of which agents have values of their own, so that an event cannot reach them.
 *
 * @param spread those with a distribution
 */
public record OwnKeys(Set<String> spread, Set<String> setByEveryGroup) {
  public static OwnKeys of(Stream<String> spread, List<List<String>> byGroup) {
    return new OwnKeys(
        spread.collect(Collectors.toSet()),
        byGroup.get(0).stream()
            .filter(key -> byGroup.stream().allMatch(keys -> keys.contains(key)))
            .collect(Collectors.toSet()));
  }

  public static OwnKeys of(Heterogeneity heterogeneity) {
    return of(
        heterogeneity.spreads().stream().map(spread -> spread.trait().key()),
        heterogeneity.groups().stream()
            .map(group -> group.traits().keySet().stream().map(Trait::key).toList())
            .toList());
  }
}

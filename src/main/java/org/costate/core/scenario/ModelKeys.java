package org.costate.core.scenario;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.costate.input.keys.Key;
import org.costate.input.keys.KeyPath;
import org.costate.input.keys.KeySet;

/**
 * The keys that a model adds to the shared ones. They come in runs, each beside a shared key, which
 * fixes their order in the schema and in {@code scenario.json}.
 */
public final class ModelKeys {
  private final Map<String, KeySet> before = new HashMap<>();
  private final Map<String, KeySet> after = new HashMap<>();
  private final Set<String> changeable = new HashSet<>();
  private final Set<String> fixed = new HashSet<>();
  private final Set<String> discounting = new HashSet<>();
  private final Map<Key<Double>, Key<Double>> subsidies = new HashMap<>();

  /** The run that stands before the shared key with this path. */
  public KeySet before(String path) {
    return before.computeIfAbsent(path, any -> new KeySet());
  }

  public KeySet after(String path) {
    return after.computeIfAbsent(path, any -> new KeySet());
  }

  /** An event can set the keys of these sections. */
  public void changeable(String... sections) {
    changeable.addAll(List.of(sections));
  }

  /** No event can set these, although their section is changeable. */
  public void fix(Key<?>... keys) {
    Stream.of(keys).map(Key::path).forEach(fixed::add);
  }

  /** This key discounts welfare, so it too is fixed. */
  public void discounting(Key<?> key) {
    discounting.add(key.path());
    fix(key);
  }

  /** The {@code subsidy} is a cut in the {@code cost}, and so at most that. */
  public void subsidy(Key<Double> subsidy, Key<Double> cost) {
    subsidies.put(subsidy, cost);
  }

  /** By the key of each subsidy, that of its cost. */
  public Map<Key<Double>, Key<Double>> subsidies() {
    return Collections.unmodifiableMap(subsidies);
  }

  /** Whether an event can set a path, by the rules of all these together. */
  public static boolean canChange(List<ModelKeys> all, String path) {
    return all.stream().anyMatch(keys -> keys.changeable.contains(path.replaceFirst("\\..*", "")))
        && all.stream()
            .flatMap(keys -> keys.fixed.stream())
            .noneMatch(key -> KeyPath.isWithin(path, key));
  }

  public boolean isSubsidy(String path) {
    return subsidies.keySet().stream().map(Key::path).anyMatch(path::equals);
  }

  public boolean discounts(String path) {
    return discounting.contains(path);
  }

  /** The {@code shared} keys, with the runs of all these among them. */
  public static KeySet merge(KeySet shared, List<ModelKeys> all) {
    KeySet merged = new KeySet();
    for (Key<?> key : shared.keys()) {
      all.stream()
          .flatMap(keys -> Stream.ofNullable(keys.before.get(key.path())))
          .forEach(merged::addAll);
      merged.add(key);
      all.stream()
          .flatMap(keys -> Stream.ofNullable(keys.after.get(key.path())))
          .forEach(merged::addAll);
    }
    return merged;
  }
}

package org.costate.input.keys;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.costate.input.Location;
import org.costate.input.Node;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * One pass over settings. It collects every fault rather than stopping at the first, and records
 * each value used, defaults included.
 */
public final class SettingsReader {
  private final Settings settings;
  private final List<Fault> faults;

  /** What stands before each key in a fault. */
  private final String prefix;

  private final Map<String, JsonNode> used = new HashMap<>();
  private final Set<String> faulty = new HashSet<>();

  public SettingsReader(Settings settings) {
    this(settings, new ArrayList<>(), "");
  }

  private SettingsReader(Settings settings, List<Fault> faults, String prefix) {
    this.settings = settings;
    this.faults = faults;
    this.prefix = prefix;
    settings
        .faults()
        .forEach(
            fault -> faults.add(new Fault(fault.place(), prefix + fault.key(), fault.problem())));
  }

  public Settings settings() {
    return settings;
  }

  /** A pass over other settings, whose faults count here. */
  public SettingsReader instead(Settings other) {
    return instead(other, "");
  }

  /** The same, where each fault's key comes after {@code before}. */
  public SettingsReader instead(Settings other, String before) {
    return new SettingsReader(other, faults, before);
  }

  /** A pass over an item with keys of its own. */
  public SettingsReader within(KeySet keySet, Node item) {
    return within(keySet, item, "");
  }

  /** The same, where each fault's key begins with {@code path}. */
  public SettingsReader within(KeySet keySet, Node item, String path) {
    return new SettingsReader(
        Settings.of(
            keySet,
            item instanceof Node.Mapping ? item : new Node.Mapping(item.place(), List.of())),
        faults,
        prefix + path);
  }

  /**
   * The value as it was written, for a caller that checks it in its own way. It is recorded so too.
   */
  public Optional<Node> written(Key<?> key) {
    Optional<Node> node = settings.get(key.path());
    node.ifPresent(value -> used.put(key.path(), Nested.SECTION.write(value)));
    return node;
  }

  /** How many faults have been found, here and in the passes that count here. */
  public int faultCount() {
    return faults.size();
  }

  /** Reads a value that stands outside the vocabulary. */
  public <T> T value(String path, Form<T> form, Node node) {
    try {
      return form.read(node);
    } catch (Form.Misfit misfit) {
      faulty.add(path);
      refuse(
          node,
          path,
          ("must be "
                  + form.expectation()
                  + ", not "
                  + node.describe()
                  + ". "
                  + misfit.getMessage())
              .strip());
      return form.placeholder();
    }
  }

  /** Puts another value in the filled-in document than the one that was read. */
  public <T> void record(Key<T> key, T value) {
    used.put(key.path(), key.form().write(value));
  }

  public void refuse(Node node, String path, String problem) {
    faults.add(new Fault(node.place(), prefix + path, problem));
  }

  public void refuse(Fault fault) {
    faults.add(fault);
  }

  /** Where the key, or else the nearest section around it, was written. */
  public Location placeOf(Key<?> key) {
    return settings.placeOf(key.path());
  }

  public boolean has(String section) {
    return settings.has(section);
  }

  public boolean has(Key<?> key) {
    return settings.get(key.path()).isPresent();
  }

  public <T> T get(Key<T> key) {
    if (!has(key)) {
      refuse(key, "missing. Add it: " + key.meaning() + "; " + key.form().expectation() + ".");
    }
    return get(key, key.form().placeholder());
  }

  public <T> T get(Key<T> key, T fallback) {
    T value =
        settings.get(key.path()).map(node -> value(key.path(), key.form(), node)).orElse(fallback);
    record(key, value);
    return value;
  }

  public void refuse(Key<?> key, String problem) {
    if (faulty.add(key.path())) {
      faults.add(new Fault(settings.placeOf(key.path()), prefix + key.path(), problem));
    }
  }

  /** Refuses a file whose format is later than the {@code latest}, which is the default. */
  public void checkVersion(Key<Long> key, long latest) {
    if (get(key, latest) > latest) {
      refuse(key, "this file is from a newer Costate. Update Costate to read it.");
    }
  }

  /** How a fault of this key begins. */
  public String path(Key<?> key) {
    return new Fault(settings.placeOf(key.path()), prefix + key.path(), "").toString();
  }

  /** Whether these keys were read without fault, so that they can be checked against each other. */
  public boolean isSound(Key<?>... keys) {
    return Arrays.stream(keys).noneMatch(key -> faulty.contains(key.path()));
  }

  /** Refuses each key that was given but never read. */
  public void refuseUnread(String problem) {
    refuseUnread("", problem);
  }

  public void refuseUnread(String section, String problem) {
    for (Key<?> key : settings.keySet().keys()) {
      if ((section.isEmpty() || KeyPath.isWithin(key.path(), section))
          && has(key)
          && !used.containsKey(key.path())) {
        refuse(key, problem);
      }
    }
  }

  /** Throws all the faults, if there are any. */
  public void finish() {
    if (!faults.isEmpty()) {
      throw Fault.all(faults);
    }
  }

  /** The values used, nested, in the vocabulary's order. */
  public ObjectNode document() {
    return settings.keySet().nest(key -> Optional.ofNullable(used.get(key.path())));
  }
}

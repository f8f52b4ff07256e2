package org.costate.input.keys;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.costate.input.Location;
import org.costate.input.Node;
import org.costate.input.Spelling;
import org.costate.runtime.InputException;
import tools.jackson.databind.node.ObjectNode;

/** What a file and its overrides say, by properly spelled path, before any value is checked. */
public final class Settings {
  private final KeySet keySet;
  private final Location origin;
  private final Map<String, Node> values;
  private final List<Fault> faults;

  private Settings(KeySet keySet, Location origin, Map<String, Node> values, List<Fault> faults) {
    this.keySet = keySet;
    this.origin = origin;
    this.values = new LinkedHashMap<>(values);
    this.faults = new ArrayList<>(faults);
  }

  public static Settings of(KeySet keySet, Node root) {
    Settings settings = new Settings(keySet, root.place(), Map.of(), List.of());
    if (!(root instanceof Node.Mapping mapping)) {
      throw new InputException(
          root.place()
              + ": expected keys with values, as in \"key\": value, not "
              + root.describe()
              + ".");
    }
    for (Node.Entry entry : mapping.entries()) {
      // Editors find the schema by this key.
      if (!entry.key().equals("$schema")) {
        settings.add(entry.key(), entry.value());
      }
    }
    return settings;
  }

  /** A copy in which {@code value} replaces a key or a whole section; an absent one removes it. */
  public Settings with(String typed, Node value) {
    Settings copy = new Settings(keySet, origin, values, faults);
    Optional<String> known = keySet.find(typed);
    Optional<Key<?>> around = known.isPresent() ? Optional.empty() : keySet.around(typed);
    if (around.isPresent()) {
      copy.replaceWithin(around.get(), typed, value);
    } else {
      known.ifPresent(path -> copy.values.keySet().removeIf(key -> KeyPath.isWithin(key, path)));
      known
          .flatMap(keySet::alternativeTo)
          .filter(any -> !(value instanceof Node.Absent))
          .ifPresent(copy.values::remove);
      copy.add(typed, value);
    }
    return copy;
  }

  /** A copy with those of the assignments whose keys are in this vocabulary. */
  public Settings withOwn(List<Assignment> assignments) {
    Settings changed = this;
    for (Assignment assignment : assignments) {
      changed =
          knows(assignment) ? changed.with(assignment.key(), assignment.entry().value()) : changed;
    }
    return changed;
  }

  /** The assignments that {@link #withOwn} leaves. */
  public List<Node.Entry> others(List<Assignment> assignments) {
    return assignments.stream()
        .filter(assignment -> !knows(assignment))
        .map(Assignment::entry)
        .toList();
  }

  private boolean knows(Assignment assignment) {
    return keySet.find(assignment.key()).isPresent() || keySet.around(assignment.key()).isPresent();
  }

  private void replaceWithin(Key<?> key, String typed, Node value) {
    Node old =
        get(key.path())
            .orElse(
                key.form().placeholder() instanceof Node.Items
                    ? new Node.Items(value.place(), List.of())
                    : new Node.Mapping(value.place(), List.of()));
    String inner = InnerPath.after(key.path(), KeyPath.dotted(typed)).orElseThrow();
    List<String> names =
        old instanceof Node.Mapping section
            ? section.entries().stream().map(Node.Entry::key).toList()
            : List.of();
    if (key.form() == Nested.DECLARED_NAMES && !names.contains(inner)) {
      faults.add(
          new Fault(
              value.place(),
              typed,
              "the scenario declares no such name."
                  + Spelling.suggestion(inner, names)
                  + " Check its spelling and case, or add it to "
                  + key.path()
                  + "."));
      return;
    }
    InnerPath.replace(old, inner, value, key.form() instanceof Nested nested && nested.hasNames())
        .ifPresentOrElse(
            changed -> values.put(key.path(), changed),
            () ->
                faults.add(
                    new Fault(
                        value.place(),
                        typed,
                        key.path()
                            + " has no such part. Check the path; the items of a list count from 0.")));
  }

  /** The values as they were written, without defaults. */
  public ObjectNode written() {
    return keySet.nest(key -> get(key.path()).map(Nested.SECTION::write));
  }

  private void add(String typed, Node value) {
    String path = keySet.find(typed).orElse(null);
    if (path == null) {
      faults.add(new Fault(value.place(), typed, "unknown key. " + keySet.advice(typed)));
      return;
    }
    Node earlier = values.put(path, value);
    if (earlier != null) {
      String problem = "given twice, first at " + earlier.place() + ". Keep one.";
      faults.add(new Fault(value.place(), path, problem));
    } else if (keySet.isSection(path) && value instanceof Node.Mapping section) {
      section.entries().forEach(entry -> add(path + "." + entry.key(), entry.value()));
    } else if (keySet.isSection(path) && !(value instanceof Node.Absent)) {
      String problem = "must be a section with keys of its own, not " + value.describe() + ". ";
      faults.add(new Fault(value.place(), path, problem + keySet.advice(path + ".?")));
    }
  }

  KeySet keySet() {
    return keySet;
  }

  public List<Fault> faults() {
    return faults;
  }

  public Optional<Node> get(String path) {
    return Optional.ofNullable(values.get(path)).filter(node -> !(node instanceof Node.Absent));
  }

  /** Whether the key, or the section or anything in it, is given. */
  public boolean has(String path) {
    return values.keySet().stream()
        .anyMatch(key -> KeyPath.isWithin(key, path) && get(key).isPresent());
  }

  /** Where the path, or else the nearest section around it, was written. */
  Location placeOf(String path) {
    Node node = values.get(path);
    return node != null ? node.place() : path.isEmpty() ? origin : placeOf(KeySet.parent(path));
  }
}

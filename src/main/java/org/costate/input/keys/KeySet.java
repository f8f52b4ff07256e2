package org.costate.input.keys;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.costate.input.Node;
import org.costate.input.Spelling;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The keys that one kind of file, or of list item, can have. */
public final class KeySet {
  private final Map<String, Key<?>> keys = new LinkedHashMap<>();
  private final Map<String, String> spellings = new LinkedHashMap<>();
  private final Map<String, String> alternatives = new HashMap<>();
  private final Map<String, String> hints = new HashMap<>();

  public <T> Key<T> required(String path, Form<T> form, String meaning) {
    return add(new Key<>(path, form, true, meaning));
  }

  public <T> Key<T> optional(String path, Form<T> form, String meaning) {
    return add(new Key<>(path, form, false, meaning));
  }

  /** With their alternatives and hints. */
  public void addAll(KeySet others) {
    others.keys().forEach(this::add);
    alternatives.putAll(others.alternatives);
    hints.putAll(others.hints);
  }

  public <T> Key<T> add(Key<T> key) {
    keys.put(key.path(), key);
    for (String path = key.path(); !path.isEmpty(); path = parent(path)) {
      spellings.put(Spelling.plain(path), path);
    }
    return key;
  }

  /** The two keys say the same in two ways, so a change that sets one removes the other. */
  public void alternatives(Key<?> one, Key<?> other) {
    alternatives.put(one.path(), other.path());
    alternatives.put(other.path(), one.path());
  }

  Optional<String> alternativeTo(String path) {
    return Optional.ofNullable(alternatives.get(path));
  }

  /** What to tell someone who tries one of these names, in any section. */
  public void hint(String advice, String... names) {
    Stream.of(names).forEach(name -> hints.put(Spelling.plain(name), advice));
  }

  public static String parent(String path) {
    return path.substring(0, Math.max(0, path.lastIndexOf('.')));
  }

  static String leaf(String path) {
    return path.substring(path.lastIndexOf('.') + 1);
  }

  public Collection<Key<?>> keys() {
    return keys.values();
  }

  /** The proper spelling of a key or section, if there is one. */
  public Optional<String> find(String typed) {
    return Optional.ofNullable(spellings.get(Spelling.plain(typed)));
  }

  public Optional<Key<?>> key(String typed) {
    return find(typed).map(keys::get);
  }

  /** The list or free section that a path leads into. */
  public Optional<Key<?>> around(String typed) {
    String path = KeyPath.dotted(typed);
    return keys().stream()
        .filter(
            key -> key.form() instanceof Nested && InnerPath.after(key.path(), path).isPresent())
        .findFirst();
  }

  boolean isSection(String path) {
    return !keys.containsKey(path);
  }

  /** The entries of a section by their full paths, properly spelled where they are known. */
  public List<Node.Entry> flatten(Node section) {
    List<Node.Entry> flat = new ArrayList<>();
    for (Node.Entry entry : ((Node.Mapping) section).entries()) {
      String path = find(entry.key()).orElse(entry.key());
      if (find(path).isPresent()
          && (isSection(path) || key(path).orElseThrow().form() == Nested.DECLARED_NAMES)
          && entry.value() instanceof Node.Mapping inner) {
        List<Node.Entry> nested =
            inner.entries().stream()
                .map(child -> new Node.Entry(path + "." + child.key(), child.value()))
                .toList();
        flat.addAll(flatten(new Node.Mapping(inner.place(), nested)));
      } else {
        flat.add(new Node.Entry(path, entry.value()));
      }
    }
    return flat;
  }

  /** The same for all the spellings of one path. */
  public String identity(String typed) {
    String path = KeyPath.dotted(typed);
    return around(path)
        .filter(key -> key.form() instanceof Nested nested && nested.hasNames())
        .map(
            key ->
                Spelling.plain(key.path())
                    + InnerPath.after(key.path(), path)
                        .filter(inner -> !inner.isEmpty())
                        .map("."::concat)
                        .orElse(""))
        .orElse(Spelling.plain(path));
  }

  /** As {@link #flatten}, where a key that comes twice is a fault of {@code in}. */
  public List<Node.Entry> changes(Node section, SettingsReader in) {
    List<Node.Entry> flat = flatten(section);
    Set<String> seen = new HashSet<>();
    flat.stream()
        .filter(entry -> !seen.add(identity(entry.key())))
        .forEach(entry -> in.refuse(entry.value(), entry.key(), "given twice. Keep one."));
    return flat;
  }

  /** The keys that have a value, in sections and in order. */
  ObjectNode nest(Function<Key<?>, Optional<JsonNode>> values) {
    ObjectNode root = Form.JSON.objectNode();
    for (Key<?> key : keys()) {
      values
          .apply(key)
          .ifPresent(
              value ->
                  (key.section().isEmpty() ? root : root.withObjectProperty(key.section()))
                      .set(leaf(key.path()), value));
    }
    return root;
  }

  /** The same document, with its keys in the vocabulary's order. */
  public ObjectNode ordered(JsonNode document) {
    return nest(
        key ->
            Optional.of(document.at("/" + key.path().replace('.', '/')))
                .filter(value -> !value.isMissingNode()));
  }

  /** What to tell someone who typed an unknown key. */
  public String advice(String typed) {
    String section = find(parent(typed)).orElse("");
    String name = leaf(typed);
    if (name.matches("\\d+%?")) {
      return "A comma in a number begins a new key here: write 1000 or 1.5.";
    }
    String hint = hints.get(Spelling.plain(name));
    if (hint != null) {
      return hint;
    }
    List<String> siblings =
        spellings.values().stream().filter(path -> parent(path).equals(section)).toList();
    List<String> all = List.copyOf(spellings.values());
    return all.stream()
        .filter(path -> Spelling.plain(leaf(path)).equals(Spelling.plain(name)))
        .findFirst()
        .or(() -> nearest(name, siblings))
        .or(() -> nearest(name, all))
        .map(path -> "Did you mean \"" + path + "\"?")
        .orElseGet(
            () ->
                "The keys here are "
                    + siblings.stream().map(KeySet::leaf).collect(Collectors.joining(", "))
                    + ".");
  }

  private static Optional<String> nearest(String name, List<String> paths) {
    List<String> names = paths.stream().map(KeySet::leaf).toList();
    return Spelling.nearest(name, names).map(found -> paths.get(names.indexOf(found)));
  }
}

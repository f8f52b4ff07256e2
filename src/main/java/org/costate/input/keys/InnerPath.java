package org.costate.input.keys;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.costate.input.Node;
import org.costate.input.Spelling;

/** Paths into a list or free section, as in {@code events[0].time} or {@code events.0.time}. */
public final class InnerPath {
  private InnerPath() {}

  /**
   * What follows {@code head} in the path: nothing if they are equal, and empty if it is no head.
   */
  public static Optional<String> after(String head, String path) {
    String wanted = Spelling.plain(head);
    for (int end = 0; end <= path.length(); end++) {
      if ((end == path.length() || path.charAt(end) == '.')
          && Spelling.plain(path.substring(0, end)).equals(wanted)) {
        return Optional.of(path.substring(Math.min(path.length(), end + 1)));
      }
    }
    return Optional.empty();
  }

  private static Optional<String> afterName(String name, String path) {
    return KeyPath.isWithin(path, name)
        ? Optional.of(path.substring(Math.min(path.length(), name.length() + 1)))
        : Optional.empty();
  }

  /**
   * A copy with {@code value} at the path, if it leads anywhere. An absent value removes a key.
   * {@code exact} respells nothing.
   */
  static Optional<Node> replace(Node node, String path, Node value, boolean exact) {
    if (path.isEmpty()) {
      return Optional.of(value);
    }
    if (node instanceof Node.Items list) {
      List<Node> items = new ArrayList<>(list.items());
      for (int index = 0; index < items.size(); index++) {
        Node item = items.get(index);
        Optional<Node> changed =
            after(Integer.toString(index), path).flatMap(rest -> replace(item, rest, value, exact));
        if (changed.isPresent()) {
          items.set(index, changed.get());
          return Optional.of(new Node.Items(node.place(), items));
        }
      }
    }
    return node instanceof Node.Mapping section
        ? replaceIn(section, path, value, exact)
        : Optional.empty();
  }

  private static Optional<Node> replaceIn(
      Node.Mapping section, String path, Node value, boolean exact) {
    List<Node.Entry> entries = new ArrayList<>();
    boolean found = false;
    for (Node.Entry entry : section.entries()) {
      Optional<String> rest =
          found
              ? Optional.empty()
              : exact ? afterName(entry.key(), path) : after(KeyPath.dotted(entry.key()), path);
      Optional<Node> changed =
          rest.isEmpty()
              ? Optional.of(entry.value())
              : replace(entry.value(), rest.get(), value, exact);
      if (changed.isEmpty()) {
        return changed;
      }
      found |= rest.isPresent();
      if (rest.isEmpty() || !(changed.get() instanceof Node.Absent)) {
        entries.add(new Node.Entry(entry.key(), changed.get()));
      }
    }
    if (!found && !(value instanceof Node.Absent)) {
      entries.add(new Node.Entry(path, value));
    }
    return Optional.of(new Node.Mapping(section.place(), entries));
  }
}

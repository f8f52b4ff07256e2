package org.costate.input;

import java.util.List;

/** A JSON or YAML value that remembers where it was written. Scalars stay text until read. */
public sealed interface Node {
  Location place();

  record Scalar(Location place, String text) implements Node {}

  record Absent(Location place) implements Node {}

  record Items(Location place, List<Node> items) implements Node {}

  /** Keeps repeated keys, so that they can be reported. */
  record Mapping(Location place, List<Entry> entries) implements Node {}

  record Entry(String key, Node value) {}

  default String describe() {
    if (this instanceof Scalar scalar) {
      return Spelling.quote(scalar.text());
    }
    return this instanceof Items ? "a list" : this instanceof Mapping ? "a section" : "nothing";
  }
}

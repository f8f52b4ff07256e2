package org.costate.scenario;

import java.util.List;

/** A JSON or YAML value that remembers where it was written. Scalars stay text until read. */
sealed interface Node {
  Place place();

  record Scalar(Place place, String text) implements Node {}

  record Absent(Place place) implements Node {}

  record Items(Place place, List<Node> items) implements Node {}

  /** Keeps repeated keys, so that they can be reported. */
  record Mapping(Place place, List<Entry> entries) implements Node {}

  record Entry(String key, Node value) {}

  default String describe() {
    if (this instanceof Scalar scalar) {
      return Spelling.quote(scalar.text());
    }
    return this instanceof Items ? "a list" : this instanceof Mapping ? "a section" : "nothing";
  }
}

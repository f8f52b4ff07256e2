package org.costate.input.keys;

import org.costate.input.Node;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** What a value may look like, and how it is read, written and described in the schema. */
public interface Form<T> {
  JsonNodeFactory JSON = JsonNodeFactory.instance;

  /** Throws {@link Misfit} if the node is not of this form. */
  T read(Node node);

  JsonNode write(T value);

  /** Completes "must be ...". */
  String expectation();

  void describe(ObjectNode schema);

  /** Stands in for a faulty value, so that the rest of the file can still be checked. */
  T placeholder();

  /** A value of the wrong form; the message is a hint for the cure, and may be empty. */
  final class Misfit extends RuntimeException {
    Misfit(String hint) {
      super(hint, null, false, false);
    }
  }

  static String text(Node node) {
    if (node instanceof Node.Scalar scalar) {
      return scalar.text();
    }
    throw new Misfit("");
  }
}

package org.costate.input.keys;

import org.costate.input.Node;
import org.costate.input.Spelling;
import org.costate.input.Syntax;
import org.costate.runtime.InputException;

/**
 * A value for one key, from outside the file.
 *
 * @param source what errors name as its origin, such as an option
 */
public record Assignment(String source, String key, String value) {
  /** Reads {@code key.path=value}, as given to {@code --set}. */
  public static Assignment parse(String text) {
    int equals = text.indexOf('=');
    if (equals < 1) {
      throw new InputException(
          "--set " + Spelling.shorten(text) + ": expected key.path=value, as in treatment.cost=5.");
    }
    return new Assignment("--set", text.substring(0, equals), text.substring(equals + 1));
  }

  public Node.Entry entry() {
    return new Node.Entry(key, Syntax.ofOption(source, value));
  }
}

package org.costate.input.keys;

import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;
import org.costate.input.Location;
import org.costate.input.Node;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.DecimalNode;
import tools.jackson.databind.node.ObjectNode;

/** A list or section whose content has rules of its own, and is kept as it was written. */
public enum Nested implements Form<Node> {
  LIST,
  SECTION,
  /** A section whose keys are the user's own names, and so are never respelled. */
  NAMES,
  /** The same, where a path from outside the file can change an entry but add none. */
  DECLARED_NAMES,
  WORD_OR_SECTION,
  /** A list, or one value such as the path of a file that holds it. */
  WORD_OR_LIST,
  /** A word or a section, or a list of them. */
  ONE_OR_LIST;

  private static final Pattern JSON_NUMBER =
      Pattern.compile("(?!-0$)-?(0|[1-9]\\d{0,17})(\\.\\d{1,30})?([eE][+-]?\\d{1,2})?");

  private boolean isList() {
    return this == LIST || this == WORD_OR_LIST || this == ONE_OR_LIST;
  }

  private boolean takesWord() {
    return this == WORD_OR_SECTION || this == WORD_OR_LIST || this == ONE_OR_LIST;
  }

  boolean hasNames() {
    return this == NAMES || this == DECLARED_NAMES;
  }

  @Override
  public Node read(Node node) {
    if ((isList() ? node instanceof Node.Items : node instanceof Node.Mapping)
        || (takesWord() && node instanceof Node.Scalar)
        || (this == ONE_OR_LIST && node instanceof Node.Mapping)) {
      return node;
    }
    throw new Misfit("");
  }

  @Override
  public JsonNode write(Node value) {
    if (value instanceof Node.Items items) {
      return JSON.arrayNode().addAll(items.items().stream().map(this::write).toList());
    }
    if (value instanceof Node.Mapping mapping) {
      ObjectNode section = JSON.objectNode();
      mapping.entries().forEach(entry -> section.set(entry.key(), write(entry.value())));
      return section;
    }
    if (!(value instanceof Node.Scalar scalar)) {
      return JSON.nullNode();
    }
    String text = scalar.text();
    if (text.equals("true") || text.equals("false")) {
      return JSON.booleanNode(text.equals("true"));
    }
    if (text.matches("0|-?[1-9]\\d{0,17}")) {
      return JSON.numberNode(Long.parseLong(text));
    }
    return JSON_NUMBER.matcher(text).matches()
        ? new DecimalNode(new Numeral(text))
        : JSON.stringNode(text);
  }

  /**
   * A number that is written as it was typed, since it may be a name, as of a group called 1.10.
   */
  private static final class Numeral extends BigDecimal {
    private final String text;

    Numeral(String text) {
      super(text);
      this.text = text;
    }

    @Override
    public String toString() {
      return text;
    }
  }

  @Override
  public String expectation() {
    return (takesWord() ? "one value or " : "")
        + (isList() ? "a list in [brackets]" : "a section with keys of its own");
  }

  @Override
  public void describe(ObjectNode schema) {
    if (this == ONE_OR_LIST) {
      schema.putArray("type").add("string").add("object").add("array");
    } else if (takesWord()) {
      schema.putArray("type").add("string").add("integer").add(isList() ? "array" : "object");
    } else {
      schema.put("type", this == LIST ? "array" : "object");
    }
  }

  @Override
  public Node placeholder() {
    Location nowhere = new Location("", 0);
    return isList() ? new Node.Items(nowhere, List.of()) : new Node.Mapping(nowhere, List.of());
  }
}

package org.costate.input.keys;

import java.util.List;
import java.util.function.Function;
import org.costate.input.Names;
import org.costate.input.Node;
import org.costate.input.Spelling;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Values that are words: free text, yes or no, and one of a few names. */
public final class TextForms {
  public static final Form<Boolean> FLAG = new Flag();

  private TextForms() {}

  public record Text(int longest) implements Form<String> {
    @Override
    public String read(Node node) {
      String text = Form.text(node).strip();
      if (text.length() > longest) {
        throw new Misfit("");
      }
      // Control characters would reach terminals, and XML forbids them.
      return text.replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]+", " ").strip();
    }

    @Override
    public JsonNode write(String value) {
      return JSON.stringNode(value);
    }

    @Override
    public String expectation() {
      return "text of at most " + longest + " characters";
    }

    @Override
    public void describe(ObjectNode schema) {
      schema.put("type", "string").put("maxLength", longest);
    }

    @Override
    public String placeholder() {
      return "";
    }
  }

  private record Flag() implements Form<Boolean> {
    @Override
    public Boolean read(Node node) {
      return switch (Spelling.plain(Form.text(node))) {
        case "true", "yes", "on", "1" -> true;
        case "false", "no", "off", "0" -> false;
        default -> throw new Misfit("");
      };
    }

    @Override
    public JsonNode write(Boolean value) {
      return JSON.booleanNode(value);
    }

    @Override
    public String expectation() {
      return "true or false";
    }

    @Override
    public void describe(ObjectNode schema) {
      schema.put("type", "boolean");
    }

    @Override
    public Boolean placeholder() {
      return false;
    }
  }

  public record Choice<E>(List<E> options, Function<E, String> name) implements Form<E> {
    public static <E extends Enum<E>> Choice<E> of(Class<E> type) {
      return new Choice<>(List.of(type.getEnumConstants()), Names::of);
    }

    public List<String> names() {
      return options.stream().map(name).toList();
    }

    @Override
    public E read(Node node) {
      String text = Form.text(node);
      return options.stream()
          .filter(option -> Spelling.plain(name.apply(option)).equals(Spelling.plain(text)))
          .findFirst()
          .orElseThrow(() -> new Misfit(Spelling.suggestion(text, names()).strip()));
    }

    @Override
    public JsonNode write(E value) {
      return JSON.stringNode(name.apply(value));
    }

    @Override
    public String expectation() {
      return "one of " + String.join(", ", names());
    }

    @Override
    public void describe(ObjectNode schema) {
      names().forEach(schema.putArray("enum")::add);
    }

    @Override
    public E placeholder() {
      return options.get(0);
    }
  }
}

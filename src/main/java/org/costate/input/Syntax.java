package org.costate.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.costate.runtime.InputException;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.TokenStreamFactory;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.dataformat.yaml.YAMLAnchorReplayingFactory;

/** Turns JSON or YAML text into nodes. */
public final class Syntax {
  public static final int MAX_MEGABYTES = 2;
  private static final int MAX_DEPTH = 20;
  private static final int MAX_VALUES = 200_000;
  private static final Pattern LOOKS_LIKE_JSON = Pattern.compile("^\\s*[{/\\[]");

  private final JsonParser parser;
  private final String source;
  private final boolean numbered;
  private int values;

  private Syntax(JsonParser parser, String source, boolean numbered) {
    this.parser = parser;
    this.source = source;
    this.numbered = numbered;
  }

  /** The file's ending decides the language; without a known one, its first character. */
  public static Node ofFile(String source, String text) {
    String name = source.toLowerCase(Locale.ROOT);
    boolean yaml = name.endsWith(".yaml") || name.endsWith(".yml");
    boolean json = name.endsWith(".json") || (!yaml && LOOKS_LIKE_JSON.matcher(text).find());
    return parse(source, text, json, true);
  }

  /** JSON that Costate wrote, whose lines the user has not seen. */
  public static Node ofOwn(String source, String text) {
    return parse(source, text, true, false);
  }

  /**
   * The same as a plain tree, whose strings can be whole files. Throws a {@link JacksonException}.
   */
  public static JsonNode ownTree(String text) {
    var limits = StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build();
    return new JsonMapper(JsonFactory.builder().streamReadConstraints(limits).build())
        .readTree(text);
  }

  /** A value on the command line: text, {@code null}, or a list or section in brackets. */
  public static Node ofOption(String source, String text) {
    Location place = new Location(source, 0);
    if (text.startsWith("[") || text.startsWith("{")) {
      return parse(source, text, false, false);
    }
    return text.equals("null") ? new Node.Absent(place) : new Node.Scalar(place, text);
  }

  private static Node parse(String source, String text, boolean json, boolean numbered) {
    TokenStreamFactory factory = json ? lenientJson() : Yaml.factory();
    try (JsonParser parser = factory.createParser(ObjectReadContext.empty(), text)) {
      if (parser.nextToken() == null) {
        throw new InputException(
            source + ": the file is empty. \"costate examples\" lists files to start from.");
      }
      Syntax syntax = new Syntax(parser, source, numbered);
      Node root = syntax.value(syntax.here(), 0);
      while (parser.nextToken() != null) {
        Location place = syntax.here();
        Node next = syntax.value(place, 0);
        if (!(next instanceof Node.Absent) && !(root instanceof Node.Absent)) {
          throw new InputException(
              place + ": a second document follows the first. Keep one in each file.");
        }
        root = next instanceof Node.Absent ? root : next;
      }
      return root;
    } catch (JacksonException e) {
      int line = e.getLocation() == null ? 0 : e.getLocation().getLineNr();
      String problem = e.getOriginalMessage();
      if (!json && e.getCause() instanceof MarkedYamlEngineException marked) {
        line = marked.getProblemMark().map(mark -> mark.getLine() + 1).orElse(line);
        problem = marked.getProblem();
      }
      throw new InputException(
          "%s: not valid %s: %s. Check the %s on this line and the one before."
              .formatted(
                  new Location(source, numbered ? line : 0),
                  json ? "JSON" : "YAML",
                  String.valueOf(problem)
                      .replaceAll("(?s)\\s*(\\(start marker|\\(from `|\\n).*", ""),
                  json
                      ? "commas, straight quotes and brackets"
                      : "indentation, colons and quotes"));
    }
  }

  private static TokenStreamFactory lenientJson() {
    return JsonFactory.builder()
        .enable(
            JsonReadFeature.ALLOW_JAVA_COMMENTS,
            JsonReadFeature.ALLOW_YAML_COMMENTS,
            JsonReadFeature.ALLOW_TRAILING_COMMA,
            JsonReadFeature.ALLOW_SINGLE_QUOTES,
            JsonReadFeature.ALLOW_UNQUOTED_PROPERTY_NAMES,
            JsonReadFeature.ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS,
            JsonReadFeature.ALLOW_TRAILING_DECIMAL_POINT_FOR_NUMBERS,
            JsonReadFeature.ALLOW_LEADING_PLUS_SIGN_FOR_NUMBERS,
            JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
        .build();
  }

  /** Apart, so that reading JSON loads none of YAML's classes. */
  private static final class Yaml {
    static TokenStreamFactory factory() {
      return new YAMLAnchorReplayingFactory();
    }
  }

  private Location here() {
    return new Location(source, numbered ? parser.currentTokenLocation().getLineNr() : 0);
  }

  private Node value(Location place, int depth) {
    return value("", place, depth);
  }

  private Node value(String key, Location place, int depth) {
    if (depth > MAX_DEPTH || ++values > MAX_VALUES) {
      throw new InputException(
          "%s: more than %d levels of nesting or %d values. Check the brackets and any aliases."
              .formatted(place, MAX_DEPTH, MAX_VALUES));
    }
    JsonToken token = parser.currentToken();
    if (token == JsonToken.START_OBJECT) {
      List<Node.Entry> entries = new ArrayList<>();
      while (parser.nextToken() == JsonToken.PROPERTY_NAME) {
        String name = parser.currentName();
        Location line = here();
        parser.nextToken();
        entries.add(new Node.Entry(name, value(name, line, depth + 1)));
      }
      return new Node.Mapping(place, entries);
    }
    if (token == JsonToken.START_ARRAY) {
      List<Node> items = new ArrayList<>();
      Commas commas = new Commas();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        TokenStreamLocation at = parser.currentTokenLocation();
        Node item = value(here(), depth + 1);
        commas.add(
            item instanceof Node.Scalar scalar ? scalar.text() : "",
            at.getLineNr(),
            at.getColumnNr());
        items.add(item);
      }
      commas
          .ambiguous()
          .ifPresent(
              number -> {
                throw new InputException(
                    place
                        + ": "
                        + (key.isEmpty() ? "" : Spelling.shorten(key) + ": ")
                        + Spelling.quote(number)
                        + " is ambiguous: its comma can mean thousands, decimals or two values. Write a number as 1000 or 1.5, and put a space after each comma between values.");
              });
      return new Node.Items(place, items);
    }
    String text = token == null || token == JsonToken.VALUE_NULL ? null : parser.getString();
    return text == null || text.equals("~") ? new Node.Absent(place) : new Node.Scalar(place, text);
  }
}

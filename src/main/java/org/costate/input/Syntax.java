package org.costate.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.costate.formula.Typography;
import org.costate.runtime.InputException;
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

/** Turns JSON or YAML text into nodes. */
public final class Syntax {
  public static final int MAX_MEGABYTES = 2;
  private static final Pattern LOOKS_LIKE_JSON = Pattern.compile("^\\s*[{/\\[]");

  /** Soft hyphens, spaces of no width, marks of direction, and Markdown's fences around code. */
  private static final Pattern IGNORED =
      Pattern.compile("[\u00AD\u200B\u2060\u202A-\u202C]|(?m)^```\\w*+ *+$");

  /** Spaces beside punctuation or at an end of a line. Others may be part of a file's name. */
  private static final Pattern LAYOUT =
      Pattern.compile("(?m)(?<=^|[-:,{}\\[\\]\"])\\h++|(?<!\\h)\\h++(?=$|[-#:,{}\\[\\]\"])");

  private static final Pattern BULLET = Pattern.compile("(?m)^( *+)[\u2013\u2014\u2212](?=\\h)");

  private final JsonParser parser;
  private final Origin origin;

  private Syntax(JsonParser parser, Origin origin) {
    this.parser = parser;
    this.origin = origin;
  }

  /** The file's ending decides the language; without a known one, its first character. */
  public static Node ofFile(String source, String pasted) {
    String text = plainLayout(pasted);
    String name = source.toLowerCase(Locale.ROOT);
    boolean yaml = name.endsWith(".yaml") || name.endsWith(".yml");
    boolean json = name.endsWith(".json") || (!yaml && LOOKS_LIKE_JSON.matcher(text).find());
    return parse(source, text, json, true);
  }

  /** Web pages and word processors put in no-break spaces, and turn a list's hyphens to dashes. */
  private static String plainLayout(String text) {
    String bare = IGNORED.matcher(text).replaceAll("");
    String spaced = LAYOUT.matcher(bare).replaceAll(run -> Typography.plain(run.group()));
    return BULLET.matcher(spaced).replaceAll("$1-");
  }

  /** JSON that Costate wrote, whose lines the user has not seen. */
  public static Node ofOwn(String source, String text) {
    return parse(source, text, true, false);
  }

  /**
   * The same as a plain tree, whose strings can be whole files. Throws a {@link JacksonException}.
   */
  public static JsonNode ownTree(String text) {
    return new JsonMapper(ownJson()).readTree(text);
  }

  /** The text of one section of valid JSON, in which numbers stay as they were written. */
  public static String ownSection(String text, String name) {
    try (JsonParser parser = ownJson().createParser(ObjectReadContext.empty(), text)) {
      parser.nextToken();
      while (parser.nextToken() == JsonToken.PROPERTY_NAME) {
        boolean wanted =
            parser.nextToken() == JsonToken.START_OBJECT && parser.currentName().equals(name);
        int start = (int) parser.currentTokenLocation().getCharOffset();
        parser.skipChildren();
        if (wanted) {
          return text.substring(start, (int) parser.currentLocation().getCharOffset());
        }
      }
    }
    return "null";
  }

  private static JsonFactory ownJson() {
    var limits = StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build();
    return JsonFactory.builder().streamReadConstraints(limits).build();
  }

  /** A value on the command line: text, {@code null}, or a list or section in brackets. */
  public static Node ofOption(String source, String text) {
    Location place = new Location(source, 0);
    if (text.startsWith("[") || text.startsWith("{")) {
      return parse(source, plainLayout(text), false, false);
    }
    return text.equals("null") ? new Node.Absent(place) : new Node.Scalar(place, text);
  }

  private static Node parse(String source, String text, boolean json, boolean numbered) {
    Origin origin = new Origin(source, numbered);
    List<Node> all = json ? jsonDocuments(origin, text) : YamlDocuments.of(origin, text);
    if (all.isEmpty()) {
      throw new InputException(
          source + ": the file is empty. \"costate examples\" lists files to start from.");
    }
    List<Node> filled = all.stream().filter(node -> !(node instanceof Node.Absent)).toList();
    if (filled.size() > 1) {
      throw new InputException(
          filled.get(1).place() + ": a second document follows the first. Keep one in each file.");
    }
    return filled.isEmpty() ? all.get(0) : filled.get(0);
  }

  private static List<Node> jsonDocuments(Origin origin, String text) {
    try (JsonParser parser = lenientJson().createParser(ObjectReadContext.empty(), text)) {
      Syntax syntax = new Syntax(parser, origin);
      List<Node> documents = new ArrayList<>();
      while (parser.nextToken() != null) {
        documents.add(syntax.value("", syntax.here(), 0));
      }
      return documents;
    } catch (JacksonException e) {
      throw origin.invalid(
          e.getLocation() == null ? 0 : e.getLocation().getLineNr(),
          "JSON",
          String.valueOf(e.getOriginalMessage()),
          "commas, straight quotes and brackets");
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

  private Location here() {
    return origin.at(parser.currentTokenLocation().getLineNr());
  }

  private Node value(String key, Location place, int depth) {
    origin.count(place, depth);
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
        Node item = value("", here(), depth + 1);
        commas.add(item, at.getLineNr(), at.getColumnNr());
        items.add(item);
      }
      commas.check(place, key);
      return new Node.Items(place, items);
    }
    String text = token == null || token == JsonToken.VALUE_NULL ? null : parser.getString();
    return text == null ? new Node.Absent(place) : new Node.Scalar(place, text);
  }
}

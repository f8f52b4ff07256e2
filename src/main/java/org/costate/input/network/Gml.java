package org.costate.input.network;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.text.StringEscapeUtils;
import org.costate.input.Decimals;
import org.costate.runtime.InputException;

/**
 * Reads GML as a stream of keys and values. A library's parse tree would take many times the file's
 * size.
 */
final class Gml {
  /**
   * A backslash is a plain character, and a string can span lines. Some programs write \" for a
   * quote all the same, which is taken so where the string then ends properly on its line.
   */
  private static final Pattern TOKEN =
      Pattern.compile(
          "#.*|[\\[\\]]|[^\\s\\[\\]\"#]++"
              + "|\"(?<escaped>(?:[^\"\\\\\\n]++|\\\\\"?+)*+)\"(?![^\\s\\]])"
              + "|\"(?<plain>[^\"]*+)\"?");

  private static final Pattern LINE_BREAK = Pattern.compile("(?<!\\s)\\s*\\R\\s*");

  private final String file;
  private final String text;
  private final NetworkLayout layout;
  private final TieList ties;
  private final Matcher tokens;
  private int line = 1;
  private int counted;

  Gml(String file, String text, NetworkLayout layout, TieList ties) {
    this.file = file;
    this.text = text;
    this.layout = layout;
    this.ties = ties;
    tokens = TOKEN.matcher(text);
  }

  /** Moves to the next token that is no comment, if there is one. */
  private boolean next() {
    while (tokens.find()) {
      for (; counted < tokens.start(); counted++) {
        line += text.charAt(counted) == '\n' ? 1 : 0;
      }
      if (text.charAt(counted) != '#') {
        return true;
      }
    }
    return false;
  }

  private String value() {
    if (text.charAt(tokens.start()) != '"') {
      return tokens.group();
    }
    String escaped = tokens.group("escaped");
    return escaped != null
        ? escaped.replace("\\\"", "\"")
        : LINE_BREAK.matcher(tokens.group("plain")).replaceAll(" ");
  }

  /** Only the keys of a node or an edge itself count, and not those of its graphics. */
  void read() {
    int depth = 0;
    String section = "";
    String key = "";
    Map<String, String> values = new LinkedHashMap<>();
    while (next()) {
      char token = text.charAt(tokens.start());
      if (token == '[' && key.isEmpty()) {
        throw new InputException(
            file
                + ":"
                + line
                + ": this bracket has no key. Remove any stray word before it, or put quotes around a label.");
      } else if (token == '[') {
        section = ++depth == 2 ? key : section;
        key = "";
      } else if (token == ']') {
        if (depth-- == 2) {
          add(section, values);
          values.clear();
        }
        key = "";
      } else if (key.isEmpty()) {
        key = value().toLowerCase(Locale.ROOT);
      } else {
        if (depth == 2) {
          values.putIfAbsent(key, value());
        }
        key = "";
      }
    }
    if (depth != 0) {
      throw new InputException(
          file
              + ":"
              + line
              + ": the brackets or quotes do not match. The file may have been cut short.");
    }
  }

  private void add(String section, Map<String, String> values) {
    if (section.equals("node") && "1".equals(values.get("isgroup"))) {
      ties.box(values.getOrDefault("id", ""));
    } else if (section.equals("node")) {
      ties.label(
          node(values, "id"),
          StringEscapeUtils.unescapeHtml4(
              values.getOrDefault("label", values.getOrDefault("name", ""))));
    } else if (section.equals("edge")) {
      double weight =
          values.entrySet().stream()
              .filter(entry -> layout.isWeight(entry.getKey()))
              .flatMapToDouble(entry -> Decimals.POINT.parse(entry.getValue()).stream())
              .findFirst()
              .orElse(TieList.UNWEIGHED);
      ties.addValued(node(values, "source"), node(values, "target"), weight, line);
    }
  }

  private int node(Map<String, String> values, String key) {
    String id = values.get(key);
    if (id == null) {
      throw new InputException(
          file + ":" + line + ": the entry that ends here has no " + key + ". Add it.");
    }
    return ties.node(id);
  }
}

package org.costate.input.network;

import java.io.IOException;
import java.io.StreamTokenizer;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.text.StringEscapeUtils;
import org.costate.input.Decimals;
import org.costate.runtime.InputException;

/**
 * Reads GML as a stream of keys and values. A library's parse tree would take many times the file's
 * size.
 */
final class Gml {
  private final String file;
  private final NetworkLayout layout;
  private final TieList ties;
  private final StreamTokenizer tokens;

  Gml(String file, String text, NetworkLayout layout, TieList ties) {
    this.file = file;
    this.layout = layout;
    this.ties = ties;
    tokens = new StreamTokenizer(new StringReader(text));
    tokens.resetSyntax();
    tokens.wordChars('!', 0xFF);
    tokens.whitespaceChars(0, ' ');
    tokens.ordinaryChar('[');
    tokens.ordinaryChar(']');
    tokens.quoteChar('"');
    tokens.commentChar('#');
  }

  private int next() {
    try {
      return tokens.nextToken();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Only the keys of a node or an edge itself count, and not those of its graphics. */
  void read() {
    int depth = 0;
    String section = "";
    String key = "";
    Map<String, String> values = new LinkedHashMap<>();
    for (int token = next(); token != StreamTokenizer.TT_EOF; token = next()) {
      if (token == '[') {
        section = ++depth == 2 ? key : section;
        key = "";
      } else if (token == ']') {
        if (depth-- == 2) {
          add(section, values);
          values.clear();
        }
        key = "";
      } else if (key.isEmpty()) {
        key = tokens.sval.toLowerCase(Locale.ROOT);
      } else {
        if (depth == 2) {
          values.putIfAbsent(key, tokens.sval);
        }
        key = "";
      }
    }
    if (depth != 0) {
      throw new InputException(
          file
              + ":"
              + tokens.lineno()
              + ": the brackets do not match. The file may have been cut short.");
    }
  }

  private void add(String section, Map<String, String> values) {
    if (section.equals("node")) {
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
      ties.addValued(node(values, "source"), node(values, "target"), weight, tokens.lineno());
    }
  }

  private int node(Map<String, String> values, String key) {
    String id = values.get(key);
    if (id == null) {
      throw new InputException(
          file + ":" + tokens.lineno() + ": the entry that ends here has no " + key + ". Add it.");
    }
    return ties.node(id);
  }
}

package org.costate.input.network;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.costate.runtime.InputException;

/** The formats of network files, and how they are told apart. */
public enum NetworkFormat {
  EDGE_LIST("an edge list"),
  ADJACENCY_LIST("an adjacency list"),
  MATRIX("an adjacency matrix"),
  MATRIX_MARKET("Matrix Market"),
  PAJEK("Pajek"),
  GML("GML"),
  GRAPHML("GraphML"),
  GEXF("GEXF");

  private static final Map<String, String> UNREAD =
      Map.of(
          "Graphviz DOT",
          "(strict\\s+)?(di)?graph\\b[^\\[\\n]*\\{",
          "JSON",
          "[{\\[]\\s*[\"{\\[]",
          "an adjacency list on several lines",
          "\\S+ \\d+\\R\\S+ \\{",
          "UCINET DL",
          "dl[\\s,]+(n|nr|nc)\\s*=",
          "Git LFS, a pointer to the real file",
          "version https://git-lfs");

  private final String title;

  NetworkFormat(String title) {
    this.title = title;
  }

  public String title() {
    return title;
  }

  /** By the text's own marks. There is none for a plain table. */
  static Optional<NetworkFormat> marked(String file, String text) {
    String start = StringUtils.left(text, 20_000).strip();
    String bare = start.replaceAll("(?m)^\\s*[#%].*", "").strip();
    if (begins(start, "%%?MatrixMarket")) {
      return Optional.of(MATRIX_MARKET);
    }
    if (begins(bare, "\\*(vertices|network)\\b")) {
      return Optional.of(PAJEK);
    }
    if (begins(bare, "((creator|version|comment)\\b.*\\s+){0,5}graph\\s*\\[")) {
      return Optional.of(GML);
    }
    if (begins(start, "<[?!]|<(\\w+:)?(graphml|gexf|html)")) {
      return Optional.of(
          start.contains("<gexf")
              ? GEXF
              : Optional.of(GRAPHML)
                  .filter(any -> start.contains("graphml"))
                  .orElseThrow(
                      () ->
                          unread(
                              file,
                              begins(start, "<!doctype html|<html")
                                  ? "a web page"
                                  : "XML of another kind")));
    }
    if (begins(start, "(# \\S+\\R([^#\\s].*\\R)++){3}")) {
      throw unread(file, "LGL");
    }
    UNREAD.forEach(
        (name, mark) -> {
          if (begins(bare, mark)) {
            throw unread(file, name);
          }
        });
    return Optional.empty();
  }

  private static boolean begins(String text, String pattern) {
    return Pattern.compile(pattern, Pattern.CASE_INSENSITIVE).matcher(text).lookingAt();
  }

  private static InputException unread(String file, String format) {
    return new InputException(
        file
            + ": this looks like "
            + format
            + ", which Costate does not read. Save the network as an edge list, GraphML, GML or Pajek.");
  }
}

package org.costate.files;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table for people to read; its cells are text. */
public record Table(String title, String note, List<String> header, List<List<String>> rows) {
  private static final Pattern LATEX_SIGNS =
      Pattern.compile("\\+/-|[\\\\~^<>|\\[*#$%&_{}]|(?<![\\w-])-(?=\\d)");

  public Table(String title, String note, String... header) {
    this(title, note, List.of(header), new ArrayList<>());
  }

  public void add(String... cells) {
    rows.add(List.of(cells));
  }

  /** A copy that lacks one column. */
  public Table without(int column) {
    UnaryOperator<List<String>> rest =
        cells ->
            IntStream.range(0, cells.size())
                .filter(place -> place != column)
                .mapToObj(cells::get)
                .toList();
    return new Table(title, note, rest.apply(header), rows.stream().map(rest).toList());
  }

  /** In aligned columns, for a terminal. */
  public String asText() {
    List<List<String>> lines = Stream.concat(Stream.of(header), rows.stream()).toList();
    int[] widths =
        IntStream.range(0, header.size())
            .map(
                column ->
                    lines.stream().mapToInt(line -> line.get(column).length()).reduce(1, Math::max))
            .toArray();
    StringBuilder text = new StringBuilder();
    for (List<String> line : lines) {
      for (int column = 0; column < widths.length; column++) {
        text.append(
            ("  %" + (column == 0 ? "-" : "") + widths[column] + "s").formatted(line.get(column)));
      }
      text.append('\n');
    }
    return text.toString();
  }

  /** As a table of plain LaTeX, which needs no package. */
  public String asLatex() {
    Function<List<String>, String> line =
        cells -> cells.stream().map(Table::latex).collect(Collectors.joining(" & ", "", " \\\\\n"));
    return "\\begin{table}\n\\centering\n\\caption{"
        + latex((title + ". " + note).strip())
        + "}\n\\begin{tabular}{l"
        + "r".repeat(header.size() - 1)
        + "}\n\\hline\n"
        + line.apply(header)
        + "\\hline\n"
        + rows.stream().map(line).collect(Collectors.joining())
        + "\\hline\n\\end{tabular}\n\\end{table}\n";
  }

  /** Text stays text. A bracket or star after a row's end would be read as an option. */
  private static String latex(String text) {
    return LATEX_SIGNS
        .matcher(text)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    switch (found.group()) {
                      case "\\" -> "\\textbackslash{}";
                      case "~" -> "\\textasciitilde{}";
                      case "^" -> "\\textasciicircum{}";
                      case "+/-" -> "$\\pm$";
                      case "<", ">", "|", "-" -> "$" + found.group() + "$";
                      case "[", "*" -> "{" + found.group() + "}";
                      default -> "\\" + found.group();
                    }));
  }
}

package org.costate.study.report;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.costate.files.Format;
import org.costate.input.Names;
import org.costate.input.keys.KeyPath;
import org.costate.statistics.SobolIndex;
import org.costate.study.design.Study;

/** One of the columns that a study is about, with its range or its words over all points. */
public final class OutcomeColumn {
  /** Begins the columns that compare a point with its baseline. */
  public static final String DIFFERENCE = "difference.";

  private static final int MOST_WORDS = 100;

  /** Two solved figures, each good to 1e-5 of its size, can differ by this share for no reason. */
  private static final double SOLVER_ERROR = 2e-5;

  private static final double ROUNDING = 1e-11;

  private final String path;
  private final SortedMap<String, Integer> words = new TreeMap<>();
  private final DoubleSummaryStatistics range = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics differences = new DoubleSummaryStatistics();
  private final double[] values;
  private int lowestAt;
  private int highestAt;

  /** The values of the first {@code kept} points are held. */
  OutcomeColumn(String path, int kept) {
    this.path = path;
    values = new double[kept];
  }

  /** A warning for each outcome or column that the study names in vain. */
  public static List<String> missing(Study study, List<String> columns) {
    List<String> figures =
        columns.stream().map(column -> column.replaceFirst("\\.mean$", "")).toList();
    Stream<String> outcomes =
        study.outcomes().stream().map(KeyPath::dotted).filter(path -> !figures.contains(path));
    Stream<String> sections =
        study.columns().stream()
            .map(KeyPath::dotted)
            .filter(path -> columns.stream().noneMatch(column -> KeyPath.isWithin(column, path)));
    return Stream.concat(outcomes, sections)
        .map(path -> "No point has a figure at " + path + "." + Names.suggestion(path, figures))
        .toList();
  }

  public String path() {
    return path;
  }

  /** Of the points that are compared with another. */
  DoubleSummaryStatistics differences() {
    return differences;
  }

  void add(Row row, boolean compared) {
    DoubleStream.of(row.number(DIFFERENCE + path))
        .filter(difference -> compared && !Double.isNaN(difference))
        .forEach(differences);
    double value = row.number(path);
    if (row.point() < values.length) {
      values[row.point()] = value;
    }
    if (!Double.isNaN(value)) {
      lowestAt = value < range.getMin() ? row.point() : lowestAt;
      highestAt = value > range.getMax() ? row.point() : highestAt;
      range.accept(value);
    } else if (!row.word(path).isEmpty()
        && (words.size() < MOST_WORDS || words.containsKey(row.word(path)))) {
      words.merge(row.word(path), 1, Integer::sum);
    }
  }

  boolean isNumeric() {
    return range.getCount() > 0;
  }

  /**
   * Whether the points differ by more than the solvers' error. The size of welfare says nothing of
   * its error, since a constant can be added to it.
   */
  boolean varies() {
    boolean sharp = path.startsWith("simulation.") || path.matches("(?i).*welfare\\w*");
    return range.getMax() - range.getMin()
        > (sharp ? ROUNDING : SOLVER_ERROR) * Math.abs(range.getMax());
  }

  DoubleSummaryStatistics range() {
    return range;
  }

  int lowestAt() {
    return lowestAt;
  }

  int highestAt() {
    return highestAt;
  }

  /** How many points have each word. */
  SortedMap<String, Integer> words() {
    return words;
  }

  /** Empty unless sensitivity was asked for and every point has a number. */
  List<SobolIndex> sensitivity(int factors) {
    return values.length > 0 && range.getCount() == values.length
        ? SobolIndex.of(values, factors)
        : List.of();
  }

  boolean isShare() {
    return path.matches(
        "(?i).*(prevalence|probability|finalSize|share|gapClosed|chanceUp|chanceDown)");
  }

  /** With more digits where the usual ones would not tell the lowest from the highest. */
  String text(double value) {
    if (!varies()
        || !Double.isFinite(value)
        || !usualText(range.getMin()).equals(usualText(range.getMax()))) {
      return usualText(value);
    }
    double scale = isShare() ? 100 : 1;
    return Format.asSharpAs(scale * value, scale * (range.getMax() - range.getMin()))
        + (isShare() ? "%" : "");
  }

  private String usualText(double value) {
    return isShare() ? Format.percent(value) : Format.number(value, 4);
  }

  private static final Map<String, String> OF_DECLARED =
      Map.of(
          "max", "Most %s", "min", "Least %s", "final", "%s at the horizon", "peak", "Peak of %s");
  private static final Pattern DECLARED =
      Pattern.compile("(?:states|choices)\\.(\\w+)\\.(max|min|final|peak)");

  /** In words: simulation.finalPrevalence is "Final prevalence (simulation)". */
  String title() {
    int dot = path.indexOf('.');
    String source =
        dot < 0 ? "" : " (" + path.substring(0, dot).replace("meanField", "mean field") + ")";
    Matcher declared = DECLARED.matcher(path.substring(dot + 1));
    if (declared.matches()) {
      return Objects.requireNonNull(OF_DECLARED.get(declared.group(2))).formatted(declared.group(1))
          + source;
    }
    String words =
        path.substring(dot + 1).replaceAll("(?<=[a-z])(?=[A-Z][a-z])", " ").replace(".", ", ");
    return StringUtils.capitalize(
            Pattern.compile("\\b[A-Z][a-z]")
                .matcher(words)
                .replaceAll(found -> found.group().toLowerCase(Locale.ROOT)))
        + source;
  }
}

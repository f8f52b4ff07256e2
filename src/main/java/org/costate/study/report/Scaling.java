package org.costate.study.report;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.costate.chart.Axis;
import org.costate.chart.Ink;
import org.costate.files.Format;
import org.costate.study.design.Factor;
import org.costate.study.design.Level;

/** Axes, colors and names for a study's factors and outcomes. */
final class Scaling {
  private static final List<Ink> INKS =
      List.of(
          Ink.BLUE,
          Ink.VERMILLION,
          Ink.GREEN,
          Ink.ORANGE,
          Ink.PURPLE,
          Ink.SKY,
          Ink.GRAY,
          Ink.BLACK);
  private static final int LONGEST_LABEL = 44;

  private Scaling() {}

  /** A path can hold a group's name, in any script and of any length. */
  static String fileName(String path) {
    String plain = StringUtils.left(path.replaceAll("[^\\w.-]", "_"), 100);
    return plain.equals(path) ? path : plain + "-" + Integer.toHexString(path.hashCode());
  }

  static Ink ink(int series) {
    return INKS.get(series % INKS.size());
  }

  /** A log scale if that is wanted and all the values allow it. */
  static Axis of(String label, boolean percent, boolean log, DoubleStream values) {
    DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
    Axis axis = percent ? Axis.percent(label) : Axis.of(label);
    if (log && range.getMin() > 0 && range.getMax() > 5 * range.getMin()) {
      return axis.logarithmic(range.getMin() / 1.25, range.getMax() * 1.25);
    }
    double span = range.getMax() - range.getMin();
    double margin =
        span > 1e-9 * Math.abs(range.getMax())
            ? 0.04 * span
            : range.getMax() == 0 ? 0.01 : 0.05 * Math.abs(range.getMax());
    return range.getCount() == 0
        ? axis
        : axis.over(range.getMin() - margin, range.getMax() + margin);
  }

  /**
   * A place for each level. Many numbers get round ticks, and anything else a name at each place.
   */
  static Axis ofLevels(String label, Factor factor, int[] levels) {
    List<Double> numbers =
        IntStream.of(levels).mapToObj(level -> factor.level(level).number()).toList();
    boolean round =
        factor.isNumeric()
            && levels.length > 8
            && numbers.stream().distinct().count() == levels.length;
    return new Axis(
        label,
        false,
        false,
        -0.5,
        levels.length - 0.5,
        round
            ? List.of()
            : IntStream.of(levels).mapToObj(level -> label(factor.level(level), 3)).toList(),
        round ? numbers : List.of());
  }

  /** The same as {@link #setting}, for a chart. */
  static String inWords(Factor factor, Level level) {
    return (factor.name().equals("case") ? "" : Labels.words(factor.name()) + " ") + label(level);
  }

  static String label(Level level) {
    return label(level, 5);
  }

  private static String label(Level level, int digits) {
    double number = level.number();
    return Double.isNaN(number)
        ? StringUtils.abbreviate(level.label(), LONGEST_LABEL)
        : number == Math.rint(number)
            ? level.label()
            : Format.setting(Double.parseDouble(Format.number(number, digits)));
  }

  static String setting(Factor factor, Level level) {
    return (factor.name().equals("case") ? "" : factor.name() + " = ") + label(level);
  }
}

package org.costate.study.report;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.costate.report.chart.Axis;
import org.costate.report.chart.Ink;
import org.costate.report.files.Format;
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

  /** A place for each level, with about eight of them named. */
  static Axis ofLevels(Factor factor, int[] levels) {
    int every =
        factor.isNumeric()
            ? IntStream.of(1, 2, 5, 10, 20)
                .filter(step -> levels.length <= 9 * step)
                .findFirst()
                .orElse(20)
            : 1;
    List<String> all =
        IntStream.of(levels)
            .mapToObj(level -> label(factor.level(level), factor.isLog() ? 3 : 4))
            .toList();
    int roundest =
        IntStream.range(0, every)
            .boxed()
            .min(
                Comparator.comparingDouble(
                    first ->
                        IntStream.range(0, all.size())
                            .filter(place -> place % every == first)
                            .map(place -> all.get(place).length())
                            .average()
                            .orElse(0)))
            .orElse(0);
    List<String> names =
        IntStream.range(0, all.size())
            .mapToObj(place -> place % every == roundest ? all.get(place) : "")
            .toList();
    return new Axis(factor.name(), false, false, -0.5, levels.length - 0.5, names);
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

package org.costate.study.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.costate.chart.Axis;
import org.costate.chart.Figure;
import org.costate.chart.Ink;
import org.costate.chart.Mark;
import org.costate.files.Format;
import org.costate.statistics.Estimate;
import org.costate.statistics.SobolIndex;
import org.costate.study.design.Factor;

/**
 * The charts of Sobol points: sensitivity indices, and each outcome against the keys that matter.
 */
record SobolFigures(
    List<Factor> factors,
    ReportData data,
    Map<OutcomeColumn, List<SobolIndex>> indices,
    Labels labels) {
  private static final int SCATTERS = 2;

  List<Figure> all() {
    List<Figure> figures = new ArrayList<>();
    for (OutcomeColumn outcome : data.outcomes()) {
      List<SobolIndex> own = indices.getOrDefault(outcome, List.of());
      if (!own.isEmpty()) {
        figures.add(sensitivity(outcome, own));
      }
      List<Integer> keys =
          IntStream.range(0, factors.size())
              .filter(factor -> factors.get(factor).isNumeric())
              .boxed()
              .sorted(
                  Comparator.comparingDouble(
                      factor -> own.isEmpty() ? 0 : -own.get(factor).total().mean()))
              .limit(SCATTERS)
              .toList();
      if (outcome.varies()) {
        keys.forEach(factor -> figures.add(scatter(outcome, factor)));
      } else if (keys.size() == 2 && outcome.words().size() > 1) {
        figures.add(regions(outcome, keys.get(0), keys.get(1)));
      }
    }
    return figures;
  }

  private Figure sensitivity(OutcomeColumn outcome, List<SobolIndex> own) {
    List<Integer> order =
        IntStream.range(0, own.size())
            .boxed()
            .sorted(Comparator.comparingDouble(factor -> own.get(factor).total().mean()))
            .toList();
    Intervals chart =
        new Intervals(
            order.stream().map(factor -> Labels.words(factors.get(factor).name())).toList());
    for (boolean total : List.of(true, false)) {
      Function<ToDoubleFunction<Estimate>, double[]> figures =
          part ->
              order.stream()
                  .map(own::get)
                  .map(total ? SobolIndex::total : SobolIndex::firstOrder)
                  .mapToDouble(part)
                  .toArray();
      chart.add(
          total ? "Total" : "First order",
          figures.apply(Estimate::mean),
          figures.apply(Estimate::lower),
          figures.apply(Estimate::upper),
          total ? Ink.BLUE : Ink.ORANGE,
          total ? 0.14 : -0.14);
    }
    return chart.figure(
        Scaling.fileName("sensitivity-" + outcome.path()),
        "What moves it: " + outcome.title(),
        "Sobol indices with 95% intervals: the share of the variance that a key explains alone, and with all its interactions.",
        "Share of the variance",
        true);
  }

  private double[] values(Predicate<Row> kept, ToDoubleFunction<Row> value) {
    return data.rows().values().stream().filter(kept).mapToDouble(value).toArray();
  }

  private double[] arguments(Predicate<Row> kept, int factor) {
    return values(kept, row -> row.levels().get(factor).number());
  }

  private Axis axis(int factor) {
    return Scaling.of(
        labels.of(factors.get(factor)),
        false,
        factors.get(factor).isLog(),
        DoubleStream.of(arguments(row -> true, factor)));
  }

  private String caption() {
    return "Each of the "
        + Format.count(data.rows().size(), "dot")
        + " is one economy. The other keys vary too, so a pattern shows what matters here, and scatter what they add.";
  }

  private Figure scatter(OutcomeColumn outcome, int factor) {
    Predicate<Row> known = row -> !Double.isNaN(row.number(outcome.path()));
    double[] y = values(known, row -> row.number(outcome.path()));
    var range = DoubleStream.of(y).summaryStatistics();
    return new Figure(
        Scaling.fileName(outcome.path() + "-" + factor),
        outcome.title(),
        caption(),
        axis(factor),
        Scaling.of(
            labels.of(outcome, false),
            outcome.isShare(),
            range.getMax() > 100 * range.getMin(),
            DoubleStream.of(y)),
        List.of(new Mark.Dots("", arguments(known, factor), y, Ink.BLUE, true)));
  }

  private Figure regions(OutcomeColumn outcome, int across, int up) {
    List<Mark> marks = new ArrayList<>();
    // The rarest are drawn last, so that they show.
    for (String word :
        outcome.words().entrySet().stream()
            .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
            .map(Map.Entry::getKey)
            .toList()) {
      Predicate<Row> has = row -> row.word(outcome.path()).equals(word);
      marks.add(
          new Mark.Dots(
              word, arguments(has, across), arguments(has, up), Scaling.ink(marks.size()), true));
    }
    return new Figure(
        Scaling.fileName(outcome.path()),
        outcome.title(),
        caption(),
        axis(across),
        axis(up),
        marks);
  }
}

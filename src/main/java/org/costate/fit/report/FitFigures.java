package org.costate.fit.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.costate.chart.Axis;
import org.costate.chart.Figure;
import org.costate.chart.Ink;
import org.costate.chart.Mark;
import org.costate.files.Format;
import org.costate.fit.FitResult;
import org.costate.fit.Fitted;
import org.costate.fit.inference.Posterior;
import org.costate.fit.inference.Profile;
import org.costate.fit.spec.FitSpec;
import org.costate.fit.spec.Prior;
import org.costate.fit.spec.Series;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.correlation.SpearmansCorrelation;

/** The charts of a fit. */
record FitFigures(FitResult result) {
  private static final List<Ink> CHAINS = List.of(Ink.BLUE, Ink.VERMILLION, Ink.GREEN, Ink.ORANGE);
  private static final int MOST_PAIRS = 6;
  private static final int MOST_DOTS = 1000;
  private static final int TRACE = 400;
  private static final int PANELS = 4;

  List<Figure> all() {
    List<Series> series = result.spec().series();
    List<Figure> figures = new ArrayList<>();
    IntStream.range(0, series.size())
        .forEach(place -> figures.add(data(series.get(place), place + 1)));
    IntStream.range(0, result.profiles().size()).forEach(place -> figures.add(profile(place)));
    result
        .posterior()
        .ifPresent(
            posterior -> {
              int size = result.estimates().size();
              IntStream.range(0, size).forEach(place -> figures.add(marginal(posterior, place)));
              figures.addAll(pairs(posterior));
              IntStream.iterate(0, first -> first < size, first -> first + PANELS)
                  .forEach(first -> figures.add(traces(posterior, first)));
            });
    return figures;
  }

  private static double[] column(List<Fitted> all, Series series, ToDoubleFunction<Fitted> figure) {
    return all.stream()
        .filter(one -> one.series().name().equals(series.name()))
        .mapToDouble(figure)
        .toArray();
  }

  private Figure data(Series series, int number) {
    Function<ToDoubleFunction<Fitted>, double[]> own =
        figure -> column(result.fitted(), series, figure);
    double[] times = own.apply(one -> one.point().time());
    List<Mark> marks =
        new ArrayList<>(
            List.of(
                new Mark.Ribbon(
                    "95% predictive band",
                    times, own.apply(Fitted::lower), own.apply(Fitted::upper), Ink.BLUE, 0.2),
                new Mark.Line("Fit", times, own.apply(Fitted::mean), Ink.BLUE, Mark.Style.SOLID)));
    result
        .withoutBehavior()
        .ifPresent(
            idle ->
                marks.add(
                    new Mark.Line(
                        "Best fit with no behavior",
                        times,
                        column(idle.fitted(), series, Fitted::mean),
                        Ink.VERMILLION,
                        Mark.Style.DASHED)));
    marks.add(new Mark.Dots("Data", times, own.apply(one -> one.point().value()), Ink.BLACK, true));
    double[] residuals = own.apply(Fitted::residual);
    double reach =
        1.1
            * DoubleStream.of(residuals)
                .map(Math::abs)
                .filter(Double::isFinite)
                .reduce(2.5, Math::max);
    List<Mark> below =
        List.of(
            new Mark.Shade("", -2, 2, false, Ink.GRAY),
            new Mark.Dots("", times, residuals, Ink.BLACK, true));
    Series.Point first = series.points().get(0);
    String dates =
        first.label().matches(".*\\d-\\d\\d-\\d\\d")
            ? "; "
                + Format.number(first.time(), 3).replaceFirst("\\.0*$", "")
                + " is "
                + first.label()
            : "";
    return new Figure(
        "data-" + number,
        series.name() + ": the data and the fit",
        "The fit is "
            + series.measurement().formula()
            + (result.spec().process() == FitSpec.ProcessModel.AGENTS
                ? ", predicted from the observations before each one"
                : "")
            + ". About 95% of the data should lie in the band. Below, each gap from the fit is in standard deviations; they should scatter within the gray range, with no pattern.",
        Axis.of("Time (" + Format.units(result.scenario().timeUnit()) + dates + ")"),
        List.of(
            new Figure.Panel(Axis.of(series.name()), marks),
            new Figure.Panel(Axis.of("Residual").over(-reach, reach), below)));
  }

  private String key(int place) {
    return result.spec().parameters().get(place).key();
  }

  /** It is logarithmic where the values span more than a decade and a half. */
  private Axis axis(int place, double[] values) {
    double low = StatUtils.min(values);
    double high = StatUtils.max(values);
    return low > 0 && high > 30 * low
        ? Axis.of(key(place)).logarithmic(low / 1.1, high * 1.1)
        : Axis.of(key(place));
  }

  private List<Mark> rules(int place) {
    FitResult.Estimated one = result.estimates().get(place);
    List<Mark> marks =
        new ArrayList<>(
            List.of(
                new Mark.Shade(
                    "95% interval",
                    Math.max(-1e300, one.lower()), Math.min(1e300, one.upper()), true, Ink.SKY),
                new Mark.Rule("Estimate", one.value(), Ink.BLACK, Mark.Style.DASHED)));
    if (!Double.isNaN(one.parameter().truth())) {
      marks.add(new Mark.Rule("Truth", one.parameter().truth(), Ink.GREEN, Mark.Style.DASH_DOT));
    }
    return marks;
  }

  private Figure profile(int place) {
    List<Profile.Step> steps =
        result.profiles().get(place).steps().stream()
            .filter(step -> Double.isFinite(step.fall()))
            .toList();
    double[] values = steps.stream().mapToDouble(step -> step.values()[place]).toArray();
    double[] heights = steps.stream().mapToDouble(step -> -step.fall()).toArray();
    List<Mark> marks = rules(place);
    double cut = -Profile.FALL;
    marks.addAll(
        List.of(
            new Mark.Line(
                "1.92 below the maximum",
                new double[] {values[0], values[values.length - 1]},
                new double[] {cut, cut},
                Ink.GRAY,
                Mark.Style.DOTTED),
            new Mark.Line("Profile", values, heights, Ink.BLUE, Mark.Style.SOLID),
            new Mark.Dots("", values, heights, Ink.BLUE, true)));
    return new Figure(
        "profile-" + (place + 1),
        "Profile likelihood of " + key(place),
        "At each value the other parameters are fitted again. The narrower the hill, the more the data say.",
        axis(place, values),
        Axis.of("Log-likelihood less its maximum").over(-4, 0.3),
        marks);
  }

  private Figure marginal(Posterior posterior, int place) {
    double[] draws = posterior.column(place);
    double[] ends = {posterior.quantile(place, 0.001), posterior.quantile(place, 0.999)};
    Axis axis = axis(place, ends);
    int bins = 36;
    double[] edges =
        (axis.log()
                ? axis
                : axis.over(ends[0], Math.max(ends[1], ends[0] + 1e-9 * (1 + Math.abs(ends[0])))))
            .spread(-Double.MAX_VALUE, Double.MAX_VALUE, bins + 1);
    double[] shares =
        IntStream.range(0, bins)
            .mapToDouble(
                bin ->
                    (double)
                            DoubleStream.of(draws)
                                .filter(draw -> draw >= edges[bin] && draw < edges[bin + 1])
                                .count()
                        / draws.length)
            .toArray();
    Prior prior = result.spec().parameters().get(place).prior();
    DoubleUnaryOperator below =
        edge -> prior.shareBelow(Math.max(prior.min(), Math.min(prior.max(), edge)));
    List<Mark> marks = rules(place);
    marks.add(new Mark.Bars("Posterior", edges, shares, Ink.BLUE));
    marks.add(
        new Mark.Line(
            "Prior",
            IntStream.range(0, bins)
                .mapToDouble(bin -> (edges[bin] + edges[bin + 1]) / 2)
                .toArray(),
            IntStream.range(0, bins)
                .mapToDouble(
                    bin -> below.applyAsDouble(edges[bin + 1]) - below.applyAsDouble(edges[bin]))
                .toArray(),
            Ink.VERMILLION,
            Mark.Style.SOLID));
    return new Figure(
        "posterior-" + (place + 1),
        "Posterior of " + key(place),
        "The further the bars rise above the prior, the more the data have added.",
        axis,
        Axis.percent("Probability of each bin")
            .over(0, 1.08 * Math.max(0.01, StatUtils.max(shares))),
        marks);
  }

  /** The most closely correlated ones. */
  private List<Figure> pairs(Posterior posterior) {
    record Pair(int one, int other, double correlation) {}
    int size = result.estimates().size();
    List<double[]> thinned =
        IntStream.range(0, size)
            .mapToObj(
                place ->
                    IntStream.range(0, MOST_DOTS)
                        .mapToDouble(
                            dot ->
                                posterior
                                    .draw((int) ((long) dot * posterior.size() / MOST_DOTS))[place])
                        .toArray())
            .toList();
    return IntStream.range(0, size)
        .boxed()
        .flatMap(
            other ->
                IntStream.range(0, other)
                    .mapToObj(
                        one ->
                            new Pair(
                                one,
                                other,
                                new SpearmansCorrelation()
                                    .correlation(thinned.get(one), thinned.get(other)))))
        .sorted(Comparator.comparingDouble(pair -> -Math.abs(pair.correlation)))
        .limit(MOST_PAIRS)
        .map(
            pair ->
                new Figure(
                    "pair-" + (pair.one + 1) + "-" + (pair.other + 1),
                    key(pair.other) + " against " + key(pair.one),
                    "Each dot is a draw, and their rank correlation is "
                        + Format.asSharpAs(pair.correlation, 0.5)
                        + ". A thin cloud means that the data fix a combination of the two better than either.",
                    axis(pair.one, thinned.get(pair.one)),
                    axis(pair.other, thinned.get(pair.other)),
                    List.<Mark>of(
                        new Mark.Dots(
                            "", thinned.get(pair.one), thinned.get(pair.other), Ink.BLUE, true))))
        .toList();
  }

  private Figure traces(Posterior posterior, int first) {
    int length = posterior.chains()[0].length;
    double[] shown =
        IntStream.range(0, Math.min(TRACE, length))
            .mapToDouble(step -> Math.floor((double) step * length / Math.min(TRACE, length)))
            .toArray();
    return new Figure(
        "traces-" + (first / PANELS + 1),
        "The chains' draws in order",
        "Chains that have mixed overlap, and show no trend.",
        Axis.of("Draw"),
        IntStream.range(first, Math.min(result.estimates().size(), first + PANELS))
            .mapToObj(
                place ->
                    new Figure.Panel(
                        Axis.of(StringUtils.substringAfterLast("." + key(place), ".")),
                        IntStream.range(0, posterior.chains().length)
                            .<Mark>mapToObj(
                                chain ->
                                    Mark.Line.of(
                                        "Chain " + (chain + 1),
                                        shown,
                                        draw -> posterior.chains()[chain][(int) draw][place],
                                        CHAINS.get(chain % CHAINS.size()),
                                        Mark.Style.FAINT))
                            .toList()))
            .toList());
  }
}

package org.costate.study.report;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.chart.Figure;
import org.costate.chart.Ink;
import org.costate.files.Format;
import org.costate.files.Table;
import org.costate.input.Spelling;
import org.costate.study.design.Factor;
import org.costate.study.design.Level;
import org.costate.study.design.Study;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.descriptive.rank.Percentile;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** What each alternative of a study gives over the draws of a posterior. */
record OverDraws(Study study, ReportData data) {
  /**
   * Of one figure, over the draws that have it.
   *
   * @param positive the share of them in which it is above 0
   */
  private record Spread(int draws, double mean, double lower, double upper, double positive) {}

  private int alternatives() {
    return study.design().size() / study.design().factors().get(0).size();
  }

  private List<OutcomeColumn> outcomes() {
    return data.outcomes().stream().filter(OutcomeColumn::isNumeric).toList();
  }

  private boolean isCompared(int alternative) {
    return study.hasBaseline() && study.baseline().applyAsInt(alternative) != alternative;
  }

  private String name(int alternative) {
    List<Factor> factors = study.design().factors();
    List<Level> levels = study.design().levels(alternative);
    return factors.size() == 1
        ? "as fitted"
        : IntStream.range(1, factors.size())
            .mapToObj(
                factor ->
                    factors.get(factor).name().equals("case")
                        ? levels.get(factor).label()
                        : Scaling.setting(factors.get(factor), levels.get(factor)))
            .collect(Collectors.joining(", "));
  }

  private Spread spread(int alternative, String path) {
    double[] values =
        IntStream.iterate(
                alternative,
                point -> point < study.design().size(),
                point -> point + alternatives())
            .mapToDouble(point -> data.row(point).number(path))
            .filter(Double::isFinite)
            .toArray();
    Percentile quantiles = new Percentile().withEstimationType(Percentile.EstimationType.R_6);
    return new Spread(
        values.length,
        StatUtils.mean(values),
        quantiles.evaluate(values, 2.5),
        quantiles.evaluate(values, 97.5),
        (double) DoubleStream.of(values).filter(value -> value > 0).count() / values.length);
  }

  private Spread difference(int alternative, OutcomeColumn outcome) {
    return spread(alternative, OutcomeColumn.DIFFERENCE + outcome.path());
  }

  private static String text(OutcomeColumn outcome, Spread spread) {
    double scale = outcome.isShare() ? 100 : 1;
    DoubleFunction<String> number =
        value ->
            Format.asSharpAs(scale * value, scale * (spread.upper - spread.lower) / 2)
                + (outcome.isShare() ? "%" : "");
    return spread.draws == 0
        ? Format.NONE
        : number.apply(spread.mean)
            + " ("
            + number.apply(spread.lower)
            + " to "
            + number.apply(spread.upper)
            + ")";
  }

  private String note() {
    return "The mean over the draws, and the range of the central 95% of them."
        + (study.mode() == Study.Mode.RUN
            ? " Each draw's figure is a mean over its replications, so few of those widen the range."
            : "");
  }

  Table table(boolean differences) {
    Table table =
        new Table(
            differences
                ? "Differences from the baseline, draw by draw"
                : "Outcomes over the posterior",
            note(),
            Stream.concat(Stream.of(""), outcomes().stream().map(OutcomeColumn::title)).toList(),
            new ArrayList<>());
    IntStream.range(0, alternatives())
        .filter(one -> !differences || isCompared(one))
        .forEach(
            one ->
                table
                    .rows()
                    .add(
                        Stream.concat(
                                Stream.of(name(one)),
                                outcomes().stream()
                                    .map(
                                        outcome ->
                                            text(
                                                outcome,
                                                differences
                                                    ? difference(one, outcome)
                                                    : spread(one, outcome.path()))))
                            .toList()));
    return table;
  }

  /**
   * A sentence for each outcome, about the first alternative that is compared; and what is missing.
   */
  List<String> findings() {
    int draws = study.design().factors().get(0).size();
    OptionalInt compared = IntStream.range(0, alternatives()).filter(this::isCompared).findFirst();
    List<String> findings = new ArrayList<>();
    for (OutcomeColumn outcome : outcomes()) {
      Spread spread =
          compared.isPresent()
              ? difference(compared.getAsInt(), outcome)
              : spread(0, outcome.path());
      int fewest =
          IntStream.range(0, alternatives())
              .map(one -> spread(one, outcome.path()).draws)
              .min()
              .orElseThrow();
      findings.add(
          outcome.title()
              + (compared.isEmpty()
                  ? " is "
                      + text(outcome, spread)
                      + (alternatives() > 1 ? " under " + Spelling.quote(name(0)) : "")
                      + "."
                  : " under "
                      + Spelling.quote(name(compared.getAsInt()))
                      + " differs from that under "
                      + Spelling.quote(name(study.baseline().applyAsInt(compared.getAsInt())))
                      + " by "
                      + text(outcome, spread)
                      + ", and is higher in "
                      + Format.percent(spread.positive)
                      + " of the draws.")
              + (fewest < draws
                  ? " In some alternative only "
                      + fewest
                      + " of the "
                      + draws
                      + " draws have this figure, so its interval may be biased."
                  : ""));
    }
    return findings;
  }

  List<Figure> figures() {
    int[] shown =
        IntStream.range(0, alternatives())
            .map(one -> alternatives() - 1 - one)
            .filter(one -> !study.hasBaseline() || isCompared(one))
            .toArray();
    return IntStream.range(0, shown.length == 0 ? 0 : outcomes().size())
        .mapToObj(
            place -> {
              OutcomeColumn outcome = outcomes().get(place);
              List<Spread> spreads =
                  IntStream.of(shown)
                      .mapToObj(
                          one ->
                              study.hasBaseline()
                                  ? difference(one, outcome)
                                  : spread(one, outcome.path()))
                      .toList();
              Intervals chart = new Intervals(IntStream.of(shown).mapToObj(this::name).toList());
              chart.add(
                  "Mean and central 95% of the draws",
                  spreads.stream().mapToDouble(Spread::mean).toArray(),
                  spreads.stream().mapToDouble(Spread::lower).toArray(),
                  spreads.stream().mapToDouble(Spread::upper).toArray(),
                  Ink.BLUE,
                  0);
              if (study.hasBaseline()) {
                chart.addZero("No difference");
              }
              return chart.figure(
                  "posterior-" + (place + 1),
                  outcome.title() + (study.hasBaseline() ? ": the change from the baseline" : ""),
                  "Each line shows what the data leave unknown. " + note(),
                  study.hasBaseline() ? "Difference" : outcome.title(),
                  outcome.isShare());
            })
        .toList();
  }

  void addTo(ArrayNode list) {
    for (int alternative = 0; alternative < alternatives(); alternative++) {
      for (OutcomeColumn outcome : outcomes()) {
        ObjectNode node =
            put(
                list.addObject()
                    .put("alternative", name(alternative))
                    .put("outcome", outcome.path()),
                spread(alternative, outcome.path()));
        if (isCompared(alternative)) {
          Spread change = difference(alternative, outcome);
          put(node.putObject("difference"), change).put("sharePositive", change.positive);
        }
      }
    }
  }

  private static ObjectNode put(ObjectNode node, Spread spread) {
    return node.put("draws", spread.draws)
        .put("mean", spread.mean)
        .put("lower95", spread.lower)
        .put("upper95", spread.upper);
  }
}

package org.costate.declared.report;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.costate.chart.Axis;
import org.costate.chart.Figure;
import org.costate.chart.Ink;
import org.costate.chart.Mark;
import org.costate.core.experiment.Result;
import org.costate.core.report.Comparison;
import org.costate.core.report.PolicyEffect;
import org.costate.core.report.SummaryFields;
import org.costate.declared.solution.BestRule;
import org.costate.declared.solution.DeclaredSolution;
import org.costate.files.Column;
import org.costate.files.Format;
import org.costate.files.Sheet;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The best simple rule, and welfare around it. */
record RuleResults(DeclaredSolution solution, BestRule rule, Result result) {
  static Optional<RuleResults> of(DeclaredSolution solution, Result result) {
    return solution.bestRule().map(rule -> new RuleResults(solution, rule, result));
  }

  private double without() {
    return solution.withoutPolicy().welfare();
  }

  void addTo(ObjectNode root) {
    ObjectNode node = root.putObject("secondBest");
    node.put("welfare", rule.welfare())
        .put("welfareWithout", without())
        .put("gapClosed", PolicyEffect.gapClosed(solution, without(), rule.welfare()));
    node.put("outlay", rule.outlay()).put("rulesTried", rule.rulesTried());
    ArrayNode instruments = node.putArray("instruments");
    rule.slices()
        .forEach(
            slice ->
                instruments
                    .addObject()
                    .put("key", slice.instrument().key())
                    .put("value", slice.best()));
    result
        .simulation()
        .ifPresent(
            ensemble ->
                SummaryFields.estimate(
                    root.withObjectProperty("simulation"), "secondBestGain", ensemble.ruleGain()));
  }

  String finding() {
    List<String> values =
        rule.slices().stream()
            .map(
                slice ->
                    slice.instrument().key()
                        + " = "
                        + Format.asSharpAs(
                            slice.best(),
                            (slice.instrument().to() - slice.instrument().from()) / 20))
            .toList();
    return "The best simple rule that was found has "
        + Format.list(values)
        + ". In the mean field it "
        + PolicyEffect.verdict(solution, without(), rule.welfare())
        + "."
        + result
            .simulation()
            .map(
                ensemble ->
                    " Over the "
                        + solution.scenario().span()
                        + " simulated, it gains the agents "
                        + Comparison.withInterval(ensemble.ruleGain())
                        + " per head.")
            .orElse("");
  }

  List<Figure> figures() {
    DoubleSummaryStatistics range =
        DoubleStream.concat(
                DoubleStream.of(without(), solution.planner().welfare()),
                rule.slices().stream().flatMapToDouble(slice -> Arrays.stream(slice.welfare())))
            .filter(Double::isFinite)
            .summaryStatistics();
    double margin =
        0.06 * (range.getMax() - range.getMin()) + 1e-9 * Math.abs(range.getMax()) + 1e-12;
    Axis welfare =
        Axis.of("Discounted welfare per head")
            .over(range.getMin() - margin, range.getMax() + margin);
    return IntStream.range(0, rule.slices().size())
        .mapToObj(
            place -> {
              BestRule.Slice slice = rule.slices().get(place);
              return new Figure(
                  "second-best-" + (place + 1),
                  "Welfare around the best rule, by " + slice.instrument().key(),
                  "The equilibrium at each value, with any other instrument at its best. A flat top means that the exact value matters little.",
                  Axis.of(slice.instrument().key())
                      .over(slice.instrument().from(), slice.instrument().to()),
                  welfare,
                  List.of(
                      Mark.Line.of(
                          "Planner",
                          slice.values(),
                          any -> solution.planner().welfare(),
                          Ink.PLANNER,
                          Mark.Style.DASH_DOT),
                      Mark.Line.of(
                          "No policy",
                          slice.values(),
                          any -> without(),
                          Ink.MEAN_FIELD,
                          Mark.Style.DASHED),
                      new Mark.Line(
                          "Under the rule",
                          slice.values(),
                          slice.welfare(),
                          Ink.BLUE,
                          Mark.Style.SOLID),
                      new Mark.Dot("", slice.best(), rule.welfare(), "best", Ink.BLUE, true)));
            })
        .toList();
  }

  Sheet sheet() {
    record Point(String key, double value, double welfare) {}
    List<Point> points =
        rule.slices().stream()
            .flatMap(
                slice ->
                    IntStream.range(0, slice.values().length)
                        .mapToObj(
                            place ->
                                new Point(
                                    slice.instrument().key(),
                                    slice.values()[place],
                                    slice.welfare()[place])))
            .toList();
    Sheet sheet = new Sheet("second-best.csv", points.size());
    sheet.columns().add(Column.text("key", row -> points.get(row).key));
    return sheet
        .number("value", row -> points.get(row).value)
        .number("welfare", row -> points.get(row).welfare);
  }
}

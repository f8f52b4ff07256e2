package org.costate.gui;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.costate.model.Snapshot;
import org.costate.report.Format;
import org.costate.report.chart.Axis;
import org.costate.report.chart.Figure;
import org.costate.report.chart.Ink;
import org.costate.report.chart.Mark;
import org.costate.scenario.Model;
import org.costate.scenario.Names;
import org.costate.scenario.Scenario;

/** The four charts of a run. */
enum LiveChart {
  PREVALENCE,
  PHASE_DIAGRAM,
  CHOICES,
  WELFARE;

  static final List<String> FORMATS = List.of("PNG", "SVG");

  /** On a threshold a choice flips between all and none, and only its average can be read. */
  private static final int SMOOTHED_PARTS = 20;

  Figure figure(Scene scene) {
    Lesson lesson = scene.lesson();
    return switch (this) {
      case PREVALENCE ->
          overTime(
              scene,
              "Prevalence",
              Axis.percent(""),
              three(scene, Curves::times, curves -> curves.of(Snapshot::prevalence)));
      case PHASE_DIAGRAM -> lesson.phases().get(lesson.eraAt(scene.time())).figure(scene);
      case CHOICES ->
          scene.scenario().model() == Model.CONTACTS
              ? overTime(
                  scene,
                  "Contacts when at risk",
                  Axis.of(""),
                  three(scene, Curves::times, curves -> curves.of(Snapshot::contacts)))
              : overTime(
                  scene,
                  "Who acts (moving average)",
                  Axis.percent("").over(-0.03, 1.03),
                  controls(scene));
      case WELFARE ->
          overTime(
              scene,
              "Welfare so far, per head",
              Axis.of(""),
              three(scene, Curves::welfareTimes, Curves::welfare));
    };
  }

  private static List<Mark> three(
      Scene scene, Function<Curves, double[]> x, Function<Curves, double[]> y) {
    Curves meanField = scene.lesson().meanField();
    Curves planner = scene.lesson().planner();
    return List.of(
        new Mark.Line(
            "Agents",
            x.apply(scene.history()),
            y.apply(scene.history()),
            Ink.AGENTS,
            Mark.Style.SOLID),
        new Mark.Line(
            "Mean field",
            x.apply(meanField),
            y.apply(meanField),
            Ink.MEAN_FIELD,
            Mark.Style.DASHED),
        new Mark.Line(
            "Planner", x.apply(planner), y.apply(planner), Ink.PLANNER, Mark.Style.DASH_DOT));
  }

  private static List<Mark> controls(Scene scene) {
    List<Mark> marks = new ArrayList<>();
    Curves meanField = scene.lesson().meanField();
    for (Look look :
        Look.in(scene.scenario()).stream()
            .filter(one -> one == Look.TREATED || one == Look.PROTECTED)
            .toList()) {
      boolean treats = look == Look.TREATED;
      ToDoubleFunction<Snapshot> share =
          state -> treats ? state.controls().treatment() : state.controls().prevention();
      marks.add(
          0,
          new Mark.Line(
              treats ? "Treat" : "Protect",
              scene.history().times(),
              smoothed(scene, scene.history(), share),
              treats ? Ink.PURPLE : Ink.SKY,
              Mark.Style.SOLID));
      marks.add(
          new Mark.Line(
              "Mean field",
              meanField.times(),
              smoothed(scene, meanField, share),
              Ink.MEAN_FIELD,
              Mark.Style.DASHED));
    }
    return marks;
  }

  private static double[] smoothed(Scene scene, Curves curves, ToDoubleFunction<Snapshot> share) {
    double[] times = curves.times();
    double[] values = curves.of(share);
    int reach =
        times.length < 2
            ? 0
            : (int) (scene.scenario().simulation().horizon() / SMOOTHED_PARTS / times[1]);
    return IntStream.range(0, values.length)
        .mapToDouble(
            point ->
                Double.isNaN(values[point])
                    ? Double.NaN
                    : Arrays.stream(values, Math.max(0, point - reach), point + 1)
                        .filter(Double::isFinite)
                        .average()
                        .orElse(Double.NaN))
        .toArray();
  }

  private Figure overTime(Scene scene, String title, Axis y, List<Mark> lines) {
    Scenario scenario = scene.scenario();
    DoubleSummaryStatistics range =
        DoubleStream.concat(
                DoubleStream.of(0),
                lines.stream().flatMapToDouble(line -> DoubleStream.of(((Mark.Line) line).y())))
            .filter(Double::isFinite)
            .summaryStatistics();
    double margin = 0.04 * (range.getMax() > range.getMin() ? range.getMax() - range.getMin() : 1);
    List<Mark> marks = new ArrayList<>(lines);
    scenario
        .setting()
        .events()
        .forEach(
            event ->
                marks.add(
                    new Mark.Rule(
                        this == PREVALENCE ? "Event" : "",
                        event.time(),
                        Ink.GRAY,
                        Mark.Style.DOTTED)));
    return new Figure(
        Names.of(this),
        title,
        "",
        Axis.of(StringUtils.capitalize(Format.units(scenario.timeUnit())))
            .over(0, scenario.simulation().horizon()),
        y.from() < y.to() ? y : y.over(range.getMin() - margin / 2, range.getMax() + margin),
        marks);
  }
}

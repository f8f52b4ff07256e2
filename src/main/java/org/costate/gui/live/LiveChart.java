package org.costate.gui.live;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.costate.chart.Axis;
import org.costate.chart.Figure;
import org.costate.chart.Ink;
import org.costate.chart.Mark;
import org.costate.core.model.Choice;
import org.costate.core.model.Snapshot;
import org.costate.core.scenario.SavedState;
import org.costate.core.scenario.Scenario;
import org.costate.files.Format;
import org.costate.input.Names;

/** The four charts of a run. */
public enum LiveChart {
  PREVALENCE,
  PHASE_DIAGRAM,
  CHOICES,
  WELFARE;

  public static final List<String> FORMATS = List.of("PNG", "SVG", "PDF", "CSV");

  /** On a threshold a choice flips between all and none, and only its average can be read. */
  private static final int SMOOTHED_PARTS = 20;

  public Figure figure(RunSnapshot actual, ChartOptions options) {
    RunSnapshot now = options.hidesBenchmarks() ? actual.withoutFuture() : actual;
    SolvedScenario solved = now.solved();
    return switch (this) {
      case PREVALENCE ->
          overTime(
              now,
              "Prevalence",
              Axis.percent(""),
              all(now, options, Curves::times, curves -> curves.of(Snapshot::prevalence)));
      case PHASE_DIAGRAM -> solved.phases().get(solved.eraAt(now.time())).figure(now);
      case CHOICES -> choices(now);
      case WELFARE ->
          overTime(
              now,
              "Welfare so far, per head",
              Axis.of(""),
              all(now, options, Curves::welfareTimes, Curves::welfare));
    };
  }

  private List<Mark> all(
      RunSnapshot now,
      ChartOptions options,
      Function<Curves, double[]> x,
      Function<Curves, double[]> y) {
    return Stream.concat(
            options.earlier().stream()
                .<Mark>map(
                    run ->
                        new Mark.Line(
                            this == PREVALENCE ? "Earlier runs" : "",
                            x.apply(run),
                            y.apply(run),
                            Ink.SKY,
                            Mark.Style.OUTLINE)),
            three(now, x, y).stream())
        .toList();
  }

  private static List<Mark> three(
      RunSnapshot now, Function<Curves, double[]> x, Function<Curves, double[]> y) {
    Curves meanField = now.solved().meanField();
    Curves planner = now.solved().planner();
    return List.of(
        new Mark.Line(
            "Agents", x.apply(now.history()), y.apply(now.history()), Ink.AGENTS, Mark.Style.SOLID),
        new Mark.Line(
            "Mean field",
            x.apply(meanField),
            y.apply(meanField),
            Ink.MEAN_FIELD,
            Mark.Style.DASHED),
        new Mark.Line(
            "Planner", x.apply(planner), y.apply(planner), Ink.PLANNER, Mark.Style.DASH_DOT));
  }

  /**
   * One level is drawn as it is, beside the planner's. Shares, or several choices, are smoothed.
   */
  private Figure choices(RunSnapshot now) {
    List<Choice> offered =
        now.scenario().structure().choices().stream().filter(now.scenario()::offers).toList();
    if (offered.size() == 1 && !offered.get(0).isShare()) {
      return overTime(
          now,
          offered.get(0).label(),
          Axis.of(""),
          three(now, Curves::times, curves -> curves.of(offered.get(0)::levelIn)));
    }
    List<Ink> inks = List.of(Ink.PURPLE, Ink.SKY, Ink.ORANGE, Ink.GREEN);
    List<Mark> marks = new ArrayList<>();
    Curves meanField = now.solved().meanField();
    for (Choice choice : offered) {
      marks.add(
          0,
          new Mark.Line(
              StringUtils.capitalize(choice.name()),
              now.history().times(),
              smoothed(now, now.history(), choice::levelIn),
              inks.get(choice.index() % inks.size()),
              Mark.Style.SOLID));
      marks.add(
          new Mark.Line(
              "Mean field",
              meanField.times(),
              smoothed(now, meanField, choice::levelIn),
              Ink.MEAN_FIELD,
              Mark.Style.DASHED));
    }
    return offered.stream().allMatch(Choice::isShare)
        ? overTime(now, "Who acts (moving average)", Axis.percent("").over(-0.03, 1.03), marks)
        : overTime(now, "Choices (moving average)", Axis.of(""), marks);
  }

  private static double[] smoothed(
      RunSnapshot now, Curves curves, ToDoubleFunction<Snapshot> share) {
    double[] times = curves.times();
    double[] values = curves.of(share);
    int reach =
        times.length < 2
            ? 0
            : (int) (now.scenario().simulation().horizon() / SMOOTHED_PARTS / times[1]);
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

  private Figure overTime(RunSnapshot now, String title, Axis y, List<Mark> lines) {
    Scenario scenario = now.scenario();
    List<Mark> marks = new ArrayList<>(lines);
    Optional<SavedState> past =
        scenario.saved().filter(saved -> this == PREVALENCE && saved.pastTimes().length > 0);
    past.ifPresent(
        saved ->
            marks.add(
                new Mark.Line(
                    "Before the checkpoint",
                    saved.pastTimes(),
                    saved.prevalence(),
                    Ink.GRAY,
                    Mark.Style.SOLID)));
    DoubleSummaryStatistics range =
        DoubleStream.concat(
                DoubleStream.of(0),
                marks.stream().flatMapToDouble(line -> DoubleStream.of(((Mark.Line) line).y())))
            .filter(Double::isFinite)
            .summaryStatistics();
    double margin = 0.04 * (range.getMax() > range.getMin() ? range.getMax() - range.getMin() : 1);
    scenario
        .environment()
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
            .over(
                past.map(saved -> saved.pastTimes()[0]).orElse(0.0),
                scenario.simulation().horizon()),
        y.from() < y.to() ? y : y.over(range.getMin() - margin / 2, range.getMax() + margin),
        marks);
  }
}

package org.costate.papers.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.chart.Axis;
import org.costate.chart.Figure;
import org.costate.chart.Ink;
import org.costate.chart.Mark;
import org.costate.chart.Mark.Style;
import org.costate.core.model.Policy;
import org.costate.core.model.Transfers;
import org.costate.files.Format;
import org.costate.papers.contagion.Action;
import org.costate.papers.sis.Behavior;
import org.costate.papers.sis.FeedbackPolicy;
import org.costate.papers.sis.SecondBest;
import org.costate.papers.sis.Sis;
import org.costate.papers.sis.finite.Tipping;
import org.costate.papers.solution.FiniteSolution;
import org.costate.papers.solution.SecondBestSolution;
import org.costate.papers.solution.SisSolution;

/** Figures of what agents and governments do at each prevalence. */
record PolicyFigures(SisSolution solution) {
  private static final int POINTS = 600;

  /** Logarithmic if something happens at a low prevalence. */
  Axis prevalenceAxis() {
    double lowest =
        Stream.of(
                solution.optimum().policy().switchPoints().stream(),
                solution.behavior().policy().switchPoints().stream(),
                solution.optimum().candidates().stream().map(path -> path.saddle().prevalence()))
            .flatMap(points -> points)
            .filter(point -> point > 0)
            .reduce(1.0, Math::min);
    Axis axis = Axis.percent("Prevalence");
    return lowest > 0.05 ? axis.over(0, 1) : axis.logarithmic(lowest / 4, 1);
  }

  Figure actions() {
    Axis x = prevalenceAxis();
    List<String> rows = new ArrayList<>();
    List<Mark> marks = new ArrayList<>();
    for (boolean treatment : new boolean[] {false, true}) {
      if (treatment ? solution.sis().canTreat() : solution.sis().canProtect()) {
        String verb = treatment ? "treat" : "protect";
        Predicate<Action> acts = treatment ? Action::treats : Action::protects;
        addRow(
            rows, marks, "Planner " + verb + "s", solution.optimum().policy(), acts, Ink.PLANNER);
        addRow(rows, marks, "Agents " + verb, solution.behavior().policy(), acts, Ink.AGENTS);
      }
    }
    marks.add(new Mark.Rule("Start", solution.meanField().prevalenceAt(0), Ink.GRAY, Style.DOTTED));
    marks.add(
        new Mark.Rule(
            "Mean field's long run",
            solution.meanField().longRunPrevalence(),
            Ink.BLACK,
            Style.DASHED));
    marks.add(
        new Mark.Rule(
            "Planner's long run",
            solution.planner().longRunPrevalence(),
            Ink.BLACK,
            Style.DASH_DOT));
    marks.removeIf(mark -> mark instanceof Mark.Rule rule && rule.x() < x.from());
    return new Figure(
        "policy",
        "Who acts at which prevalence",
        "A bar covers the prevalences at which the instrument is used.",
        x,
        Axis.ofRows(rows),
        marks);
  }

  private void addRow(
      List<String> rows,
      List<Mark> marks,
      String name,
      FeedbackPolicy policy,
      Predicate<Action> acts,
      Ink ink) {
    double[] level = {rows.size(), rows.size()};
    double left = prevalenceAxis().from();
    List<Mark> bars =
        policy.intervals().stream()
            .filter(interval -> acts.test(interval.action()))
            .<Mark>map(
                interval ->
                    new Mark.Line(
                        "",
                        new double[] {Math.max(left, interval.from() * 0.999), interval.to()},
                        level,
                        ink,
                        Style.BAR))
            .toList();
    marks.addAll(bars);
    rows.add(name + (bars.isEmpty() ? " (never)" : ""));
  }

  Optional<Figure> schedule() {
    Policy.Type type = solution.scenario().policy().type();
    Sis sis = solution.sis();
    List<Figure.Panel> panels = new ArrayList<>();
    if (type == Policy.Type.PIGOUVIAN && sis.canTreat()) {
      panels.add(
          transfer(
              "Treatment subsidy",
              Transfers::treatmentSubsidy,
              Action::treats,
              sis.treatment().cost()));
    }
    if (type == Policy.Type.PIGOUVIAN && sis.canProtect()) {
      panels.add(
          transfer(
              "Prevention subsidy",
              Transfers::preventionSubsidy,
              Action::protects,
              sis.prevention().cost()));
    }
    if (type == Policy.Type.INFECTION_TAX) {
      panels.add(transfer("Tax on the infected", Transfers::infectionTax, any -> true, Double.NaN));
    }
    return panels.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Figure(
                "schedule",
                "The schedule that leads agents along the planner's path",
                "Each transfer equals the effect on others. A subsidy is paid only where agents take it up.",
                prevalenceAxis(),
                panels));
  }

  private Figure.Panel transfer(
      String name, ToDoubleFunction<Transfers> amount, Predicate<Action> paid, double cost) {
    double[] x = prevalenceAxis().spread(0, 1, POINTS);
    Behavior behavior = solution.behavior();
    DoubleUnaryOperator level = i -> amount.applyAsDouble(behavior.schedule().at(i));
    List<Mark> marks = new ArrayList<>();
    if (!Double.isNaN(cost)) {
      marks.add(Mark.Line.of("The instrument's cost", x, any -> cost, Ink.GRAY, Style.DASHED));
      marks.add(Mark.Line.of("Offered", x, level, Ink.GREEN, Style.DOTTED));
    }
    marks.add(
        Mark.Line.of(
            "Paid",
            x,
            i -> paid.test(behavior.policy().actionAt(i)) ? level.applyAsDouble(i) : Double.NaN,
            Ink.GREEN,
            Style.SOLID));
    return new Figure.Panel(Axis.of(name + " per " + solution.scenario().timeUnit()), marks);
  }

  Optional<Figure> secondBest(SecondBestSolution search) {
    List<SecondBest.Point> map = search.map();
    double[] treatment =
        map.stream().mapToDouble(point -> point.subsidy().treatmentSubsidy()).toArray();
    double[] prevention =
        map.stream().mapToDouble(point -> point.subsidy().preventionSubsidy()).toArray();
    double[] gain =
        map.stream().mapToDouble(point -> point.welfare() - search.welfareWithout()).toArray();
    Transfers most = map.get(map.size() - 1).subsidy();
    Transfers best = search.best().subsidy();
    String per = " subsidy per " + solution.scenario().timeUnit();
    String title = "What a constant subsidy does to welfare";
    String label = "Gain per head over no subsidy";
    if (most.treatmentSubsidy() > 0 && most.preventionSubsidy() > 0) {
      double steps = Math.sqrt(map.size()) - 1;
      double width = most.treatmentSubsidy() / steps;
      double height = most.preventionSubsidy() / steps;
      return Optional.of(
          new Figure(
              "second-best",
              title,
              "Blue helps and red harms. The two colors have scales of their own.",
              Axis.of("Treatment" + per).over(-width, most.treatmentSubsidy() + width),
              Axis.of("Prevention" + per).over(-height, most.preventionSubsidy() + height),
              List.of(
                  new Mark.Heat(
                      "Gain in welfare per head",
                      "Loss in welfare per head",
                      treatment,
                      prevention,
                      gain,
                      width,
                      height),
                  new Mark.Dot(
                      "Second best",
                      best.treatmentSubsidy(),
                      best.preventionSubsidy(),
                      "",
                      Ink.BLACK,
                      true))));
    }
    boolean treats = most.treatmentSubsidy() > 0;
    double[] x = treats ? treatment : prevention;
    double firstBest = solution.planner().welfare() - search.welfareWithout();
    List<Mark> marks =
        List.of(
            Mark.Line.of("First best", x, any -> firstBest, Ink.PLANNER, Style.DASH_DOT),
            new Mark.Line("Constant subsidy", x, gain, Ink.AGENTS, Style.SOLID),
            new Mark.Dot(
                "Second best",
                treats ? best.treatmentSubsidy() : best.preventionSubsidy(),
                search.best().welfare() - search.welfareWithout(),
                "",
                Ink.BLACK,
                true));
    Figure line =
        new Figure(
            "second-best",
            title,
            "Below zero the subsidy does harm.",
            Axis.of((treats ? "Treatment" : "Prevention") + per),
            Axis.of(label),
            marks);
    return x.length > 1 ? Optional.of(line) : Optional.empty();
  }

  /** Shows only the counts from which the outcome is in doubt. */
  Optional<Figure> tipping(FiniteSolution finite) {
    Tipping tipping = finite.tipping();
    if (tipping == null || solution.tippingPoints().isEmpty()) {
      return Optional.empty();
    }
    double[] up = tipping.upward();
    int size = up.length - 1;
    int first = IntStream.rangeClosed(0, size).filter(k -> up[k] > 1e-4).findFirst().orElse(0);
    int last =
        IntStream.rangeClosed(0, size).filter(k -> up[k] > 1 - 1e-4).findFirst().orElse(size);
    int margin = 3 + (last - first) / 4;
    Axis counts =
        Axis.of("Number infected at the start, of " + Format.count(size))
            .over(Math.max(0, first - margin), Math.min(size, last + margin));
    double[] x = Arrays.stream(counts.spread(0, size, POINTS)).map(Math::rint).distinct().toArray();
    List<Mark> marks = new ArrayList<>();
    marks.add(
        Mark.Line.of(
            "Down to " + Format.count(tipping.lowCount()) + " first",
            x,
            k -> tipping.downward()[(int) k],
            Ink.GREEN,
            Style.SOLID));
    marks.add(
        Mark.Line.of(
            "Up to " + Format.count(tipping.highCount()) + " first",
            x,
            k -> up[(int) k],
            Ink.PURPLE,
            Style.DASH_DOT));
    marks.add(
        new Mark.Rule(
            "Mean field's tipping point",
            solution.tippingPoints().get(0) * size,
            Ink.MEAN_FIELD,
            Style.DASHED));
    if (finite.start() >= counts.from() && finite.start() <= counts.to()) {
      marks.add(new Mark.Rule("Start", finite.start(), Ink.GRAY, Style.DOTTED));
    }
    return Optional.of(
        new Figure(
            "tipping",
            "The exact chance of tipping each way",
            "Near the tipping point, chance decides where a finite population ends.",
            counts,
            Axis.percent("Probability").over(-0.03, 1.03),
            marks));
  }
}

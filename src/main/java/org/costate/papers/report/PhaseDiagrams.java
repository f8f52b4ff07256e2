package org.costate.papers.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.costate.chart.Axis;
import org.costate.chart.Ink;
import org.costate.chart.Mark;
import org.costate.core.experiment.PhaseDiagram;
import org.costate.core.model.Snapshot;
import org.costate.core.scenario.Era;
import org.costate.files.Format;
import org.costate.papers.contacts.ContactChoice;
import org.costate.papers.contacts.ContactRule;
import org.costate.papers.contacts.Contacts;
import org.costate.papers.contacts.Shares;
import org.costate.papers.contagion.ThresholdRule;
import org.costate.papers.sir.Sir;
import org.costate.papers.sir.SirBehavior;
import org.costate.papers.sir.SirPlanner;
import org.costate.papers.sir.SwitchingCurve;
import org.costate.papers.sis.Behavior;
import org.costate.papers.sis.Planner;
import org.costate.papers.sis.Sis;

/**
 * The phase diagrams of the built-in models. {@code whose} completes a title where agents differ.
 */
public final class PhaseDiagrams {
  private static final int POINTS = 240;

  private PhaseDiagrams() {}

  public static PhaseDiagram of(Sis sis, Era era, Snapshot from, String whose) {
    Behavior behavior = Behavior.of(sis, era.expectations(), era.policy(), () -> new Planner(sis));
    ThresholdRule rule = behavior.rule();
    List<Double> thresholds = behavior.policy().switchPoints();
    double lowest = thresholds.stream().filter(point -> point > 0).reduce(1.0, Math::min);
    Axis x =
        lowest > 0.05
            ? Axis.percent("Prevalence").over(-0.02, 1.02)
            : Axis.percent("Prevalence")
                .logarithmic(Math.min(lowest / 8, Math.max(1e-6, from.prevalence() / 2)), 1.1);
    double[] at =
        DoubleStream.concat(
                DoubleStream.of(x.spread(1e-9, 1, POINTS)),
                thresholds.stream()
                    .flatMapToDouble(
                        point ->
                            DoubleStream.of(point * (1 - 1e-6), Math.min(1, point * (1 + 1e-6)))))
            .sorted()
            .toArray();
    List<Mark> marks = curves(sis, behavior, at);
    Mark.Line cost = (Mark.Line) marks.get(0);
    // A shadow cost can be unbounded near zero, which is left to run off the chart.
    double top =
        IntStream.range(0, at.length)
            .filter(point -> x.log() || at[point] > 0.01)
            .mapToDouble(point -> cost.y()[point])
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    marks.replaceAll(
        mark ->
            mark instanceof Mark.Line line
                ? new Mark.Line(
                    line.label(),
                    at,
                    DoubleStream.of(line.y()).map(value -> Math.min(value, 20 * top)).toArray(),
                    line.ink(),
                    line.style())
                : mark);
    return new PhaseDiagram(
        "Phase diagram" + whose,
        x,
        Axis.of("Shadow cost").over(0, top > 0 ? 1.3 * top : 1),
        marks,
        state -> Math.max(x.from(), state.prevalence()),
        state -> Math.min(1.3 * top, rule.decide(state.prevalence()).shadowCost()),
        PhaseDiagram.Paths.TRAIL);
  }

  /**
   * The shadow cost first; then the levels at which each instrument pays, and where it crosses
   * them.
   */
  private static List<Mark> curves(Sis sis, Behavior behavior, double[] at) {
    ThresholdRule rule = behavior.rule();
    List<Mark> marks = new ArrayList<>();
    marks.add(
        Mark.Line.of(
            "Shadow cost",
            at,
            prevalence -> rule.decide(prevalence).shadowCost(),
            Ink.BLACK,
            Mark.Style.OUTLINE));
    if (sis.canTreat()) {
      marks.add(
          Mark.Line.of(
              "Treat above",
              at,
              prevalence ->
                  rule.decide(prevalence).prices().treatment() / sis.treatment().efficacy(),
              Ink.PURPLE,
              Mark.Style.DASH_DOT));
    }
    if (sis.canProtect()) {
      marks.add(
          Mark.Line.of(
              "Protect above",
              at,
              prevalence ->
                  rule.decide(prevalence).prices().prevention() / (sis.protection() * prevalence),
              Ink.SKY,
              Mark.Style.DASH_DOT));
    }
    List<Double> tipping = behavior.policy().tippingPoints(sis);
    for (double point : behavior.policy().switchPoints()) {
      marks.add(
          tipping.contains(point)
              ? new Mark.Rule(
                  "Tipping point, " + Format.percent(point),
                  point,
                  Ink.VERMILLION,
                  Mark.Style.DOTTED)
              : new Mark.Rule("Threshold", point, Ink.GRAY, Mark.Style.DOTTED));
    }
    return marks;
  }

  public static PhaseDiagram of(Sir sir, Era era) {
    List<Mark> marks = new ArrayList<>();
    marks.add(
        new Mark.Rule(
            "Peak", sir.recovery(false) / sir.transmissionRate(), Ink.GRAY, Mark.Style.DOTTED));
    if (sir.treatment().efficacy() > 0) {
      marks.add(
          new Mark.Rule(
              "If treated",
              sir.recovery(true) / sir.transmissionRate(),
              Ink.PURPLE,
              Mark.Style.DOTTED));
    }
    marks.removeIf(mark -> !(((Mark.Rule) mark).x() <= 1));
    SwitchingCurve curve =
        SirBehavior.of(sir, era.policy(), () -> new SirPlanner(sir).switchingCurve()).treatment();
    if (!curve.isConstant()) {
      marks.add(
          Mark.Line.of(
              "Treat below",
              Axis.of("").over(0, 1).spread(0, 1, 4 * POINTS),
              curve::at,
              Ink.PURPLE,
              Mark.Style.OUTLINE));
    }
    return PhaseDiagram.ofShares(marks);
  }

  public static PhaseDiagram of(Contacts economy, String whose) {
    ContactRule rule = ContactChoice.staticRule(economy.sequential());
    Mark line =
        Mark.Line.of(
            "Static best response" + whose,
            Axis.of("").over(0, 1).spread(0, 1, 2 * POINTS),
            prevalence -> rule.contacts(0, new Shares(prevalence, 0)),
            Ink.GREEN,
            Mark.Style.OUTLINE);
    return new PhaseDiagram(
        "Phase diagram",
        Axis.percent("Prevalence"),
        Axis.of("Contacts"),
        List.of(line),
        Snapshot::prevalence,
        economy.structure().choices().get(0)::levelIn,
        PhaseDiagram.Paths.MEAN_FIELD);
  }
}

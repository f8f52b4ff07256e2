package org.costate.papers.report;

import static org.costate.files.Format.number;
import static org.costate.files.Format.percent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.chart.Axis;
import org.costate.chart.Figure;
import org.costate.chart.Ink;
import org.costate.chart.Mark;
import org.costate.chart.Mark.Style;
import org.costate.core.experiment.Ensemble;
import org.costate.core.experiment.Fate;
import org.costate.core.experiment.Presentation;
import org.costate.core.experiment.Result;
import org.costate.core.model.Snapshot;
import org.costate.core.report.Comparison;
import org.costate.core.report.Findings;
import org.costate.core.report.PolicyEffect;
import org.costate.core.report.TimeSeries;
import org.costate.files.Format;
import org.costate.files.Sheet;
import org.costate.files.Table;
import org.costate.papers.sir.FinalSizeLaw;
import org.costate.papers.sir.Sir;
import org.costate.papers.sir.SirPath;
import org.costate.papers.sir.SirPlanner;
import org.costate.papers.sir.SwitchingCurve;
import org.costate.papers.sis.finite.HorizonLaw;
import org.costate.papers.solution.SirSolution;
import tools.jackson.databind.node.ObjectNode;

/** The results of the SIR economy. */
public record SirPresentation(SirSolution solution, Result result) implements Presentation {
  private static final int POINTS = 500;

  @Override
  public void summarize(ObjectNode summary) {
    new SirSummary(solution).addTo(summary);
  }

  @Override
  public void detail(ObjectNode summary) {
    summary.withObjectProperty("planner").put("shadowCost", social(0));
  }

  private double social(double time) {
    return solution.planner().prevalenceAt(time) > 1e-100
        ? solution.socialShadowCost(time)
        : Double.NaN;
  }

  /** With the time at which the planner stops. */
  private double[] shadowTimes() {
    double horizon = solution.scenario().simulation().horizon();
    return DoubleStream.concat(
            IntStream.rangeClosed(0, 100).mapToDouble(step -> horizon * step / 100),
            DoubleStream.of(solution.planner().stopTime()).filter(stop -> stop < horizon))
        .sorted()
        .distinct()
        .toArray();
  }

  private Figure benefits() {
    Sir sir = solution.sir();
    double[] times = shadowTimes();
    double[] susceptible =
        Arrays.stream(times).map(time -> solution.planner().at(time).susceptible()).toArray();
    double[] benefits =
        Arrays.stream(times).map(time -> sir.treatment().efficacy() * social(time)).toArray();
    double[] ends = {0, 1};
    return new Figure(
        "benefits",
        "What treating one case is worth, as the epidemic runs its course",
        "The path runs from right to left. Society also gains the infections that a recovery prevents, and those dwindle with the susceptible. The planner treats while that benefit is above the cost. Early on it can be far above the chart.",
        Axis.percent("Susceptible").over(0, 1.02),
        Axis.of("Per " + solution.scenario().timeUnit() + " of treatment")
            .over(
                0,
                4
                    * Math.max(
                        Double.MIN_NORMAL,
                        Math.max(
                            sir.treatment().cost(), sir.decide(sir.costs()).treatmentBenefit()))),
        List.of(
            Mark.Line.of("Cost", ends, any -> sir.treatment().cost(), Ink.GREEN, Style.OUTLINE),
            Mark.Line.of(
                "Private benefit",
                ends,
                any -> sir.decide(sir.costs()).treatmentBenefit(),
                Ink.MEAN_FIELD,
                Style.DASHED),
            new Mark.Line(
                "Social benefit, on the planner's path",
                susceptible,
                benefits,
                Ink.PLANNER,
                Style.SOLID)));
  }

  static double majorChance(SirSolution solution, FinalSizeLaw law) {
    return Arrays.stream(law.probabilities()).skip(solution.largestMinorOutbreak() + 1L).sum();
  }

  static double vaccinated(SirSolution.Strategy strategy) {
    Snapshot start = strategy.path().at(0);
    return Math.abs(Math.rint(1e12 * (1 - start.susceptible() - start.prevalence())) / 1e12);
  }

  @Override
  public List<String> findings() {
    SirPath path = solution.meanField();
    Findings shared = new Findings(result);
    String own =
        solution.sir().decide(solution.sir().costs()).action().treats() ? "pays" : "does not pay";
    List<String> findings = new ArrayList<>();
    findings.add(
        shared.agents()
            + shared.inTheMeanField()
            + shared.ending(path)
            + "."
            + (solution.sir().treatment().efficacy() > 0
                ? " At its full cost, treatment " + own + " for an individual. " + planner()
                : ""));
    findings.add(shared.cost());
    String subsidy =
        solution.subsidy() == 0 || path.treated() == 0
            ? ""
            : " The subsidy is %s per %s, for %s."
                .formatted(
                    number(solution.subsidy(), 3),
                    solution.scenario().timeUnit(),
                    Format.count(
                        Math.round(path.treated() * solution.scenario().population().size()),
                        "treatment"));
    String fine =
        solution.fine() == 0 || path.treated() == 0
            ? ""
            : " While the planner would treat, the infected who refuse are fined %s per %s, so none refuses."
                .formatted(number(solution.fine(), 3), solution.scenario().timeUnit());
    new PolicyEffect(solution, solution::outlayTo)
        .sentences()
        .ifPresent(effect -> findings.add(effect + subsidy + fine));
    return findings;
  }

  private String time(double time) {
    return number(time, 3) + " " + Format.units(solution.scenario().timeUnit());
  }

  private String planner() {
    SirPath path = solution.planner();
    return switch (SirPlanner.Regime.of(path)) {
      case NONE -> "The planner would not treat.";
      case ERADICATION ->
          "The planner would treat everyone until the disease is gone, and "
              + percent(path.finalSize())
              + " would ever be infected.";
      case STEMMING ->
          "The planner would stem the tide: treat for %s, stop with %s still susceptible, and let %s be infected in the end."
              .formatted(
                  time(path.stopTime()),
                  percent(path.stateAt(path.stopTime()).susceptible()),
                  percent(path.finalSize()));
    };
  }

  @Override
  public List<Table> tables() {
    Table strategies =
        new Table(
            "Treatment against vaccination",
            "Each from the same first cases. Treatment is of every case, and its cost counts; vaccination is at the start, and its cost does not."
                + " Equivalent vaccination gives the same reproduction number as treatment.",
            "",
            "Vaccinated",
            "Reproduction number",
            "Peak",
            "Ever infected",
            "Welfare");
    for (SirSolution.Strategy strategy : solution.strategies()) {
      String name =
          org.apache.commons.text.WordUtils.capitalize(strategy.name()).replace("tV", "t v");
      SirPath path = strategy.path();
      strategies.add(
          name,
          percent(vaccinated(strategy)),
          number(strategy.reproductionNumber(), 3),
          percent(path.peak(Double.POSITIVE_INFINITY).value()),
          percent(path.finalSize()),
          number(path.welfare(), 5));
    }
    return Stream.concat(solution.finite().map(this::exact).stream(), Stream.of(strategies))
        .toList();
  }

  private Table exact(FinalSizeLaw law) {
    Table table =
        new Table(
            "Exact results for " + Format.count(solution.scenario().population().size(), "agent"),
            "Exact figures are for the whole epidemic, and simulated ones up to the horizon. An outbreak is major if more than "
                + Format.count(solution.largestMinorOutbreak())
                + " are ever infected.",
            "",
            "Exact",
            "Simulated");
    Comparison comparison = new Comparison(result);
    table.add(
        "Share ever infected",
        number(HorizonLaw.meanPrevalence(law.probabilities()), 5),
        comparison.simulated(Ensemble::finalSize));
    table.add(
        "Chance of a major outbreak",
        number(majorChance(solution, law), 5),
        comparison.simulated(ensemble -> ensemble.share(Fate.MAJOR_OUTBREAK)));
    table.add("Welfare", number(law.welfare(), 5), comparison.simulated(Ensemble::welfare));
    return table;
  }

  @Override
  public double[] exactLaw() {
    return solution.finite().map(FinalSizeLaw::probabilities).orElse(new double[0]);
  }

  @Override
  public List<Figure> figures() {
    return solution.sir().treatment().efficacy() > 0
        ? List.of(plane(new TimeSeries(result)), benefits())
        : List.of();
  }

  private Figure plane(TimeSeries series) {
    SwitchingCurve curve = solution.switchingCurve();
    Axis x = Axis.percent("Susceptible").over(0, 1);
    double[] shares = x.spread(0, 1, POINTS);
    double[] level =
        Arrays.stream(shares).map(share -> Math.min(curve.at(share), 1 - share)).toArray();
    double lowest = Math.min(1e-3, Math.max(1e-12, solution.planner().prevalenceAt(0)) / 10);
    List<Mark> marks = new ArrayList<>();
    marks.add(
        new Mark.Ribbon("The planner treats", shares, new double[POINTS], level, Ink.GREEN, 0.2));
    marks.add(
        Mark.Line.of(
            "Switching curve",
            shares,
            share ->
                curve.at(share) < 1 - share && !curve.isConstant() ? curve.at(share) : Double.NaN,
            Ink.GREEN,
            Style.SOLID));
    marks.add(orbit("Mean field", solution.meanField(), series, Ink.MEAN_FIELD, Style.DASHED));
    marks.add(orbit("Planner", solution.planner(), series, Ink.PLANNER, Style.DASH_DOT));
    Snapshot start = solution.planner().at(0);
    marks.add(
        new Mark.Dot(
            "Start",
            start.susceptible(),
            Math.max(lowest, start.prevalence()),
            "",
            Ink.BLACK,
            false));
    if (SirPlanner.Regime.of(solution.planner()) == SirPlanner.Regime.STEMMING) {
      Snapshot stop = solution.planner().at(solution.planner().stopTime());
      marks.add(
          new Mark.Dot(
              "The planner stops", stop.susceptible(), stop.prevalence(), "", Ink.PLANNER, true));
    }
    return new Figure(
        "policy",
        "Where the planner treats",
        "Paths run from right to left. The planner treats below its switching curve, which is also the rule for a finite population.",
        x.over(0, 1.01),
        Axis.percent("Prevalence").logarithmic(lowest, 1),
        marks);
  }

  private static Mark orbit(String label, SirPath path, TimeSeries series, Ink ink, Style style) {
    List<Snapshot> points = Arrays.stream(series.fineTimes()).mapToObj(path::at).toList();
    return new Mark.Line(
        label,
        points.stream().mapToDouble(Snapshot::susceptible).toArray(),
        points.stream().mapToDouble(Snapshot::prevalence).toArray(),
        ink,
        style);
  }

  @Override
  public List<Sheet> sheets() {
    List<Sheet> sheets = new ArrayList<>();
    SwitchingCurve curve = solution.switchingCurve();
    sheets.add(
        new Sheet("policy.csv", POINTS + 1)
            .number("susceptible", row -> (double) row / POINTS)
            .number(
                "plannerTreatsBelow",
                row ->
                    Math.min(curve.at((double) row / POINTS), (double) (POINTS - row) / POINTS)));
    double[] times = shadowTimes();
    sheets.add(
        new Sheet("shadow-costs.csv", times.length)
            .number("time", row -> times[row])
            .number("plannerSusceptible", row -> solution.planner().at(times[row]).susceptible())
            .number("private", row -> solution.sir().decide(solution.sir().costs()).shadowCost())
            .number("social", row -> social(times[row])));
    solution
        .finite()
        .map(FinalSizeLaw::probabilities)
        .ifPresent(
            law ->
                sheets.add(
                    new Sheet("finite.csv", law.length)
                        .whole("everInfected", row -> row)
                        .number("probability", row -> law[row])));
    return sheets;
  }
}

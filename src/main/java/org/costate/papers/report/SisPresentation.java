package org.costate.papers.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.costate.chart.Figure;
import org.costate.core.experiment.Presentation;
import org.costate.core.experiment.Result;
import org.costate.core.model.Transfers;
import org.costate.core.report.TimeSeries;
import org.costate.files.Sheet;
import org.costate.files.Table;
import org.costate.papers.contagion.Controls;
import org.costate.papers.contagion.Decision;
import org.costate.papers.sis.SecondBest;
import org.costate.papers.sis.finite.HorizonLaw;
import org.costate.papers.sis.finite.Tipping;
import org.costate.papers.solution.FiniteSolution;
import org.costate.papers.solution.SecondBestSolution;
import org.costate.papers.solution.SisSolution;
import tools.jackson.databind.node.ObjectNode;

/** The results of the SIS economy. */
public final class SisPresentation implements Presentation {
  private final SisSolution solution;
  private final Result result;

  public SisPresentation(SisSolution solution, Result result) {
    this.solution = solution;
    this.result = result;
  }

  @Override
  public void summarize(ObjectNode summary) {
    new SisSummary(solution).addTo(summary);
  }

  @Override
  public void detail(ObjectNode summary) {
    new SisSummary(solution).addDetail(summary);
  }

  @Override
  public List<String> findings() {
    return new SisFindings(solution, result).all();
  }

  @Override
  public List<Table> tables() {
    return new SisTables(solution, result).all();
  }

  @Override
  public double[] exactLaw() {
    return solution
        .exactChain()
        .map(FiniteSolution::law)
        .map(HorizonLaw::probabilities)
        .orElse(new double[0]);
  }

  @Override
  public List<Figure> figures() {
    TimeSeries series = new TimeSeries(result);
    PolicyFigures policy = new PolicyFigures(solution);
    CostateFigures costates = new CostateFigures(solution, policy.prevalenceAxis());
    List<Figure> figures = new ArrayList<>();
    solution.secondBest().flatMap(policy::secondBest).ifPresent(figures::add);
    if (solution.sis().canTreat() || solution.sis().canProtect()) {
      figures.addAll(List.of(policy.actions(), costates.phases()));
    }
    policy.schedule().ifPresent(figures::add);
    PathFigures paths = new PathFigures(solution, series);
    Stream.of(
            paths.balancingTax(),
            paths.spirals(true),
            costates.values(),
            paths.overlap(),
            paths.spirals(false))
        .forEach(figure -> figure.ifPresent(figures::add));
    solution.exactChain().flatMap(policy::tipping).ifPresent(figures::add);
    return figures;
  }

  @Override
  public List<Sheet> sheets() {
    List<Sheet> sheets = new ArrayList<>();

    PathFigures paths = new PathFigures(solution, new TimeSeries(result));
    sheets.addAll(List.of(policySheet(), paths.equilibriaSheet()));
    paths.balancingTaxSheet().ifPresent(sheets::add);
    solution.exactChain().map(SisPresentation::finiteSheet).ifPresent(sheets::add);
    solution.secondBest().map(SisPresentation::secondBestSheet).ifPresent(sheets::add);
    return sheets;
  }

  private Sheet policySheet() {
    double[] levels = new PolicyFigures(solution).prevalenceAxis().spread(0, 1, 401);
    List<Decision> agents =
        Arrays.stream(levels).mapToObj(solution.behavior().rule()::decide).toList();
    IntFunction<Controls> planner =
        row -> solution.optimum().policy().actionAt(levels[row]).controls();
    IntFunction<Transfers> transfers = row -> solution.behavior().schedule().at(levels[row]);
    return new Sheet("policy.csv", levels.length)
        .number("prevalence", row -> levels[row])
        .number("agentsShadowCost", row -> agents.get(row).shadowCost())
        .number("agentsTreatment", row -> agents.get(row).action().controls().treatment())
        .number("agentsPrevention", row -> agents.get(row).action().controls().prevention())
        .number("plannerShadowCost", row -> solution.optimum().shadowCost(levels[row]))
        .number("plannerTreatment", row -> planner.apply(row).treatment())
        .number("plannerPrevention", row -> planner.apply(row).prevention())
        .number("plannerWelfare", row -> solution.optimum().pathFrom(levels[row]).welfare())
        .number("treatmentSubsidy", row -> transfers.apply(row).treatmentSubsidy())
        .number("preventionSubsidy", row -> transfers.apply(row).preventionSubsidy())
        .number("infectionTax", row -> transfers.apply(row).infectionTax());
  }

  private static Sheet finiteSheet(FiniteSolution finite) {
    HorizonLaw law = finite.law();
    double[] quasiStationary = finite.quasiStationary();
    Tipping tipping = finite.tipping();
    return new Sheet("finite.csv", finite.welfare().length)
        .whole("infected", row -> row)
        .number("probabilityAtHorizon", row -> law == null ? Double.NaN : law.probabilities()[row])
        .number(
            "quasiStationary", row -> quasiStationary == null ? Double.NaN : quasiStationary[row])
        .number("chanceDown", row -> tipping == null ? Double.NaN : tipping.downward()[row])
        .number("chanceUp", row -> tipping == null ? Double.NaN : tipping.upward()[row])
        .number("welfare", row -> finite.welfare()[row])
        .number("plannerWelfare", finite.planner()::welfare)
        .whole("plannerTreatment", row -> finite.planner().action(row).treats() ? 1 : 0)
        .whole("plannerPrevention", row -> finite.planner().action(row).protects() ? 1 : 0);
  }

  private static Sheet secondBestSheet(SecondBestSolution search) {
    List<SecondBest.Point> map = search.map();
    return new Sheet("second-best.csv", map.size())
        .number("treatmentSubsidy", row -> map.get(row).subsidy().treatmentSubsidy())
        .number("preventionSubsidy", row -> map.get(row).subsidy().preventionSubsidy())
        .number("welfare", row -> map.get(row).welfare())
        .number("longRunPrevalence", row -> map.get(row).longRunPrevalence());
  }
}

package org.costate.papers;

import java.util.List;
import java.util.Set;
import org.costate.core.experiment.ExtraBenchmarks;
import org.costate.core.experiment.Measure;
import org.costate.core.experiment.Presentation;
import org.costate.core.experiment.Result;
import org.costate.core.experiment.Solution;
import org.costate.core.scenario.Scenario;
import org.costate.papers.contagion.PaperEconomy;
import org.costate.papers.reader.EconomyReader;
import org.costate.papers.report.SirPresentation;
import org.costate.papers.sir.Sir;
import org.costate.papers.solution.SirSolution;

/** Treatment of a disease that gives lasting immunity. */
public final class SirModel extends PaperModel {
  private static final Set<Feature> FEATURES =
      Set.of(Feature.CONTINUOUS_TIME, Feature.LOCAL_VIEW, Feature.OUTBREAKS);

  @Override
  public String name() {
    return "sir";
  }

  @Override
  public boolean has(Feature feature) {
    return FEATURES.contains(feature);
  }

  @Override
  PaperEconomy economy(EconomyReader reader) {
    return reader.sir();
  }

  @Override
  boolean canStartImmune() {
    return true;
  }

  @Override
  public List<String> usualOutcomes(boolean simulated) {
    return simulated
        ? List.of(Measure.FINAL_SIZE.path(), Measure.WELFARE.path())
        : List.of("meanField.finalSize", "planner.finalSize", "meanField.welfareGap");
  }

  @Override
  Solution solvePlain(Scenario scenario, ExtraBenchmarks extras) {
    return new SirSolution(scenario, (Sir) scenario.economy(), extras);
  }

  @Override
  Presentation presentPlain(Result result) {
    return new SirPresentation((SirSolution) result.solution(), result);
  }
}

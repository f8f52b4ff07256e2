package org.costate.papers;

import java.util.Set;
import org.costate.core.experiment.ExtraBenchmarks;
import org.costate.core.experiment.Presentation;
import org.costate.core.experiment.Result;
import org.costate.core.experiment.Solution;
import org.costate.core.scenario.Scenario;
import org.costate.papers.reader.EconomyReader;
import org.costate.papers.report.SirPresentation;
import org.costate.papers.sir.Sir;
import org.costate.papers.solution.SirSolution;

/** Treatment of a disease that gives lasting immunity. */
public final class SirModel extends PaperModel {
  public SirModel() {
    super(
        "sir",
        Set.of(Feature.CONTINUOUS_TIME, Feature.LOCAL_VIEW, Feature.OUTBREAKS),
        EconomyReader::sir,
        true);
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

package org.costate.papers;

import java.util.Optional;
import java.util.Set;
import org.costate.core.experiment.ExtraBenchmarks;
import org.costate.core.experiment.Presentation;
import org.costate.core.experiment.Result;
import org.costate.core.experiment.Solution;
import org.costate.core.model.Expectations;
import org.costate.core.model.Policy;
import org.costate.core.scenario.Scenario;
import org.costate.core.scenario.Warning;
import org.costate.papers.reader.EconomyReader;
import org.costate.papers.report.SisPresentation;
import org.costate.papers.sis.Sis;
import org.costate.papers.solution.OwnRule;
import org.costate.papers.solution.SisSolution;
import org.costate.runtime.InputException;

/** Treatment and prevention of a disease that gives no immunity. */
public final class SisModel extends PaperModel implements OwnRule.Holder {

  private final Optional<OwnRule> ownRule;

  public SisModel() {
    this(Optional.empty());
  }

  private SisModel(Optional<OwnRule> ownRule) {
    super(
        "sis",
        Set.of(
            Feature.CONTINUOUS_TIME, Feature.EXPECTATIONS, Feature.LOCAL_VIEW, Feature.SECOND_BEST),
        EconomyReader::sis,
        false);
    this.ownRule = ownRule;
  }

  /**
   * The scenario whose agents follow this rule. It refuses one in which the rule would have no
   * meaning.
   */
  public static Scenario following(Scenario scenario, OwnRule rule) {
    boolean plainEras =
        scenario.eras().stream()
            .allMatch(
                era ->
                    era.expectations() == Expectations.STATIC
                        && Set.of(Policy.Type.NONE, Policy.Type.SUBSIDY)
                            .contains(era.policy().type()));
    if (!(scenario.model() instanceof SisModel)
        || !plainEras
        || !scenario.environment().heterogeneity().spreads().isEmpty()) {
      throw new InputException(
          scenario.name()
              + ": a rule of your own needs the sis model, static expectations, no policy but a subsidy, and no population.heterogeneity.");
    }
    return scenario.under(
        new SisModel(Optional.of(rule)),
        new Warning(
            "The agents follow a rule written in Java, which scenario.json does not record."));
  }

  @Override
  public Optional<OwnRule> ownRule() {
    return ownRule;
  }

  @Override
  Solution solvePlain(Scenario scenario, ExtraBenchmarks extras) {
    return new SisSolution(scenario, (Sis) scenario.economy(), extras);
  }

  @Override
  Presentation presentPlain(Result result) {
    return new SisPresentation((SisSolution) result.solution(), result);
  }
}

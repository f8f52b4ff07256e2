package org.costate.papers;

import java.util.Optional;
import org.costate.core.experiment.ExtraBenchmarks;
import org.costate.core.experiment.MeanFieldSolver;
import org.costate.core.experiment.Presentation;
import org.costate.core.experiment.Result;
import org.costate.core.experiment.Solution;
import org.costate.core.experiment.SolvableModel;
import org.costate.core.model.Expectations;
import org.costate.core.model.Policy;
import org.costate.core.reader.Keys;
import org.costate.core.report.PopulationPresentation;
import org.costate.core.scenario.Environment;
import org.costate.core.scenario.ModelKeys;
import org.costate.core.scenario.ModelReader;
import org.costate.core.scenario.Scenario;
import org.costate.core.scenario.Warnings;
import org.costate.input.keys.SettingsReader;
import org.costate.papers.contagion.PaperEconomy;
import org.costate.papers.engine.Engines;
import org.costate.papers.reader.EconomyReader;
import org.costate.papers.reader.PaperKeys;
import org.costate.papers.reader.PaperReader;
import org.costate.papers.solution.CompositeSolution;
import org.costate.papers.solution.FiniteSolution;
import org.costate.papers.solution.PaperMeanField;

/**
 * What the three built-in models share. Their closed forms need a plain scenario, and any other is
 * put together from plain ones.
 */
abstract class PaperModel implements SolvableModel {
  static final Optional<String> NEVER_ILL =
      Optional.of("a population that is never ill and spends nothing");

  abstract PaperEconomy economy(EconomyReader reader);

  abstract boolean canStartImmune();

  /** Of like, well-mixed and informed agents, with no events. */
  abstract Solution solvePlain(Scenario scenario, ExtraBenchmarks extras);

  /** Of what {@link #solvePlain} has solved. */
  abstract Presentation presentPlain(Result result);

  @Override
  public boolean has(Expectations expectations) {
    return expectations != Expectations.FORESIGHT;
  }

  @Override
  public boolean has(Policy.Type policy) {
    return policy != Policy.Type.CONTACT_TAX;
  }

  @Override
  public ModelKeys keys() {
    return PaperKeys.ALL;
  }

  @Override
  public ModelReader reader(SettingsReader in, Warnings warnings) {
    return new PaperReader(in, warnings, this, economy(new EconomyReader(in)), canStartImmune());
  }

  /** A path is small where prevalence is the only state. */
  @Override
  public Memory memory(Scenario scenario) {
    return new Memory(
        Engines.bytesPerAgent(scenario.environment()),
        Engines.ruleBytes(scenario),
        Engines.ledgerBytes(scenario),
        (canStartImmune() ? 380e3 : 30e3) * scenario.environment().events().size(),
        FiniteSolution.bytes(scenario));
  }

  @Override
  public Wording wording() {
    return new Wording(Keys.INITIAL_PREVALENCE.path(), NEVER_ILL, Optional.empty());
  }

  @Override
  public Solution solve(Scenario scenario, ExtraBenchmarks extras) {
    return scenario.environment().equals(Environment.PLAIN)
        ? solvePlain(scenario, extras)
        : new CompositeSolution(scenario, extras);
  }

  @Override
  public MeanFieldSolver.Solved meanField(Scenario scenario, boolean idle) {
    return new PaperMeanField(scenario, idle);
  }

  @Override
  public Presentation presentation(Result result) {
    return result.scenario().environment().equals(Environment.PLAIN)
        ? presentPlain(result)
        : new PopulationPresentation(result.solution(), result);
  }
}

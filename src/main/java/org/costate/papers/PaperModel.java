package org.costate.papers;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.costate.core.experiment.ExtraBenchmarks;
import org.costate.core.experiment.MeanFieldSolver;
import org.costate.core.experiment.Measure;
import org.costate.core.experiment.PhaseDiagram;
import org.costate.core.experiment.Presentation;
import org.costate.core.experiment.Reasons;
import org.costate.core.experiment.Result;
import org.costate.core.experiment.Solution;
import org.costate.core.experiment.SolvableModel;
import org.costate.core.model.Expectations;
import org.costate.core.model.Policy;
import org.costate.core.model.Snapshot;
import org.costate.core.reader.Keys;
import org.costate.core.scenario.Environment;
import org.costate.core.scenario.Era;
import org.costate.core.scenario.Heterogeneity;
import org.costate.core.scenario.ModelKeys;
import org.costate.core.scenario.ModelReader;
import org.costate.core.scenario.Scenario;
import org.costate.core.scenario.Warnings;
import org.costate.input.keys.SettingsReader;
import org.costate.papers.contacts.Contacts;
import org.costate.papers.contagion.Contagion;
import org.costate.papers.contagion.Controls;
import org.costate.papers.contagion.PaperEconomy;
import org.costate.papers.engine.Engines;
import org.costate.papers.reader.EconomyReader;
import org.costate.papers.reader.PaperKeys;
import org.costate.papers.reader.PaperReader;
import org.costate.papers.report.PaperReasons;
import org.costate.papers.report.PhaseDiagrams;
import org.costate.papers.report.PopulationPresentation;
import org.costate.papers.sir.Sir;
import org.costate.papers.sis.Sis;
import org.costate.papers.solution.CompositeSolution;
import org.costate.papers.solution.ContactsSolution;
import org.costate.papers.solution.FiniteSolution;
import org.costate.papers.solution.PaperMeanField;

/**
 * What the three built-in models share. Their closed forms need a plain scenario, and any other is
 * put together from plain ones.
 */
abstract class PaperModel implements SolvableModel {
  private static final double LIKELY = 0.05;

  private final String name;
  private final Set<Feature> features;
  private final Function<EconomyReader, PaperEconomy> economy;
  private final boolean canStartImmune;

  PaperModel(
      String name,
      Set<Feature> features,
      Function<EconomyReader, PaperEconomy> economy,
      boolean canStartImmune) {
    this.name = name;
    this.features = features;
    this.economy = economy;
    this.canStartImmune = canStartImmune;
  }

  /** Of like, well-mixed and informed agents, with no events. */
  abstract Solution solvePlain(Scenario scenario, ExtraBenchmarks extras);

  /** Of what {@link #solvePlain} has solved. */
  abstract Presentation presentPlain(Result result);

  @Override
  public String name() {
    return name;
  }

  @Override
  public boolean has(Feature feature) {
    return features.contains(feature);
  }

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
    return new PaperReader(
        in, warnings, this, economy.apply(new EconomyReader(in)), canStartImmune);
  }

  /** A path is small where prevalence is the only state. */
  @Override
  public Memory memory(Scenario scenario) {
    return new Memory(
        Engines.bytesPerAgent(scenario.environment()),
        Engines.ruleBytes(scenario),
        Engines.ledgerBytes(scenario),
        (canStartImmune ? 380e3 : 30e3) * scenario.environment().events().size(),
        FiniteSolution.bytes(scenario));
  }

  @Override
  public Wording wording() {
    return new Wording(
        Keys.INITIAL_PREVALENCE.path(),
        Optional.of("a population that is never ill and spends nothing"),
        Optional.empty());
  }

  /** A planner in periods often cycles, and then has no long-run prevalence. */
  @Override
  public List<String> usualOutcomes(boolean simulated) {
    boolean outbreaks = has(Feature.OUTBREAKS);
    if (simulated) {
      return List.of(
          (outbreaks ? Measure.FINAL_SIZE : Measure.FINAL_PREVALENCE).path(),
          Measure.WELFARE.path());
    }
    String figure = outbreaks ? ".finalSize" : ".longRunPrevalence";
    return has(Feature.CONTINUOUS_TIME)
        ? List.of("meanField" + figure, "planner" + figure, "meanField.welfareGap")
        : List.of("meanField" + figure, "meanField.welfareGap");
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

  @Override
  public Reasons reasons(Scenario scenario) {
    return new PaperReasons(scenario);
  }

  @Override
  public PhaseDiagram phaseDiagram(Scenario scenario, Era era, Snapshot from) {
    Heterogeneity agents = scenario.environment().heterogeneity();
    PaperEconomy average = ((PaperEconomy) era.economy()).average(agents);
    String whose = agents.equals(Heterogeneity.NONE) ? "" : " of the average agent";
    return average instanceof Sis sis
        ? PhaseDiagrams.of(sis, era, from, whose)
        : average instanceof Sir sir
            ? PhaseDiagrams.of(sir, era)
            : PhaseDiagrams.of((Contacts) average, whose);
  }

  @Override
  public List<String> earlyWarnings(Scenario scenario) {
    return scenario.eras().stream()
            .anyMatch(
                era ->
                    era.economy() instanceof Contacts contacts
                        && !contacts.sequential().equals(contacts))
        ? List.of(ContactsSolution.ADDITIVE)
        : List.of();
  }

  @Override
  public Optional<String> runWarning(Solution solution) {
    return solution.scenario().economy() instanceof Contagion contagion
        ? earlyExtinction(solution, contagion)
        : Optional.empty();
  }

  /** Each first case starts a branching process, which dies out with chance recovery/exposure. */
  private static Optional<String> earlyExtinction(Solution solution, Contagion economy) {
    Scenario.Population population = solution.scenario().population();
    int cases = population.initialInfected();
    Controls controls = Controls.of(solution.meanField().at(0));
    double each =
        economy.recovery(controls)
            / (economy.exposure(controls) * (1 - population.initialImmune()));
    double chance = Math.pow(each, cases);
    boolean grows = each < 1 - population.initialPrevalence();
    if (cases == 0
        || solution.scenario().environment().network().isPresent()
        || !grows
        || chance < LIKELY) {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "With only %d infected at the start, about %.0f%% of runs will die out early by chance."
                + " More agents or a higher population.initialPrevalence make that rarer.",
            cases,
            100 * chance));
  }
}

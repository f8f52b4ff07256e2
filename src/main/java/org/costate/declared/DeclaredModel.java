package org.costate.declared;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.costate.core.experiment.ExtraBenchmarks;
import org.costate.core.experiment.MeanFieldSolver;
import org.costate.core.experiment.Measure;
import org.costate.core.experiment.Presentation;
import org.costate.core.experiment.Reasons;
import org.costate.core.experiment.Result;
import org.costate.core.experiment.Solution;
import org.costate.core.experiment.SolvableModel;
import org.costate.core.model.Compartments;
import org.costate.core.model.Expectations;
import org.costate.core.model.Policy;
import org.costate.core.scenario.ModelKeys;
import org.costate.core.scenario.ModelReader;
import org.costate.core.scenario.Scenario;
import org.costate.core.scenario.Warnings;
import org.costate.declared.engine.ChainProgram;
import org.costate.declared.model.Declared;
import org.costate.declared.reader.DeclaredKeys;
import org.costate.declared.reader.DeclaredModelReader;
import org.costate.declared.reader.Rebinding;
import org.costate.declared.report.DeclaredPresentation;
import org.costate.declared.report.DeclaredReasons;
import org.costate.declared.report.ModelDescription;
import org.costate.declared.solution.DeclaredMeanField;
import org.costate.declared.solution.DeclaredSolution;
import org.costate.declared.solution.IntegratedMeanField;
import org.costate.input.keys.Key;
import org.costate.input.keys.SettingsReader;

/** The model whose states, choices and transitions the user writes as formulas. */
public final class DeclaredModel implements SolvableModel {
  @Override
  public String name() {
    return "declared";
  }

  @Override
  public boolean has(Feature feature) {
    return feature != Feature.LOCAL_VIEW && feature != Feature.OUTBREAKS;
  }

  @Override
  public boolean has(Expectations expectations) {
    return true;
  }

  @Override
  public boolean has(Policy.Type policy) {
    return policy == Policy.Type.NONE
        || policy == Policy.Type.PLANNER
        || policy == Policy.Type.PIGOUVIAN;
  }

  @Override
  public ModelKeys keys() {
    return DeclaredKeys.ALL;
  }

  @Override
  public Optional<Key<?>> hallmark() {
    return Optional.of(DeclaredKeys.STATES);
  }

  @Override
  public ModelReader reader(SettingsReader in, Warnings warnings) {
    return new DeclaredModelReader(in, warnings, this);
  }

  @Override
  public Optional<Scenario> rebind(Scenario scenario, List<String> keys, double[] values) {
    return Rebinding.of(scenario, keys, values);
  }

  @Override
  public Memory memory(Scenario scenario) {
    Compartments compartments = scenario.population().compartments();
    boolean recorded = scenario.output().agents() || scenario.output().events();
    double ledger = 54 + 6.0 * compartments.size() / compartments.kinds();
    // The solver holds a few dozen paths at once. The mesh adapts, so these are typical sizes.
    // The heap's reserve holds those of a small model.
    double paths =
        (scenario.structure().choices().isEmpty() ? 0.25e6 : 0.6e6)
            * Math.max(0, compartments.size() - 40);
    return new Memory(
        scenario.environment().network().isPresent() ? 100 : 0,
        0,
        recorded ? ledger * scenario.population().size() : 0,
        paths + 30e3 * scenario.environment().events().size(),
        0);
  }

  @Override
  public double transitionCost() {
    return 3;
  }

  @Override
  public Wording wording() {
    return new Wording(
        DeclaredKeys.INITIAL.path(), Optional.empty(), Optional.of("is found by a local search"));
  }

  @Override
  public List<String> usualOutcomes(boolean simulated) {
    return simulated
        ? List.of(Measure.PEAK_PREVALENCE.path(), Measure.WELFARE.path())
        : List.of("meanField.welfare", "planner.welfare", "meanField.welfareGap");
  }

  @Override
  public List<String> describe(Scenario scenario) {
    return new ModelDescription((Declared) scenario.economy()).lines(scenario.population().split());
  }

  @Override
  public Solution solve(Scenario scenario, ExtraBenchmarks extras) {
    return new DeclaredSolution(scenario, extras);
  }

  @Override
  public MeanFieldSolver.Solved meanField(Scenario scenario, boolean idle) {
    return (idle || scenario.structure().choices().isEmpty()
            ? new IntegratedMeanField(1)
            : new DeclaredMeanField(Map.of()))
        .solve(scenario);
  }

  @Override
  public Presentation presentation(Result result) {
    return new DeclaredPresentation((DeclaredSolution) result.solution(), result);
  }

  @Override
  public Reasons reasons(Scenario scenario) {
    return new DeclaredReasons();
  }

  @Override
  public List<String> earlyWarnings(Scenario scenario) {
    boolean slow =
        scenario.environment().network().isPresent()
            && scenario.eras().stream()
                .anyMatch(
                    era ->
                        new ChainProgram(scenario, (Declared) era.economy(), era.time()).isSlow());
    return slow ? List.of(DeclaredSolution.SLOW) : List.of();
  }
}

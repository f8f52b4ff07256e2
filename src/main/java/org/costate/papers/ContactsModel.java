package org.costate.papers;

import java.util.List;
import java.util.Optional;
import org.costate.core.experiment.ExtraBenchmarks;
import org.costate.core.experiment.Measure;
import org.costate.core.experiment.Presentation;
import org.costate.core.experiment.Result;
import org.costate.core.experiment.Solution;
import org.costate.core.model.Policy;
import org.costate.core.reader.Keys;
import org.costate.core.scenario.Scenario;
import org.costate.papers.contacts.Contacts;
import org.costate.papers.contagion.PaperEconomy;
import org.costate.papers.reader.EconomyReader;
import org.costate.papers.report.ContactsPresentation;
import org.costate.papers.solution.ContactsSolution;

/** Agents who choose their contacts, period by period. */
public final class ContactsModel extends PaperModel {
  @Override
  public String name() {
    return "contacts";
  }

  @Override
  public boolean has(Feature feature) {
    return feature == Feature.EXPECTATIONS;
  }

  @Override
  public boolean has(Policy.Type policy) {
    return policy == Policy.Type.NONE
        || policy == Policy.Type.PLANNER
        || policy == Policy.Type.CONTACT_TAX;
  }

  @Override
  PaperEconomy economy(EconomyReader reader) {
    return reader.contacts();
  }

  @Override
  boolean canStartImmune() {
    return true;
  }

  @Override
  public Wording wording() {
    return new Wording(
        Keys.INITIAL_PREVALENCE.path(), Optional.empty(), Optional.of("is solved on a grid"));
  }

  /** The planner often cycles, and then has no long-run prevalence. */
  @Override
  public List<String> usualOutcomes(boolean simulated) {
    return simulated
        ? List.of(Measure.FINAL_PREVALENCE.path(), Measure.WELFARE.path())
        : List.of("meanField.longRunPrevalence", "meanField.welfareGap");
  }

  @Override
  Solution solvePlain(Scenario scenario, ExtraBenchmarks extras) {
    return new ContactsSolution(scenario, (Contacts) scenario.economy(), extras);
  }

  @Override
  Presentation presentPlain(Result result) {
    return new ContactsPresentation((ContactsSolution) result.solution(), result);
  }
}

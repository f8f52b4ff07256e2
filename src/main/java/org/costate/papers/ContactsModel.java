package org.costate.papers;

import java.util.Optional;
import java.util.Set;
import org.costate.core.experiment.ExtraBenchmarks;
import org.costate.core.experiment.Presentation;
import org.costate.core.experiment.Result;
import org.costate.core.experiment.Solution;
import org.costate.core.model.Policy;
import org.costate.core.reader.Keys;
import org.costate.core.scenario.Scenario;
import org.costate.papers.contacts.Contacts;
import org.costate.papers.reader.EconomyReader;
import org.costate.papers.report.ContactsPresentation;
import org.costate.papers.solution.ContactsSolution;

/** Agents who choose their contacts, period by period. */
public final class ContactsModel extends PaperModel {
  public ContactsModel() {
    super("contacts", Set.of(Feature.EXPECTATIONS), EconomyReader::contacts, true);
  }

  @Override
  public boolean has(Policy.Type policy) {
    return policy == Policy.Type.NONE
        || policy == Policy.Type.PLANNER
        || policy == Policy.Type.CONTACT_TAX;
  }

  @Override
  public Wording wording() {
    return new Wording(
        Keys.INITIAL_PREVALENCE.path(), Optional.empty(), Optional.of("is solved on a grid"));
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

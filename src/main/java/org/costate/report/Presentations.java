package org.costate.report;

import org.costate.experiment.Result;
import org.costate.experiment.benchmarks.ContactsSolution;
import org.costate.experiment.benchmarks.DeclaredSolution;
import org.costate.experiment.benchmarks.SirSolution;
import org.costate.experiment.benchmarks.SisSolution;
import org.costate.experiment.benchmarks.Solution;
import org.costate.report.common.Presentation;
import org.costate.report.contacts.ContactsPresentation;
import org.costate.report.declared.DeclaredPresentation;
import org.costate.report.population.PopulationPresentation;
import org.costate.report.sir.SirPresentation;
import org.costate.report.sis.SisPresentation;

/** Chooses what a solution adds to the shared results. */
final class Presentations {
  private Presentations() {}

  /** A solution with no presentation of its own gets the one that needs only its structure. */
  static Presentation of(Result result) {
    Solution solution = result.solution();
    if (solution instanceof DeclaredSolution declared) {
      return new DeclaredPresentation(declared, result);
    }
    if (solution instanceof SisSolution sis) {
      return new SisPresentation(sis, result);
    }
    if (solution instanceof SirSolution sir) {
      return new SirPresentation(sir, result);
    }
    return solution instanceof ContactsSolution contacts
        ? new ContactsPresentation(contacts, result)
        : new PopulationPresentation(solution, result);
  }
}

package org.costate.core.report;

import org.costate.core.experiment.Result;
import org.costate.core.experiment.Solution;
import org.costate.declared.report.DeclaredPresentation;
import org.costate.declared.solution.DeclaredSolution;
import org.costate.papers.report.ContactsPresentation;
import org.costate.papers.report.SirPresentation;
import org.costate.papers.report.SisPresentation;
import org.costate.papers.solution.ContactsSolution;
import org.costate.papers.solution.SirSolution;
import org.costate.papers.solution.SisSolution;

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

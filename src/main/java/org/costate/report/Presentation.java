package org.costate.report;

import java.util.List;
import org.costate.report.chart.Figure;
import org.costate.report.contacts.ContactsPresentation;
import org.costate.report.sir.SirPresentation;
import org.costate.report.sis.SisPresentation;
import org.costate.study.ContactsSolution;
import org.costate.study.Result;
import org.costate.study.SettingSolution;
import org.costate.study.SirSolution;
import org.costate.study.SisSolution;
import tools.jackson.databind.node.ObjectNode;

/** What one model adds to the results that all models share. */
public interface Presentation {
  static Presentation of(Result result) {
    if (result.solution() instanceof SettingSolution setting) {
      return new SettingPresentation(setting, result);
    }
    if (result.solution() instanceof SisSolution sis) {
      return new SisPresentation(sis, result);
    }
    return result.solution() instanceof SirSolution sir
        ? new SirPresentation(sir, result)
        : new ContactsPresentation((ContactsSolution) result.solution(), result);
  }

  /** Adds to the shared sections of {@code summary.json}. */
  void summarize(ObjectNode summary);

  /** Adds what is costly, and too long for a row of a study. */
  default void detail(ObjectNode summary) {}

  /** Plain sentences, the most important first. */
  List<String> findings();

  List<Table> tables();

  List<Figure> figures();

  List<Sheet> sheets();
}

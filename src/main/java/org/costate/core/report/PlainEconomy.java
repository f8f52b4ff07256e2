package org.costate.core.report;

import java.util.List;
import java.util.Optional;
import org.costate.chart.Figure;
import org.costate.core.experiment.Presentation;
import org.costate.core.experiment.Result;
import org.costate.core.experiment.Solution;
import org.costate.files.Sheet;
import org.costate.files.Table;
import org.costate.input.Names;

/**
 * The model's own tables, figures and sheets, for a scenario with events, a network, late news or
 * agents who differ. They describe a simpler economy, and each says so.
 */
final class PlainEconomy {
  private static final String TITLE = "Plain economy: ";
  private static final String FILE = "plain-";

  private final Solution solution;
  private final Presentation presentation;

  PlainEconomy(Solution solution) {
    this.solution = solution;
    presentation = new Result(solution, Optional.empty()).presentation();
  }

  private String note(String own) {
    return ("The plain economy has the parameters of time 0 and no events. Its agents all have the average costs and %s expectations, mix well, and see prevalence at once. "
                .formatted(Names.of(solution.scenario().expectations()))
            + own)
        .strip();
  }

  private static String title(String own) {
    return TITLE + Character.toLowerCase(own.charAt(0)) + own.substring(1);
  }

  List<String> warnings() {
    return solution.warnings().stream().map(warning -> TITLE + warning).toList();
  }

  List<Table> tables() {
    return presentation.tables().stream()
        .map(
            table ->
                new Table(title(table.title()), note(table.note()), table.header(), table.rows()))
        .toList();
  }

  List<Figure> figures() {
    return presentation.figures().stream()
        .map(
            figure ->
                new Figure(
                    FILE + figure.name(),
                    title(figure.title()),
                    note(figure.caption()),
                    figure.x(),
                    figure.panels(),
                    figure.sideBySide()))
        .toList();
  }

  List<Sheet> sheets() {
    return presentation.sheets().stream()
        .map(sheet -> new Sheet(FILE + sheet.fileName(), sheet.rows(), sheet.columns()))
        .toList();
  }
}

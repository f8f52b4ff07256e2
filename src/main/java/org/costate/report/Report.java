package org.costate.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.costate.scenario.Network;
import org.costate.scenario.Scenario;
import org.costate.study.Result;

/** Writes a result's files, and words it for the terminal. */
public final class Report {
  private final Result result;
  private final Presentation presentation;
  private final Comparison comparison;

  public Report(Result result) {
    this.result = result;
    presentation = Presentation.of(result);
    comparison = new Comparison(result);
  }

  public List<String> findings() {
    return presentation.findings();
  }

  public Table overview() {
    return comparison.overview();
  }

  /** Writes every file but those that a {@link Recorder} streams. */
  public void write(Path folder, boolean charts, Consumer<String> warn) throws IOException {
    Scenario scenario = result.scenario();
    String input = Json.text(scenario.document());
    Files.writeString(folder.resolve("scenario.json"), input);
    if (scenario.setting().network().orElse(null) instanceof Network.Listed listed) {
      Files.writeString(folder.resolve(Network.Listed.COPY), listed.text());
    }
    Files.writeString(folder.resolve("summary.json"), Json.text(Summary.of(result)));
    presentation.sheets().forEach(sheet -> sheet.write(folder));
    List<Table> tables = new ArrayList<>(List.of(overview()));
    result.simulation().ifPresent(ensemble -> tables.add(comparison.estimates(ensemble)));
    tables.addAll(presentation.tables());
    List<HtmlReport.Picture> pictures =
        charts ? Charts.write(presentation.figures(), folder, warn) : List.of();
    var page =
        new HtmlReport(
            scenario.name(),
            scenario.description(),
            findings(),
            result.warnings(),
            tables,
            pictures,
            input);
    Files.writeString(folder.resolve("report.html"), page.render());
  }
}

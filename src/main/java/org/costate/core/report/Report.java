package org.costate.core.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.costate.chart.Figure;
import org.costate.core.experiment.Presentation;
import org.costate.core.experiment.Result;
import org.costate.core.scenario.Attachments;
import org.costate.core.scenario.Network;
import org.costate.core.scenario.Scenario;
import org.costate.files.Charts;
import org.costate.files.HtmlReport;
import org.costate.files.Json;
import org.costate.files.Table;

/** Writes a result's files, and words it for the terminal. */
public final class Report {
  private final Result result;
  private final Presentation presentation;
  private final Comparison comparison;
  private final Optional<PlainEconomy> plain;

  public Report(Result result) {
    this.result = result;
    presentation = result.presentation();
    comparison = new Comparison(result);
    plain = result.solution().plain().map(PlainEconomy::new);
  }

  public List<String> findings() {
    return Stream.concat(
            presentation.findings().stream(),
            result.scenario().environment().listed().map(Network.Listed::description).stream())
        .toList();
  }

  public Table overview() {
    return comparison.overview();
  }

  /** Those that every model has, and then the model's own. */
  List<Figure> figures() {
    TimeSeries series = new TimeSeries(result);
    List<Figure> figures = new ArrayList<>(List.of(series.prevalence()));
    Histogram.of(result, presentation.exactLaw()).ifPresent(figures::add);
    figures.addAll(series.variables());
    figures.addAll(presentation.figures());
    plain.ifPresent(economy -> figures.addAll(economy.figures()));
    return figures;
  }

  /** As scenario.json, with the copies of the files that it names. */
  public static void writeScenario(Scenario scenario, Path folder) throws IOException {
    Files.writeString(folder.resolve("scenario.json"), Json.text(scenario.document()));
    for (Map.Entry<String, Attachments.File> copy : scenario.files().entrySet()) {
      Files.writeString(folder.resolve(copy.getKey()), copy.getValue().text());
    }
  }

  /** Writes every file but those that a {@link Recorder} streams. */
  public void write(Path folder, Charts.Formats charts, Consumer<String> warn) throws IOException {
    Scenario scenario = result.scenario();
    String input = Json.text(scenario.document());
    writeScenario(scenario, folder);
    Files.writeString(folder.resolve("summary.json"), Json.text(Summary.of(result)));
    new TimeSeries(result).sheet().write(folder);
    presentation.sheets().forEach(sheet -> sheet.write(folder));
    plain.ifPresent(economy -> economy.sheets().forEach(sheet -> sheet.write(folder)));
    List<Table> tables = new ArrayList<>(List.of(overview()));
    result.simulation().ifPresent(ensemble -> tables.add(comparison.estimates(ensemble)));
    tables.addAll(presentation.tables());
    List<String> warnings = new ArrayList<>(result.warnings());
    plain.ifPresent(
        economy -> {
          tables.addAll(economy.tables());
          warnings.addAll(economy.warnings());
        });
    List<HtmlReport.Picture> pictures =
        Charts.write(this::figures, scenario.output().charts(), charts, folder, warn);
    var page =
        new HtmlReport(
            scenario.name(), scenario.description(), findings(), warnings, tables, pictures, input);
    page.write(folder);
  }
}

package org.costate.fit.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.core.report.Report;
import org.costate.files.Charts;
import org.costate.files.Column;
import org.costate.files.Format;
import org.costate.files.HtmlReport;
import org.costate.files.Json;
import org.costate.files.Sheet;
import org.costate.files.Table;
import org.costate.fit.FitResult;
import org.costate.fit.Fitted;
import org.costate.fit.inference.Diagnostics;
import org.costate.fit.inference.Profile;
import org.costate.fit.spec.FitSpec;
import org.costate.fit.spec.Quantity;
import org.costate.statistics.Estimate;

/** Words a fit's findings, and writes its files. */
public record FitReport(FitResult result) {
  public List<String> findings() {
    List<String> findings = new ArrayList<>(List.of(method()));
    long outside = result.fitted().stream().filter(Fitted::isOutside).count();
    findings.add(
        "The log-likelihood "
            + (result.estimates().isEmpty() ? "at the scenario's values" : "at the estimate")
            + " is "
            + likelihood(result.logLikelihood())
            + (result.estimates().isEmpty()
                ? ". "
                : (result.posterior().isPresent()
                        ? ". Its maximum is " + likelihood(result.best().logLikelihood())
                        : "")
                    + ", and the AIC is "
                    + tenths(result.best().aic())
                    + ". ")
            + Format.count(outside)
            + " of the "
            + Format.count(result.fitted().size(), "observation")
            + (outside == 1 ? " lies" : " lie")
            + " outside the 95% predictive band.");
    result
        .withoutBehavior()
        .ifPresent(
            idle -> {
              double gain = idle.aic() - result.best().aic();
              double doubt =
                  2
                      + 4
                          * Math.hypot(
                              idle.logLikelihood().standardError(),
                              result.best().logLikelihood().standardError());
              findings.add(
                  "The best fit with no behavior has an AIC of "
                      + tenths(idle.aic())
                      + ", so the data "
                      + (Math.abs(gain) <= doubt
                          ? "do not decide between the two."
                          : gain > 0
                              ? "favor the model with behavior."
                              : "favor the model without it.")
                      + (result.spec().series().stream()
                              .flatMap(series -> series.measurement().quantities().stream())
                              .anyMatch(quantity -> quantity.kind() == Quantity.Kind.MEAN)
                          ? " The data include a choice, which cannot vary with no behavior. Leave that series out to ask what the course of the disease alone shows."
                          : ""));
            });
    findings.add(String.join(" ", result.spec().notes()));
    return findings;
  }

  private String method() {
    FitSpec spec = result.spec();
    String likelihood =
        spec.process() == FitSpec.ProcessModel.MEAN_FIELD
            ? "the mean field"
            : "the chain of "
                + Format.count(result.scenario().population().size(), "agent")
                + (result.particles().isPresent()
                    ? ", by a filter of " + Format.count(result.particles().getAsInt(), "particle")
                    : ", summed exactly");
    return switch (spec.method()) {
      case EVALUATE -> "The likelihood is that of " + likelihood + ".";
      case MAXIMUM_LIKELIHOOD ->
          "Maximum likelihood on "
              + likelihood
              + "."
              + (spec.process() == FitSpec.ProcessModel.MEAN_FIELD
                  ? " Of "
                      + Format.count(spec.effort().starts(), "start")
                      + ", "
                      + result.agreeing()
                      + " led to this maximum."
                  : "");
      case POSTERIOR ->
          "The posterior on "
              + likelihood
              + ": "
              + Format.count(result.posterior().orElseThrow().size(), "draw")
              + ", worth at least "
              + Format.count((long) result.posterior().orElseThrow().leastEffectiveSize())
              + " independent ones for each estimate.";
    };
  }

  private static String tenths(double value) {
    return Format.asSharpAs(value, 5);
  }

  private static String likelihood(Estimate estimate) {
    return Format.asSharpAs(estimate.mean(), 0.5)
        + (estimate.standardError() > 0
            ? " (standard error " + Format.number(estimate.standardError(), 2) + ")"
            : "");
  }

  /** The estimates; or, where there are none, the data beside the model. */
  public Table overview() {
    if (result.estimates().isEmpty()) {
      Table table =
          new Table(
              "Data",
              "fitted.csv has each observation.",
              "Series",
              "Observations",
              "Outside the band");
      result
          .spec()
          .series()
          .forEach(
              series ->
                  table.add(
                      series.name(),
                      Format.count(series.points().size()),
                      Format.count(
                          result.fitted().stream()
                              .filter(
                                  one ->
                                      one.series().name().equals(series.name()) && one.isOutside())
                              .count())));
      return table;
    }
    boolean generated =
        result.estimates().stream().anyMatch(one -> !Double.isNaN(one.parameter().truth()));
    List<String> header = new ArrayList<>(List.of("Parameter", "Estimate", "95% interval"));
    header.addAll(generated ? List.of("Truth") : List.of());
    result.posterior().ifPresent(any -> header.addAll(List.of("R-hat", "Effective size")));
    Table table =
        new Table(
            "Estimates",
            result.posterior().isPresent()
                ? "The intervals are the posterior's central ones. R-hat is near 1 where the chains agree."
                : "The intervals are by profile likelihood.",
            header,
            new ArrayList<>());
    for (int place = 0; place < result.estimates().size(); place++) {
      FitResult.Estimated one = result.estimates().get(place);
      List<String> row =
          new ArrayList<>(
              List.of(
                  one.parameter().key(),
                  text(one, one.value()),
                  text(one, one.lower()) + " to " + text(one, one.upper())));
      row.addAll(generated ? List.of(text(one, one.parameter().truth())) : List.of());
      if (result.posterior().isPresent()) {
        Diagnostics mixing = result.posterior().get().diagnostics().get(place);
        row.addAll(
            List.of(
                Format.number(mixing.rHat(), 4),
                Format.count((long) mixing.effectiveSampleSize())));
      }
      table.rows().add(row);
    }
    return table;
  }

  /** To the digits that the interval leaves meaningful, and to two at least. */
  private static String text(FitResult.Estimated one, double value) {
    double reach =
        DoubleStream.of(one.value() - one.lower(), one.upper() - one.value())
            .filter(side -> side > 1e-3 * (one.upper() - one.lower()))
            .min()
            .orElse(Double.NaN);
    return Double.isInfinite(value)
        ? "no limit"
        : value != 0 && Math.abs(value) < reach
            ? Format.number(value, 2)
            : Format.asSharpAs(value, reach);
  }

  private Optional<Table> comparison() {
    return result
        .withoutBehavior()
        .map(
            idle -> {
              Table table =
                  new Table(
                      "With and without behavior",
                      "Each at its maximum likelihood. With no behavior every choice stays at its default, and a parameter that then has no effect is not counted. The lower AIC is the better.",
                      "",
                      "With behavior",
                      "With no behavior");
              IntStream.range(0, idle.values().length)
                  .forEach(
                      place ->
                          table.add(
                              result.spec().parameters().get(place).key(),
                              Format.number(result.best().values()[place], 4),
                              Format.number(idle.values()[place], 4)));
              table.add(
                  "Log-likelihood",
                  likelihood(result.best().logLikelihood()),
                  likelihood(idle.logLikelihood()));
              table.add("AIC", tenths(result.best().aic()), tenths(idle.aic()));
              return table;
            });
  }

  private List<Sheet> sheets() {
    List<Fitted> fitted = result.fitted();
    Sheet data = new Sheet("fitted.csv", fitted.size());
    data.columns().add(Column.text("series", row -> fitted.get(row).series().name()));
    data.columns().add(Column.text("row", row -> fitted.get(row).point().label()));
    data.number("time", row -> fitted.get(row).point().time())
        .number("observed", row -> fitted.get(row).point().value())
        .number("fitted", row -> fitted.get(row).mean())
        .number("lower95", row -> fitted.get(row).lower())
        .number("upper95", row -> fitted.get(row).upper())
        .number("residual", row -> fitted.get(row).residual());
    result
        .withoutBehavior()
        .ifPresent(idle -> data.number("withoutBehavior", row -> idle.fitted().get(row).mean()));
    List<Sheet> sheets = new ArrayList<>(List.of(data));
    result
        .posterior()
        .ifPresent(
            posterior -> {
              int length = posterior.chains()[0].length;
              Sheet draws =
                  new Sheet("draws.csv", posterior.size())
                      .whole("chain", row -> row / length + 1)
                      .whole("draw", row -> row % length + 1);
              sheets.add(
                  withParameters(draws, posterior::draw)
                      .number(
                          "logLikelihood", row -> posterior.draw(row)[result.estimates().size()]));
            });
    if (!result.profiles().isEmpty()) {
      List<Profile.Step> steps =
          result.profiles().stream().flatMap(profile -> profile.steps().stream()).toList();
      List<String> held =
          IntStream.range(0, result.profiles().size())
              .boxed()
              .flatMap(
                  place ->
                      result.profiles().get(place).steps().stream()
                          .map(step -> result.spec().parameters().get(place).key()))
              .toList();
      Sheet profiles = new Sheet("profiles.csv", steps.size());
      profiles.columns().add(Column.text("held", held::get));
      sheets.add(
          withParameters(profiles, row -> steps.get(row).values())
              .number("belowMaximum", row -> steps.get(row).fall()));
    }
    return sheets;
  }

  private Sheet withParameters(Sheet sheet, IntFunction<double[]> values) {
    IntStream.range(0, result.estimates().size())
        .forEach(
            place ->
                sheet.number(
                    result.spec().parameters().get(place).key(), row -> values.apply(row)[place]));
    return sheet;
  }

  public void write(Path folder, Charts.Formats charts, Consumer<String> warn) throws IOException {
    FitSpec spec = result.spec();
    String input = Json.text(spec.document());
    Files.writeString(folder.resolve("fit.json"), input);
    for (Map.Entry<String, String> copy : spec.files().entrySet()) {
      Files.writeString(folder.resolve(copy.getKey()), copy.getValue());
    }
    Report.writeScenario(result.scenario(), folder);
    Files.writeString(folder.resolve("summary.json"), Json.text(FitSummary.of(result)));
    sheets().forEach(sheet -> sheet.write(folder));

    var page =
        new HtmlReport(
            spec.name(),
            spec.description(),
            findings(),
            result.warnings(),
            Stream.concat(Stream.of(overview()), comparison().stream()).toList(),
            Charts.write(new FitFigures(result)::all, spec.charts(), charts, folder, warn),
            input);
    page.write(folder);
  }
}

package org.costate.study.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.costate.chart.Figure;
import org.costate.core.report.SummaryFields;
import org.costate.files.Charts;
import org.costate.files.Format;
import org.costate.files.HtmlReport;
import org.costate.files.Json;
import org.costate.files.Table;
import org.costate.files.Version;
import org.costate.input.Names;
import org.costate.statistics.PowerLaw;
import org.costate.statistics.SobolIndex;
import org.costate.study.design.Design;
import org.costate.study.design.Factor;
import org.costate.study.design.Level;
import org.costate.study.design.Study;
import org.costate.study.design.StudyBundle;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Words a study's findings, and writes every file but the two that are streamed. */
public final class StudyReport {
  private static final int FORMAT_VERSION = 1;
  private static final int LISTED_FITS = 6;

  private final Study study;
  private final ReportData data;
  private final List<Trend> trends;
  private final StudyTables tables;
  private final Optional<OverDraws> overDraws;
  private final List<Factor> factors;
  private final Map<OutcomeColumn, List<SobolIndex>> indices = new LinkedHashMap<>();
  private final List<String> warnings;

  public StudyReport(Study study, ReportData data, List<Trend> trends) {
    this.study = study;
    this.data = data;
    this.trends = trends;
    factors = study.design().factors();
    tables = new StudyTables(study, data);
    overDraws = study.isOverDraws() ? Optional.of(new OverDraws(study, data)) : Optional.empty();
    warnings = new ArrayList<>(data.warnings());
    for (OutcomeColumn outcome :
        study.design() instanceof Design.Sobol sobol && sobol.hasSensitivity()
            ? data.outcomes()
            : List.<OutcomeColumn>of()) {
      List<SobolIndex> found = outcome.sensitivity(factors.size());
      if (found.isEmpty() || !outcome.varies() || Double.isNaN(found.get(0).total().mean())) {
        warnings.add(
            outcome.path()
                + " has no sensitivity indices, since "
                + (found.isEmpty() ? "some points have no number for it." : "it does not vary."));
      } else {
        indices.put(outcome, found);
      }
    }
    study
        .fit()
        .ifPresent(
            fit ->
                trends.stream()
                    .filter(trend -> trend.law().bends())
                    .limit(LISTED_FITS)
                    .forEach(trend -> warnings.add(bend(fit, trend))));
  }

  private String subject(Study.Fit fit, Trend trend) {
    String where = settings(trend.point(), fit.factor());
    return (where.isEmpty() ? "" : StringUtils.capitalize(where) + ": ") + fit.outcome().path();
  }

  private String bend(Study.Fit fit, Trend trend) {
    return subject(fit, trend)
        + " is no power of "
        + factors.get(fit.factor()).name()
        + ": a point lies "
        + Format.number(trend.law().largestResidual(), 2)
        + " standard errors from the fitted line. The exponent is only an average over this range. Narrow the range to where the chart is straight.";
  }

  public int failed() {
    return data.failed();
  }

  public List<String> warnings() {
    return warnings;
  }

  /** The first few failed points, each with its cause. */
  public List<String> failures() {
    return data.failures().stream()
        .map(
            row ->
                "Point "
                    + row.point()
                    + " ("
                    + settings(row.point(), -1)
                    + ") failed: "
                    + row.error())
        .toList();
  }

  public Table overview() {
    return overDraws.map(draws -> draws.table(false)).orElseGet(tables::overview);
  }

  public Optional<Table> differences() {
    return overDraws.isPresent()
        ? overDraws.map(draws -> draws.table(true)).filter(table -> !table.rows().isEmpty())
        : tables.differences();
  }

  private String settings(int point, int except) {
    List<Level> levels = study.design().levels(point);
    return IntStream.range(0, factors.size())
        .filter(factor -> factor != except)
        .mapToObj(factor -> Scaling.setting(factors.get(factor), levels.get(factor)))
        .collect(Collectors.joining(", "));
  }

  public List<String> findings() {
    List<String> findings = new ArrayList<>();
    int size = study.design().size();
    findings.add(
        Format.count(size, "point")
            + (factors.isEmpty()
                ? ""
                : " over "
                    + Format.list(
                        factors.stream()
                            .map(
                                factor ->
                                    switch (factor.name()) {
                                      case "case" -> "the cases";
                                      case "draw" -> factor.size() + " draws of the posterior";
                                      default -> factor.name();
                                    })
                            .toList()))
            + (study.mode() == Study.Mode.SOLVE
                ? ", solved"
                : data.replications() > 0
                    ? ", with " + Format.count(data.replications(), "replication") + " in all"
                    : ", simulated")
            + (failed() == 0
                ? "."
                : ". " + Format.count(failed()) + " failed; points.csv gives each cause."));
    study
        .fit()
        .ifPresent(
            fit ->
                trends.stream()
                    .limit(LISTED_FITS)
                    .forEach(trend -> findings.add(fitted(fit, trend))));
    overDraws.ifPresent(draws -> findings.addAll(draws.findings()));
    for (OutcomeColumn outcome :
        size > 1 && overDraws.isEmpty() ? data.outcomes() : List.<OutcomeColumn>of()) {
      findings.add(
          outcome.title()
              + (outcome.isNumeric()
                  ? range(outcome)
                  : " is "
                      + Format.list(
                          outcome.words().entrySet().stream()
                              .map(
                                  word ->
                                      "\""
                                          + word.getKey()
                                          + "\" at "
                                          + Format.count(word.getValue(), "point"))
                              .toList())
                      + "."));
    }
    return findings;
  }

  private String fitted(Study.Fit fit, Trend trend) {
    PowerLaw law = trend.law();
    return subject(fit, trend)
        + (Double.isFinite(law.exponent().mean())
            ? (law.bends() ? " goes only roughly as " : " goes as ")
                + factors.get(fit.factor()).name()
                + " to the power "
                + (law.bends()
                    ? Format.number(law.exponent().mean(), 2)
                    : StudyTables.interval(law.exponent()))
                + "."
            : " is not above 0 at every point, so it has no power law.");
  }

  private String range(OutcomeColumn outcome) {
    DoubleSummaryStatistics range = outcome.range();
    String among =
        range.getCount() < study.design().size()
            ? ", at the " + Format.count(range.getCount(), "point") + " with a figure,"
            : "";
    if (!outcome.varies()) {
      return among + " is " + outcome.text(range.getAverage()) + " throughout.";
    }
    IntFunction<String> where =
        point -> " (" + (factors.size() <= 2 ? settings(point, -1) : "point " + point) + ")";
    List<SobolIndex> own = indices.getOrDefault(outcome, List.of());
    return among
        + " goes from "
        + outcome.text(range.getMin())
        + where.apply(outcome.lowestAt())
        + " to "
        + outcome.text(range.getMax())
        + where.apply(outcome.highestAt())
        + "."
        + (outcome.differences().getCount() > 1
            ? " Its difference from the baseline goes from "
                + outcome.text(outcome.differences().getMin())
                + " to "
                + outcome.text(outcome.differences().getMax())
                + "."
            : "")
        + IntStream.range(0, own.size())
            .boxed()
            .max(Comparator.comparingDouble(factor -> own.get(factor).total().mean()))
            .map(
                factor ->
                    " It depends most on "
                        + factors.get(factor).name()
                        + ", whose total index is "
                        + StudyTables.interval(own.get(factor).total())
                        + ".")
            .orElse("");
  }

  public void write(Path folder, Charts.Formats charts, Consumer<String> warn) throws IOException {
    Files.writeString(folder.resolve(StudyBundle.FILE), study.bundle().document());
    for (StudyBundle.Copy copy : study.bundle().files()) {
      Files.writeString(folder.resolve(copy.name()), copy.text());
    }
    Files.writeString(folder.resolve("summary.json"), Json.text(summary()));
    List<Table> all = new ArrayList<>(List.of(overview()));
    differences().ifPresent(all::add);
    indices.forEach((outcome, own) -> all.add(tables.sensitivity(outcome, own)));
    var page =
        new HtmlReport(
            study.name(),
            study.description(),
            findings(),
            Stream.concat(failures().stream(), warnings.stream()).toList(),
            all,
            Charts.write(this::figures, study.charts(), charts, folder, warn),
            study.bundle().document());
    page.write(folder);
  }

  private List<Figure> figures() {
    if (study.design() instanceof Design.Sobol) {
      return new SobolFigures(factors, data, indices, Labels.of(study)).all();
    }
    if (overDraws.isPresent()) {
      return overDraws.get().figures();
    }
    Labels labels = Labels.of(study);
    List<Slice> slices = Slice.of(study);
    return slices.stream()
        .flatMap(
            slice ->
                new GridFigures(study, data, slice, trends, labels)
                    .all().stream()
                        .map(
                            figure ->
                                new Figure(
                                    figure.name()
                                        + (slices.size() > 1
                                            ? "-" + (slices.indexOf(slice) + 1)
                                            : ""),
                                    figure.title() + slice.where(),
                                    figure.caption() + slice.note(),
                                    figure.x(),
                                    figure.panels(),
                                    figure.sideBySide())))
        .toList();
  }

  private ObjectNode summary() {
    ObjectNode root = JsonNodeFactory.instance.objectNode();
    root.put("formatVersion", FORMAT_VERSION)
        .put("version", Version.NUMBER)
        .put("commit", Version.COMMIT)
        .put("name", study.name())
        .put("mode", Names.of(study.mode()));
    root.put("points", study.design().size()).put("failedPoints", failed());
    warnings.forEach(root.putArray("warnings")::add);
    ArrayNode outcomes = root.putArray("outcomes");
    for (OutcomeColumn outcome : data.outcomes()) {
      ObjectNode node = outcomes.addObject().put("path", outcome.path());
      DoubleSummaryStatistics range = outcome.range();
      if (outcome.isNumeric()) {
        node.put("points", range.getCount()).put("mean", range.getAverage());
        node.put("lowest", range.getMin())
            .put("lowestAt", outcome.lowestAt())
            .put("highest", range.getMax())
            .put("highestAt", outcome.highestAt());
      }
      if (outcome.differences().getCount() > 0) {
        node.put("lowestDifference", outcome.differences().getMin())
            .put("highestDifference", outcome.differences().getMax());
      }
      outcome.words().forEach((word, count) -> node.withObjectProperty("counts").put(word, count));
    }
    overDraws.ifPresent(draws -> draws.addTo(root.putArray("posterior")));
    ArrayNode fits = root.putArray("fits");
    study
        .fit()
        .ifPresent(
            fit ->
                trends.forEach(
                    trend ->
                        SummaryFields.estimate(
                            fits.addObject()
                                .put("outcome", fit.outcome().path())
                                .put("against", factors.get(fit.factor()).name())
                                .put("firstPoint", trend.point())
                                .put("where", settings(trend.point(), fit.factor()))
                                .put("factor", trend.law().factor())
                                .put("largestResidual", trend.law().largestResidual()),
                            "exponent",
                            trend.law().exponent())));
    ArrayNode sensitivity = root.putArray("sensitivity");
    indices.forEach(
        (outcome, own) ->
            IntStream.range(0, own.size())
                .forEach(
                    factor -> {
                      ObjectNode node =
                          sensitivity
                              .addObject()
                              .put("outcome", outcome.path())
                              .put("key", factors.get(factor).name());
                      SummaryFields.estimate(node, "firstOrder", own.get(factor).firstOrder());
                      SummaryFields.estimate(node, "total", own.get(factor).total());
                    }));
    return root;
  }
}

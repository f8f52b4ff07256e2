package org.costate.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Each figure that a study or a fit prints, against the number behind it in its CSV and JSON files.
 */
class PrintedEstimatesTest {
  private static final String FIT =
      """
      scenario: {model: sir, disease: {transmissionRate: 1.5, recoveryRate: 0.5}, treatment: {efficacy: 0.2, cost: 0.1}, economy: {healthPremium: 1, discountRate: 0.01}, population: {size: 5000, initialPrevalence: 0.05}}
      data: {generate: {interval: 1, rows: 10}}
      observe: {ill: {of: 10000 * a * count(I), distribution: poisson}}
      values: {a: 5.0012e-5}
      estimate: {disease.transmissionRate: {from: 0.5, to: 4}, a: {from: 1e-5, to: 1e-4}}
      starts: 2
      """;

  @TempDir Path folder;
  private Path out;
  private JsonNode summary;
  private String terminal;
  private String report;
  private String latex;

  private void run(String command, String text) throws IOException {
    out = folder.resolve(command);
    Session session =
        Session.of(
            command + " --no-charts --out",
            out,
            Files.writeString(folder.resolve(command + ".yaml"), text));
    assertThat(session.status()).as(session.err()).isZero();
    summary = JsonMapper.shared().readTree(out.resolve("summary.json"));
    terminal = session.out();
    report =
        Files.readString(out.resolve("report.html"))
            .replaceAll("(?s)<(style|script|details)>.*?</\\1>|<[^>]*>", " ")
            .replace("&quot;", "\"");
    latex = rowsOf(Files.readString(out.resolve("tables.tex")));
  }

  /** As plain text. A table that was too wide for the page is joined again. */
  private static String rowsOf(String latex) {
    List<String> rows = new ArrayList<>();
    int first = 0;
    for (String table : latex.split("\\\\begin\\{table}")) {
      List<String> own =
          table
              .lines()
              .filter(line -> line.contains("&"))
              .map(
                  line ->
                      line.replace("$\\pm$", "+/-")
                          .replaceAll("\\\\parbox\\S*?em}|\\\\[a-z]+ ?|[$\\\\{}]", ""))
              .toList();
      if (table.contains(", continued.")) {
        for (int row = 0; row < own.size(); row++) {
          rows.set(
              first + row,
              rows.get(first + row) + own.get(row).substring(own.get(row).indexOf('&')));
        }
      } else {
        first = rows.size();
        rows.addAll(own);
      }
    }
    return " " + String.join(" ", rows).replace('&', ' ') + " ";
  }

  /** Each # in the template is a figure, which must be its number rounded. */
  private static void assertSays(List<String> views, String template, double... numbers) {
    Pattern pattern =
        Pattern.compile(
            Stream.of((" " + template + " ").split("#", -1))
                .map(Pattern::quote)
                .collect(Collectors.joining("(-?[\\d,]*\\.?\\d+(?:e[-+]\\d+)?)")));
    for (String view : views) {
      String text = view.replaceAll("\\s+", " ");
      assertThat(pattern.matcher(text).results())
          .as(template + " in " + text)
          .anySatisfy(
              found -> {
                assertThat(found.groupCount()).isEqualTo(numbers.length);
                for (int place = 0; place < numbers.length; place++) {
                  BigDecimal printed = new BigDecimal(found.group(place + 1).replace(",", ""));
                  assertThat(printed.doubleValue())
                      .isCloseTo(numbers[place], within(0.5000001 * printed.ulp().doubleValue()));
                }
              });
    }
  }

  private void assertRow(String template, double... numbers) {
    assertSays(List.of(terminal, report, latex), template, numbers);
  }

  private void assertSentence(String template, double... numbers) {
    assertSays(List.of(terminal, report), template, numbers);
  }

  private static double[] fields(JsonNode node, double scale, String... paths) {
    return Stream.of(paths)
        .mapToDouble(path -> scale * node.at("/" + path).doubleValue())
        .toArray();
  }

  private static double[] joined(double[]... parts) {
    return Stream.of(parts).flatMapToDouble(DoubleStream::of).toArray();
  }

  private static double[] cells(Map<String, String> row, String path, double scale) {
    return Stream.of(".mean", ".lower95", ".upper95")
        .mapToDouble(end -> scale * StudyFiles.number(row, path + end))
        .toArray();
  }

  @Test
  void eachRowOfAStudyHasItsOwnInterval() throws IOException {
    run(
        "study",
        """
        scenario: {model: sis, disease: {transmissionRate: 1, recoveryRate: 0.5}, economy: {discountRate: 0.1}, population: {size: 30, initialPrevalence: 0.1}, simulation: {replications: 30, horizon: 10}}
        vary: {economy.healthPremium: [0.0001, 20, 9000]}
        outcomes: [simulation.welfare, simulation.extinctionProbability]
        """);
    List<Map<String, String>> rows = StudyFiles.points(out);
    for (Map<String, String> row : rows) {
      for (String prefix :
          row.get("point").equals("0") ? List.of("") : List.of("", "difference.")) {
        double[] welfare = cells(row, prefix + "simulation.welfare", 1);
        double half = (welfare[2] - welfare[1]) / 2;
        String start = row.get("point") + " " + row.get("economy.healthPremium");
        double[] chance = cells(row, prefix + "simulation.extinctionProbability", 100);
        // No pair differs in its fate, so the interval of that difference is symmetric.
        assertRow(
            start + " # +/- # #% " + (prefix.isEmpty() ? "(# to #)" : "+/- #"),
            joined(
                new double[] {welfare[0], half},
                prefix.isEmpty() ? chance : new double[] {0, chance[2]}));
        assertThat(
                Pattern.compile(start + " \\S+ \\+/- (\\S+)")
                    .matcher(terminal.replaceAll(" +", " "))
                    .results())
            .as("two digits of each half-width")
            .anySatisfy(
                found ->
                    assertThat(Double.parseDouble(found.group(1)))
                        .isCloseTo(half, within(0.05 * half)));
      }
    }
    assertSentence("# points over economy.healthPremium, with # replications in all.", 3, 90);
    JsonNode welfare = summary.at("/outcomes/0");
    assertSentence(
        "Welfare (simulation) goes from # (economy.healthPremium = %s) to # (economy.healthPremium = %s). Its difference from the baseline goes from # to #."
            .formatted(
                rows.get(welfare.path("lowestAt").intValue()).get("economy.healthPremium"),
                rows.get(welfare.path("highestAt").intValue()).get("economy.healthPremium")),
        fields(welfare, 1, "lowest", "highest", "lowestDifference", "highestDifference"));
    assertSentence(
        "Extinction probability (simulation) is #% throughout.",
        fields(summary, 100, "outcomes/1/mean"));
  }

  /** The final size is about 94.05% at every point, so three digits would not do. */
  @Test
  void aNarrowRangeAndItsSensitivityKeepTheirDigits() throws IOException {
    run(
        "study",
        """
        scenario: {model: sir, economy: {healthPremium: 1, discountRate: 0.1}, population: {size: 1000, initialPrevalence: 0.001}}
        mode: solve
        design: sobol
        points: 8
        sensitivity: true
        vary: {disease.transmissionRate: {from: 3, to: 3.001}, disease.recoveryRate: {from: 0.9999, to: 1}}
        outcomes: [meanField.finalSize]
        """);
    JsonNode size = summary.at("/outcomes/0");
    assertRow("meanField.finalSize 32 #% #% #%", fields(size, 100, "lowest", "mean", "highest"));
    assertThat(terminal.replaceAll("\\s+", " "))
        .containsPattern("goes from (\\S+)% \\(.*?\\) to (?!\\1%)");
    assertSentence(
        "goes from #% (disease.transmissionRate = #, disease.recoveryRate = #) to #%",
        100 * size.path("lowest").doubleValue(),
        Session.column(out.resolve("points.csv"), "disease.transmissionRate")[
            size.path("lowestAt").intValue()],
        Session.column(out.resolve("points.csv"), "disease.recoveryRate")[
            size.path("lowestAt").intValue()],
        100 * size.path("highest").doubleValue());
    assertSentence(
        "It depends most on disease.transmissionRate, whose total index is # (# to #).",
        fields(summary.at("/sensitivity/0/total"), 1, "mean", "lower95", "upper95"));
    for (JsonNode index : summary.path("sensitivity")) {
      assertSays(
          List.of(report, latex),
          index.path("key").stringValue() + " # (# to #) # (# to #)",
          fields(
              index,
              1,
              "firstOrder/mean",
              "firstOrder/lower95",
              "firstOrder/upper95",
              "total/mean",
              "total/lower95",
              "total/upper95"));
    }
  }

  /** A line fits two points, but infections first grow faster than the horizon and then with it. */
  @Test
  void anExponentHasAnIntervalOnlyWhereThePowerLawHolds() throws IOException {
    String study =
        """
        scenario: {model: sis, disease: {transmissionRate: 1, recoveryRate: 0.5}, economy: {healthPremium: 1, discountRate: 0.1}, population: {size: 200, initialPrevalence: 0.1}, simulation: {replications: 30, horizon: 10}}
        vary: {%s: %s}
        fit: {outcome: infectionsPerHead, against: %1$s}
        """;
    run("study", study.formatted("simulation.horizon", "[2, 10]"));
    assertSentence(
        "goes as simulation.horizon to the power # (# to #).",
        fields(summary.at("/fits/0/exponent"), 1, "mean", "lower95", "upper95"));
    run("study", study.formatted("simulation.horizon", "[1, 10, 100]"));
    assertSentence(
        "goes only roughly as simulation.horizon to the power #.",
        fields(summary, 1, "fits/0/exponent/mean"));
    assertSays(
        List.of(report),
        "is no power of simulation.horizon: a point lies # standard errors from the fitted line.",
        fields(summary, 1, "fits/0/largestResidual"));
  }

  @Test
  void aMaximumAndItsComparison() throws IOException {
    run("fit", FIT);
    for (JsonNode one : summary.path("estimates")) {
      assertRow(
          one.path("key").stringValue() + " # # to # #",
          fields(one, 1, "value", "lower95", "upper95", "truth"));
    }
    assertSentence(
        "The log-likelihood at the estimate is #, and the AIC is #. # of the # observations",
        fields(summary, 1, "logLikelihood/mean", "aic", "outsideBand", "observations"));
    assertSentence("no behavior has an AIC of #, so", fields(summary, 1, "withoutBehavior/aic"));
    List<String> files = List.of(report, latex);
    assertSays(
        files,
        "disease.transmissionRate # # a # #",
        fields(
            summary,
            1,
            "estimates/0/value",
            "withoutBehavior/estimates/0/value",
            "estimates/1/value",
            "withoutBehavior/estimates/1/value"));
    assertSays(
        files,
        "Log-likelihood # # AIC # #",
        fields(
            summary,
            1,
            "maximumLogLikelihood/mean",
            "withoutBehavior/logLikelihood/mean",
            "aic",
            "withoutBehavior/aic"));
  }

  @Test
  void aPosteriorAndAStudyOverIt() throws IOException {
    run("fit", FIT + "method: posterior\neffectiveSampleSize: 100\nset: {treatment: null}");
    for (JsonNode one : summary.path("estimates")) {
      assertRow(
          one.path("key").stringValue() + " # # to # # # #",
          joined(
              fields(one, 1, "value", "lower95", "upper95", "truth", "rHat"),
              new double[] {Math.floor(one.path("effectiveSampleSize").doubleValue())}));
    }
    assertSentence(
        "# draws, worth at least # independent",
        summary.path("draws").doubleValue(),
        Math.floor(
            DoubleStream.of(
                    fields(
                        summary,
                        1,
                        "estimates/0/effectiveSampleSize",
                        "estimates/1/effectiveSampleSize"))
                .min()
                .orElseThrow()));
    assertSentence(
        "The log-likelihood at the estimate is #. Its maximum is #, and the AIC is #.",
        joined(
            fields(summary, 1, "logLikelihood/mean", "maximumLogLikelihood/mean"),
            new double[] {4 - 2 * summary.at("/maximumLogLikelihood/mean").doubleValue()}));
    run(
        "study",
        "{scenario: fit, design: posterior, points: 20, mode: solve, outcomes: [meanField.finalSize], cases: [{name: none}, {name: vaccine, set: {population.initialImmune: 0.5}}]}");
    for (JsonNode one : summary.path("posterior")) {
      assertRow(
          one.path("alternative").stringValue() + " #% (#% to #%)",
          fields(one, 100, "mean", "lower95", "upper95"));
    }
    JsonNode change = summary.at("/posterior/1/difference");
    assertRow("vaccine #% (#% to #%)", fields(change, 100, "mean", "lower95", "upper95"));
    assertSentence(
        "by #% (#% to #%), and is higher in #% of the draws.",
        fields(change, 100, "mean", "lower95", "upper95", "sharePositive"));
  }
}

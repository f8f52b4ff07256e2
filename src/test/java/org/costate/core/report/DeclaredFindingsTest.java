package org.costate.core.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.costate.core.experiment.ExtraBenchmarks;
import org.costate.core.experiment.Result;
import org.costate.core.experiment.Solution;
import org.costate.core.reader.Draft;
import org.costate.declared.RandomScenario;
import org.costate.files.Charts;
import org.costate.files.Json;
import org.costate.files.Table;
import org.costate.numerics.Maximum;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/**
 * Each figure that a declared model's run prints is the number behind it: in the terminal, the
 * report and LaTeX. {@code -Dmodels=50} tries more.
 */
class DeclaredFindingsTest {
  private static final String IMPORTED =
      """
      model: declared
      states: {S: {}, I: {infected: true, payoff: -1 - treatment^2}, R: {}}
      choices: {treatment: {states: [I]}}
      transitions:
        - {from: S, to: I, rate: "0.5 * I + 0.001 * max(0, min(1, t - 10))"}
        - {from: I, to: R, rate: 0.2 + 0.1 * treatment * t / 10}
      economy: {discountRate: 0.05, endsAt: 60}
      population: {size: 1000, initial: {S: rest}}
      simulation: {horizon: 20}
      """;

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("models", 8));
  }

  /** The summary, and the few numbers that are printed but have no field in it. */
  private static Claims claims(Result result) {
    ObjectNode summary = Summary.brief(result);
    Solution solution = result.solution();
    Map.of(
            "meanField",
            solution.meanField(),
            "planner",
            solution.planner(),
            "classical",
            solution.classical())
        .forEach(
            (who, path) -> {
              Maximum peak = path.peak(result.scenario().simulation().horizon());
              summary
                  .withObject("/peaks/" + who)
                  .put("value", peak.value())
                  .put("time", peak.argument());
            });
    result
        .scenario()
        .structure()
        .transitions()
        .forEach(
            move ->
                summary.withObject("/moves").put(move.from() + " to " + move.to(), move.index()));
    summary.put("immuneAtStart", result.scenario().population().initialImmune());
    return new Claims(JsonMapper.shared().readTree(Json.text(summary)));
  }

  /** The texts within the elements of a name. */
  private static List<String> inside(String element, String html) {
    return Pattern.compile("(?s)<" + element + "(?: [^>]*)?>(.*?)</" + element + ">")
        .matcher(html)
        .results()
        .map(found -> found.group(1))
        .toList();
  }

  private static List<String> texts(String element, String html) {
    return inside(element, html).stream()
        .map(
            text ->
                text.replace("&lt;", "<")
                    .replace("&gt;", ">")
                    .replace("&quot;", "\"")
                    .replace("&#x27;", "'"))
        .toList();
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("seeds")
  void everyFigureIsTheNumberBehindIt(int seed, @TempDir Path folder) throws IOException {
    Result result = RandomScenario.run(RandomScenario.of(2000 + seed, seed % 2 == 0));
    Claims claims = claims(result);
    TableClaims tables = new TableClaims(claims);
    Report report = new Report(result);
    claims.check(report.findings());
    assertThat(TableClaims.figuresIn(report.overview().asText()))
        .isEqualTo(tables.check(report.overview()));

    report.write(folder, Charts.Formats.NONE, Assertions::fail);
    List<String> sections = inside("section", Files.readString(folder.resolve("report.html")));
    assertThat(texts("p", sections.get(0))).isEqualTo(report.findings());
    List<String> latex =
        Files.readString(folder.resolve("tables.tex"))
            .lines()
            .map(
                line ->
                    line.replaceAll("\\\\(parbox\\[.]\\{.*?}|ragged\\w+|strut ?)|[$\\\\{}]", ""))
            .toList();
    for (String section :
        sections.stream().skip(1).filter(one -> !one.contains("<h2>The model<")).toList()) {
      List<List<String>> rows =
          inside("tr", section).stream().skip(1).map(row -> texts("td", row)).toList();
      tables.check(new Table(texts("h2", section).get(0), "", texts("th", section), rows));
      for (List<String> row : rows) {
        assertThat(latex)
            .as(row.toString())
            .anyMatch(
                line ->
                    line.startsWith(row.get(0))
                        && TableClaims.figuresIn(line)
                            .equals(TableClaims.figuresIn(String.join(" ", row))));
      }
    }
  }

  private static Result solve(Draft draft) {
    return new Result(Solution.of(draft.check(), ExtraBenchmarks.NONE), Optional.empty());
  }

  /** Treatment would be useless at time 0, but nobody is ill before time 10. */
  @Test
  void aChoicesRangeLeavesOutTheTimesAtWhichNobodyMakesIt() {
    assertThat(claims(solve(Draft.parse("a.yaml", IMPORTED))).of("meanField.choices.treatment.min"))
        .isGreaterThan(0.1);
    assertThat(
            String.join(
                " ",
                new Report(solve(Draft.parse("a.yaml", IMPORTED).set("simulation.horizon=5")))
                    .findings()))
        .contains("treatment is made by nobody");
  }

  /**
   * With a reproduction number of 2.5 and few first cases, the final size equation gives 89.26%.
   */
  @Test
  void aGroupHasTheFieldsOfTheWholePopulation() {
    Claims claims =
        claims(
            solve(
                Draft.parse("a.yaml", IMPORTED)
                    .set("choices=null")
                    .set("states.I.payoff=-1")
                    .set("transitions=[{from: S, to: I, rate: 5 * I}, {from: I, to: R, rate: 2}]")
                    .set(
                        "population={size: 1e6, initial: {S: rest, I: 1e-6}, groups: [{name: a, share: 0.3}, {name: b, share: 0.7}]}")));
    assertThat(claims.of("meanField.groups.0.finalSize")).isCloseTo(0.8926, within(1e-4));
    assertThat(claims.at("meanField.groups.0").propertyNames())
        .containsAll(
            claims.at("classical").propertyNames().stream()
                .filter(name -> !name.equals("groups"))
                .toList());
  }

  /** The planner gains 0.1 on a welfare of 197,000. */
  @Test
  void aTableKeepsTheBenchmarksApartBesideALargeIncome() {
    Result result =
        solve(
            Draft.parse(
                "a.yaml",
                """
        model: declared
        states: {S: {payoff: 1000 - 0.2 * care^2}, I: {payoff: 999, infected: true}, R: {payoff: 1000}}
        choices: {care: {states: [S]}}
        transitions: [{from: S, to: I, rate: 0.4 * (1 - care) * I}, {from: I, to: R, rate: 0.2}]
        economy: {discountRate: 5% / 365, endsAt: 200}
        population: {size: 100000, initial: {S: rest, I: 0.001}}
        """));
    assertThat(new Report(result).overview().rows())
        .map(row -> row.get(row.size() - 1))
        .doesNotHaveDuplicates();
    assertThat(new Report(result).findings())
        .contains(
            "In the mean field, the difference from the planner costs 0.101 per head in discounted welfare.");
  }
}

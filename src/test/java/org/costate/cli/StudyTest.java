package org.costate.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.core.reader.Examples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** What a study computes and writes. */
class StudyTest {
  private static final String SMALL =
      """
      scenario: prevention-only
      set: {population.size: 200, population.initialPrevalence: 0.02, simulation.replications: 40}
      """;

  @TempDir Path folder;

  private Session study(String text, String options) throws IOException {
    return Session.of(
        "study " + options + " --out",
        folder.resolve("out"),
        Files.writeString(folder.resolve("s.yaml"), text));
  }

  private List<Map<String, String>> points(String text) throws IOException {
    Session session = study(text, "--no-charts");
    assertThat(session.status()).as(session.err()).isZero();
    return StudyFiles.points(folder.resolve("out"));
  }

  static List<String> studies() {
    return Examples.studies();
  }

  @ParameterizedTest
  @MethodSource("studies")
  void everyShippedStudyRunsAtASmallSize(String name) throws IOException {
    String smaller =
        switch (name) {
          case "regimes" ->
              "--set vary.treatment.cost.steps=8 --set vary.treatment.efficacy.steps=9";
          case "sensitivity", "too-little-infection" -> "--set points=32";
          case "tipping-chance" -> "--replications 3 --set vary.population.size=[200]";
          default -> "--replications 3";
        };
    JsonNode summary = Session.summary("study " + name + " " + smaller, folder);
    assertThat(summary.path("outcomes")).isNotEmpty();
    assertThat(StudyFiles.points(folder))
        .hasSize(summary.path("points").intValue())
        .allMatch(row -> row.get("error").isEmpty());
    assertThat(Session.files(folder))
        .contains("report.html", "study.json")
        .anyMatch(file -> file.endsWith(".svg"));
    try (Stream<Path> files = Files.list(Path.of("studies"))) {
      assertThat(files.map(file -> file.getFileName().toString().replace(".json", "")))
          .containsExactlyInAnyOrderElementsOf(Examples.studies());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "prevention-only, policy.type, pigouvian",
    "sir-eradication, treatment.cost, 3",
    "contacts-sirs, simulation.seed, 7",
    "unequal-costs, population.heterogeneity.prevention.cost.max, 0.9",
    "late-news, observation.sampleSize, 100"
  })
  void aRowHasTheDigitsOfTheSameRun(String scenario, String key, String value) throws IOException {
    String small =
        " --set population.size=1000 --set simulation.horizon=20 --replications 9 --no-charts";
    JsonNode run =
        Session.summary(
            "run " + scenario + small + " --set " + key + "=" + value, folder.resolve("run"));
    assertThat(
            study("{scenario: %s, vary: {%s: [%s]}}".formatted(scenario, key, value), small.strip())
                .status())
        .isZero();
    Map<String, String> row = StudyFiles.points(folder.resolve("out")).get(0);
    assertThat(row).containsEntry(key, value);
    List<String> compared =
        row.keySet().stream()
            .filter(column -> run.at("/" + column.replace('.', '/')).isNumber())
            .toList();
    assertThat(compared)
        .hasSizeGreaterThan(40)
        .contains("simulation.welfare.mean", "planner.welfare")
        .allSatisfy(
            column ->
                assertThat(StudyFiles.number(row, column))
                    .as(column)
                    .isEqualTo(run.at("/" + column.replace('.', '/')).doubleValue()));
  }

  @Test
  void aGridHasEveryCombinationWithTheLastKeyFastest() throws IOException {
    List<Map<String, String>> rows =
        points(
            """
        scenario: disinhibition
        mode: solve
        vary:
          Population: {SIZE: {from: 10, to: 1e3, steps: 3, scale: log}}
          events[0].time: {from: 0.1, to: 0.3, steps: 3}
          policy.type: [NONE, infection_tax]
        """);
    assertThat(rows).hasSize(18);
    assertThat(rows.get(11))
        .containsEntry("population.size", "100")
        .containsEntry("events.0.time", "0.3")
        .containsEntry("policy.type", "infectionTax");
    assertThat(rows.get(2))
        .containsEntry("events.0.time", "0.2")
        .doesNotContainKey("simulation.replications");
    assertThat(rows.get(0).get("events.0.meanFieldPrevalence"))
        .isNotEqualTo(rows.get(2).get("events.0.meanFieldPrevalence"));
  }

  @Test
  void differencesArePairedWithinEachStratumAndAnyReplicationCanBeRepeated() throws IOException {
    String text =
        SMALL
            + """
        vary: {disease.recoveryRate: [0.4, 0.5], prevention.cost: [0.3, 0.31]}
        baseline: {prevention.cost: 30%}
        output: {replications: true}
        """;
    Map<String, String> last = points(text).get(3);
    assertThat(last).containsEntry("baseline", "2");
    double[] welfare = Session.column(folder.resolve("out/replications.csv"), "welfare");
    double[] gaps =
        IntStream.range(0, 40).mapToDouble(run -> welfare[120 + run] - welfare[80 + run]).toArray();
    double mean = Arrays.stream(gaps).sum() / 40;
    double error =
        Math.sqrt(Arrays.stream(gaps).map(gap -> (gap - mean) * (gap - mean)).sum() / 39 / 40);
    assertThat(StudyFiles.number(last, "difference.simulation.welfare.mean"))
        .isCloseTo(mean, within(1e-12));
    // Student's quantile for 39 degrees of freedom.
    assertThat(StudyFiles.number(last, "difference.simulation.welfare.upper95"))
        .isCloseTo(mean + 2.02269092 * error, within(1e-7));

    assertThat(study(text, "--point 3 --replication 17 --no-charts").status()).isZero();
    Path alone = folder.resolve("out/point-3-replication-17");
    Map<String, String> recorded = StudyFiles.rows(folder.resolve("out/replications.csv")).get(137);
    assertThat(recorded)
        .containsAllEntriesOf(StudyFiles.rows(alone.resolve("replications.csv")).get(0));
    assertThat(StudyFiles.rows(alone.resolve("events.csv")))
        .hasSize(Integer.parseInt(recorded.get("transitions")));
  }

  @Test
  void replicationGoesOnUntilThePrecisionIsReachedOrSaysThatItWasNot() throws IOException {
    List<Map<String, String>> rows =
        points(
            SMALL
                + """
        vary: {population.initialPrevalence: [0, 0.02, 0.005]}
        precision: {outcome: extinctionProbability, halfWidth: 0.015, maxReplications: 1500}
        """);
    for (Map<String, String> row : rows.subList(0, 2)) {
      assertThat(
              StudyFiles.number(row, "simulation.extinctionProbability.upper95")
                  - StudyFiles.number(row, "simulation.extinctionProbability.lower95"))
          .isBetween(0.01, 0.03);
      assertThat(row.get("warnings")).doesNotContain("precision");
    }
    assertThat(rows.get(2)).containsEntry("simulation.replications", "1500");
    assertThat(rows.get(2).get("warnings")).contains("precision.halfWidth was not reached");
  }

  @ParameterizedTest
  @ValueSource(strings = {"run", "solve"})
  void aFailedPointIsRecordedAndTheRestGoOn(String mode) throws IOException {
    Session session =
        study(
            SMALL
                + "mode: "
                + mode
                + "\ncases: [{name: '=1+1 <b>', set: {policy.type: subsidy}}]\nvary: {policy.prevention: [0.4, 0.1, 0.2]}",
            "--quiet");
    assertThat(session.status()).isEqualTo(1);
    assertThat(session.err())
        .contains("Point 0", "policy.prevention: must be from 0 to prevention.cost");
    List<Map<String, String>> rows = StudyFiles.points(folder.resolve("out"));
    assertThat(rows.get(0).get("error")).contains("must be from 0");
    assertThat(rows.get(0)).containsEntry("planner.welfare", "").containsEntry("case", "'=1+1 <b>");
    assertThat(StudyFiles.number(rows.get(2), "planner.welfare")).isNegative();
    assertThat(folder.resolve("out/report.html"))
        .content()
        .contains("&lt;b&gt;")
        .doesNotContain("<b>");
  }

  @Test
  void theWrittenStudyReproducesTheResultsWithoutItsInputs() throws IOException {
    Files.writeString(folder.resolve("ring.csv"), "0,1\n1,2\n2,3\n3,0\n");
    Files.writeString(folder.resolve("star.csv"), "0,1\n0,2\n0,3\n");
    points(
        "{scenario: prevention-only, set: {network.type: file, population: {size: 4, initialPrevalence: 0.5}}, vary: {network.path: [ring.csv, star.csv]}}");
    Files.delete(folder.resolve("ring.csv"));
    Files.delete(folder.resolve("star.csv"));
    Session.summary(
        "study --no-charts " + folder.resolve("out/study.json"), folder.resolve("again"));
    StudyFiles.assertSameBytes(folder.resolve("out"), folder.resolve("again"));
  }

  @Test
  void usersNamesSteerNoFileAndASecondRunReplacesTheFirst() throws IOException {
    String text =
        SMALL
            + """
        name: ../../up
        cases: [{name: a, set: {population.groups: [{name: ../\u8d2b, share: 0.5}, {name: rest, share: 0.5}]}}]
        vary: {prevention.cost: [0.2, 0.3]}
        outcomes: [simulation.groups.../\u8d2b.welfare]
        """;
    for (int run = 0; run < 2; run++) {
      assertThat(study(text, "--quiet").status()).isZero();
    }
    assertThat(Session.files(folder))
        .allMatch(file -> file.matches("s.yaml|out/(charts/)?[\\w.-]+"))
        .anyMatch(file -> file.endsWith(".svg"));
  }

  private static final String FLU =
      """
      scenario:
        model: declared
        parameters: {days: 5, trend: 0}
        states: {S: {}, I: {payoff: -1, infected: true}, R: {}}
        transitions: [{from: S, to: I, rate: 2 * (1 + trend) / days * I}, {from: I, to: R, rate: 1 / days}]
        economy: {discountRate: 0, endsAt: 900}
        population: {size: 100000, initial: {S: rest, I: 0.001}}
        simulation: {horizon: 900}
      mode: solve
      outcomes: [meanField.finalSize]
      """;

  @ParameterizedTest
  @CsvSource({"parameters.trend, -0.3, 0.6, -0.3 0 0.3 0.6", "states.I.stages, 1, 5, 1 2 4 5"})
  void aRangeCanCrossZeroAndKeepsToWholeNumbersWhereItMust(
      String key, double from, double to, String levels) throws IOException {
    assertThat(points(FLU + "vary: {%s: {from: %s, to: %s, steps: 4}}".formatted(key, from, to)))
        .allMatch(row -> row.get("error").isEmpty())
        .extracting(row -> row.get(key))
        .containsExactly(levels.split(" "));
  }

  /** The final size depends on the reproduction number alone. */
  @Test
  void theSolversErrorIsNoVariation() throws IOException {
    Session session =
        study(
            FLU
                + "design: sobol\npoints: 8\nsensitivity: true\nvary: {parameters.days: {from: 3, to: 8}}",
            "--no-charts");
    assertThat(session.out()).contains("is 79.7% throughout").doesNotContain("depends most");
    assertThat(session.err()).contains("does not vary");
  }

  @Test
  void aDryRunCountsWarnsAndWritesNothing() throws IOException {
    Session session =
        study(
            SMALL + "vary: {prevention.cost: [0.2, 0.3]}\noutcomes: [simulation.welfair]",
            "--dry-run");
    assertThat(session.out())
        .contains("Points: 2", "Replications: about 80", "Estimated time: about");
    assertThat(session.err()).contains("Did you mean \"simulation.welfare\"?");
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      vary: {prevention.cots: [1]} | Did you mean "prevention.cost"?
      vary: {prevention.cost: [1, -1]} | prevention.cost: must be a number from 0
      vary: {prevention.cost: 3} | must be a list of values
      vary: {prevention.cost: {from: 0, to: 1}} | steps: missing
      vary: {prevention.cost: {from: 0, to: 1, steps: 3, scale: log}} | cannot reach 0
      vary: {prevention.cost: [1], prevention: {cost: [2]}} | varied twice
      vary: {events.0.time: [1]} | events has no such part
      vary: {prevention.cost: {from: 0, to: 1, steps: 1e5}, prevention.leakRate: {from: 0, to: 1, steps: 1e5}} | the limit is
      vary: {prevention.cost: [1]}; baseline: {prevention.cost: 2} | no point has this value
      vary: {prevention.cost: [1]}; design: sobol | points: missing
      sensitivity: true | needs design: sobol
      mode: solve; precision: {outcome: welfare, halfWidth: 1} | needs replications
      fit: {outcome: welfare, against: population.size} | one of the varied keys
      cases: [{name: a, set: {network: {type: file, path: gone.csv}}}] | gone.csv: no such file
      formatVersion: 2 | a newer Costate
      """)
  void badInputIsRefusedBeforeAnyWork(String lines, String cure) throws IOException {
    Session session = study(SMALL + lines.replace("; ", "\n"), "--quiet");
    assertThat(session.status()).isEqualTo(2);
    assertThat(session.err()).contains("s.yaml", cure);
    assertThat(folder.resolve("out")).doesNotExist();
    assertThat(Session.of("validate", folder.resolve("s.yaml")).err()).isEqualTo(session.err());
  }
}

package org.costate.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.costate.core.experiment.ExtraBenchmarks;
import org.costate.core.experiment.Solution;
import org.costate.core.report.Checkpoint;
import org.costate.core.scenario.Scenario;
import org.costate.core.simulation.Detail;
import org.costate.core.simulation.Epidemic;
import org.costate.files.Version;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * What release 245a727 stored still opens whole. Its own jar wrote the fixtures, and calls itself
 * 0.1.0. A declared model's draws may change, so none of them is pinned.
 */
class DeclaredReleaseTest {
  private static final Path RELEASE = Path.of("src/test/resources/release-245a727");
  private static final JsonMapper JSON = JsonMapper.shared();

  /**
   * Each of two builds may be off by 1e-5 of the stake, which is all of welfare in these models.
   */
  private static final double WELFARE = 2e-5;

  /** The tolerance of a mean field's prevalence. */
  private static final double SHARE = 2e-4;

  private static final Set<String> WELFARES =
      Set.of("welfare", "welfareToHorizon", "welfareWithout");
  private static final Set<String> SHARES =
      Set.of("finalPrevalence", "peakPrevalence", "finalSize", "final");

  /** The lengths of these lists depend on luck, or on the wording of advice. */
  private static final Set<String> UNPINNED_LISTS =
      Set.of(".warnings", ".simulation.outcomes", ".simulation.modes");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"groups", "stages", "network", "events", "prices"})
  void aResultRunsAgainInPlaceWithItsBenchmarks(String name) throws IOException {
    JsonNode now = rerun("run", name, "scenario.json");
    JsonNode earlier = stored(name);
    for (String benchmark : List.of("meanField", "planner", "classical", "policy")) {
      assertFigures(earlier.required(benchmark), now.path(benchmark), benchmark);
    }
    assertThat(now.at("/meanField/certified").asBoolean()).isTrue();
    assertClose(earlier, now, "/reproductionNumber", 1e-9);
    for (String benchmark : List.of("meanField", "planner", "classical")) {
      for (String state : List.of("S", "I", "R")) {
        assertColumn(name, "trajectory.csv", benchmark + "." + state, SHARE);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"groups", "stages", "network", "events", "prices", "sis", "contacts"})
  void aCheckpointOpensWithItsStoredStateAndGoesOn(String name) throws IOException {
    JsonNode file =
        JSON.readTree(
            StringUtils.substringBeforeLast(Files.readString(checkpoint(name)), "// sha256"));
    assertThat(file.required("formatVersion").asInt()).isEqualTo(2);
    JsonNode start = file.required("start");
    Scenario scenario = Checkpoint.read(checkpoint(name)).draft().check();
    assertHolds(start, JSON.readTree(scenario.saved().orElseThrow().json().toString()), "start");
    assertHolds(
        file.required("scenario"), JSON.readTree(scenario.document().toString()), "scenario");

    Epidemic epidemic =
        new Epidemic(
            Solution.lazily(scenario, ExtraBenchmarks.NONE).plan(0), 0, new Detail(true, null));
    epidemic.start();
    JsonNode opened = epidemic.save(!start.required("agents").asString().isEmpty()).json();
    assertThat(opened.path("counts")).isEqualTo(start.required("counts"));
    assertThat(opened.path("agents")).isEqualTo(start.required("agents"));

    JsonNode summary = Session.summary("run --no-charts " + checkpoint(name), folder);
    assertThat(summary.at("/simulation/transitions").asLong()).isPositive();
  }

  @ParameterizedTest
  @ValueSource(strings = {"sis", "contacts"})
  void aBuiltInModelGoesOnFromItsCheckpointWithTheSameDraws(String name) throws IOException {
    Session.summary("run --no-charts " + checkpoint(name), folder);
    for (String column : List.of("transitions", "infections", "finalPrevalence", "welfare")) {
      assertThat(Session.column(folder.resolve("replications.csv"), column))
          .as(column)
          .containsExactly(
              Session.column(RELEASE.resolve("checkpoints/" + name + ".csv"), column),
              within(1e-10));
    }
  }

  @Test
  void aFitRunsAgainInPlaceWithItsEstimates() throws IOException {
    JsonNode now = rerun("fit", "fit", "fit.json");
    JsonNode earlier = stored("fit");
    double standardError =
        (earlier.at("/estimates/0/upper95").asDouble()
                - earlier.at("/estimates/0/lower95").asDouble())
            / (2 * 1.96);
    // A fit refines its mesh until estimates move by less than a tenth of their standard error.
    for (String figure :
        List.of(
            "/estimates/0/value",
            "/estimates/0/lower95",
            "/estimates/0/upper95",
            "/withoutBehavior/estimates/0/value")) {
      assertClose(earlier, now, figure, standardError / 10);
    }
    assertColumn("fit", "fitted.csv", "observed", 0);
  }

  @Tag("slow")
  @Test
  void aPosteriorRunsAgainInPlaceWithItsMean() throws IOException {
    JsonNode now = rerun("fit", "posterior", "fit.json").at("/estimates/0");
    JsonNode earlier = stored("posterior").at("/estimates/0");
    double luck =
        Math.sqrt(
            1 / earlier.required("effectiveSampleSize").asDouble()
                + 1 / now.required("effectiveSampleSize").asDouble());
    // The draws may change, so the means may differ by four errors of sampling and that of the
    // mesh.
    assertClose(earlier, now, "/mean", earlier.required("sd").asDouble() * (4 * luck + 0.1));
  }

  @Test
  void aStudyOfAPosteriorRunsAgainInPlaceWithoutTheFitsFolder() throws IOException {
    assertStudy(rerun("study", "study", "study.json"));
  }

  @Test
  void aStoredPosteriorServesANewStudy() throws IOException {
    copy("posterior");
    Path study =
        Files.writeString(
            folder.resolve("new.yaml"),
            """
            scenario: posterior
            design: posterior
            points: 8
            mode: solve
            outcomes: [meanField.finalSize, meanField.welfare]
            cases:
              - {name: no policy}
              - {name: prices, set: {policy.type: pigouvian}}
            """);
    assertStudy(Session.summary("study --no-charts " + study, folder.resolve("study")));
  }

  private void assertStudy(JsonNode now) throws IOException {
    assertThat(now.required("failedPoints").asInt()).isZero();
    JsonNode earlier = stored("study");
    for (int place = 0; place < earlier.required("posterior").size(); place++) {
      JsonNode row = earlier.get("posterior").get(place);
      double tolerance =
          row.required("outcome").asString().endsWith("welfare")
              ? WELFARE * Math.abs(row.required("mean").asDouble())
              : SHARE;
      for (String figure : List.of("mean", "lower95", "upper95")) {
        assertClose(earlier, now, "/posterior/" + place + "/" + figure, tolerance);
      }
    }
    assertColumn("study", "points.csv", "draw", 0);
    assertColumn("study", "points.csv", "meanField.finalSize", SHARE);
  }

  /** Replaces a copy of a stored folder by its rerun, which must keep every field and column. */
  private JsonNode rerun(String command, String name, String input) throws IOException {
    Path copy = copy(name);
    JsonNode now = Session.summary(command + " --no-charts " + copy.resolve(input), copy);
    assertThat(now.required("version").asString()).isEqualTo(Version.NUMBER);
    assertThat(now.required("commit").stringValue(null)).isEqualTo(Version.COMMIT);
    assertThat(copy.resolve("report.html")).content().contains("Costate " + Version.LABEL + ".");
    assertFields(stored(name), now, "");
    for (String file : Session.files(RELEASE.resolve(name))) {
      assertThat(copy.resolve(file)).exists();
      if (file.endsWith(".csv")) {
        Map<String, String> row = StudyFiles.rows(RELEASE.resolve(name).resolve(file)).get(0);
        assertThat(StudyFiles.rows(copy.resolve(file)).get(0).keySet())
            .as(file)
            .containsAll(row.keySet());
      }
    }
    return now;
  }

  private Path copy(String name) throws IOException {
    Path copy = Files.createDirectory(folder.resolve(name));
    for (String file : Session.files(RELEASE.resolve(name))) {
      Files.copy(RELEASE.resolve(name).resolve(file), copy.resolve(file));
    }
    return copy;
  }

  private static Path checkpoint(String name) {
    return RELEASE.resolve("checkpoints/" + name + ".checkpoint");
  }

  private static JsonNode stored(String name) {
    return JSON.readTree(RELEASE.resolve(name).resolve("summary.json"));
  }

  private void assertColumn(String name, String file, String column, double tolerance)
      throws IOException {
    assertThat(Session.column(folder.resolve(name).resolve(file), column))
        .as(column)
        .containsExactly(
            Session.column(RELEASE.resolve(name).resolve(file), column), within(tolerance));
  }

  private static void assertFields(JsonNode earlier, JsonNode now, String path) {
    assertThat(now.isMissingNode()).as(path + " is missing").isFalse();
    // Luck decides whether a simulated figure, such as the time of extinction, is null.
    if (!earlier.isNull() && !path.startsWith(".simulation")) {
      assertThat(now.getNodeType()).as(path).isEqualTo(earlier.getNodeType());
    }
    earlier.forEachEntry((key, value) -> assertFields(value, now.path(key), path + "." + key));
    if (earlier.isArray()) {
      int size =
          UNPINNED_LISTS.contains(path) ? Math.min(earlier.size(), now.size()) : earlier.size();
      for (int index = 0; index < size; index++) {
        assertFields(earlier.get(index), now.path(index), path + "." + index);
      }
    }
  }

  /** Compares the figures that have a stated tolerance, for the whole and for each group. */
  private static void assertFigures(JsonNode earlier, JsonNode now, String path) {
    earlier.forEachEntry(
        (key, value) -> {
          // Only the sum of welfare's sources has a tolerance.
          boolean source = path.contains(".states") || path.contains(".transitions");
          if (value.isNumber() && (SHARES.contains(key) || (WELFARES.contains(key) && !source))) {
            double tolerance = SHARES.contains(key) ? SHARE : WELFARE * Math.abs(value.asDouble());
            assertThat(now.path(key).asDouble(Double.NaN))
                .as(path + "." + key)
                .isCloseTo(value.asDouble(), within(tolerance));
          }
          assertFigures(value, now.path(key), path + "." + key);
        });
    for (int index = 0; earlier.isArray() && index < earlier.size(); index++) {
      assertFigures(earlier.get(index), now.path(index), path + "." + index);
    }
  }

  /** Later versions may add keys, but every stored value must be there as it was. */
  private static void assertHolds(JsonNode earlier, JsonNode now, String path) {
    if (earlier.isObject()) {
      earlier.forEachEntry((key, value) -> assertHolds(value, now.path(key), path + "." + key));
    } else if (earlier.isArray()) {
      assertThat(now.size()).as(path).isEqualTo(earlier.size());
      for (int index = 0; index < earlier.size(); index++) {
        assertHolds(earlier.get(index), now.get(index), path + "." + index);
      }
    } else {
      // The release wrote some booleans and numbers as text.
      assertThat(now.asString("")).as(path).isEqualTo(earlier.asString());
    }
  }

  private static void assertClose(
      JsonNode earlier, JsonNode now, String pointer, double tolerance) {
    assertThat(now.requiredAt(pointer).asDouble())
        .as(pointer)
        .isCloseTo(earlier.requiredAt(pointer).asDouble(), within(tolerance));
  }
}

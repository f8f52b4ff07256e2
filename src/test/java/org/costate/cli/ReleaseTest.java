package org.costate.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.core.experiment.ExtraBenchmarks;
import org.costate.core.experiment.Replication;
import org.costate.core.experiment.Replicator;
import org.costate.core.experiment.Solution;
import org.costate.core.report.Checkpoint;
import org.costate.core.scenario.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/**
 * What version 0.1.0 stored still opens, and gives the same draws. Its own jar wrote the fixtures.
 */
class ReleaseTest {
  private static final Path RELEASE = Path.of("src/test/resources/release-0.1.0");

  /** The checkpoints of runs that were wrong, with words of the reason that their warning gives. */
  private static final Map<String, String> CORRECTED =
      Map.of("wrong-fate", "does not come about", "wrong-hubs", "same traits in every replication");

  @TempDir Path folder;

  static Stream<String> checkpoints() throws IOException {
    return Session.files(RELEASE.resolve("checkpoints")).stream()
        .map(file -> file.replace(".checkpoint", ""));
  }

  private static Path checkpoint(String name) {
    return RELEASE.resolve("checkpoints/" + name + ".checkpoint");
  }

  @ParameterizedTest
  @MethodSource("checkpoints")
  void aCheckpointArrivesWhereItWasSavedOrSaysWhyNot(String name) {
    Session session = Session.of("validate", checkpoint(name));
    assertThat(session.status()).isZero();
    if (CORRECTED.containsKey(name)) {
      assertThat(session.out()).contains("does not arrive");
      assertThat(session.err()).contains(CORRECTED.get(name));
    } else {
      assertThat(session.out()).contains("valid, and arrives where it was saved");
    }
  }

  @ParameterizedTest
  @MethodSource("checkpoints")
  void replicationsEndAsTheyDid(String name) {
    Scenario scenario = Checkpoint.read(checkpoint(name)).draft().check();
    List<Replication> runs =
        new Replicator(Solution.of(scenario, ExtraBenchmarks.NONE), 1).endings(0, 2);
    List<Map<String, String>> stored =
        StudyFiles.rows(RELEASE.resolve("replications.csv")).stream()
            .filter(row -> row.get("scenario").equals(name))
            .toList();
    for (int place = 0; place < 2; place++) {
      // From the second replication on, these scenarios now deal their traits anew.
      boolean kept =
          !CORRECTED.containsKey(name)
              && !(place > 0
                  && Set.of("sis-two-traits", "network-scale-free-groups").contains(name));
      Replication run = runs.get(place);
      double gap =
          Math.abs(run.totals().welfare() - StudyFiles.number(stored.get(place), "welfare"));
      assertThat(gap < 1e-10).as("replication " + place).isEqualTo(kept);
      if (kept) {
        assertThat(run.totals().transitions())
            .isEqualTo(Long.parseLong(stored.get(place).get("transitions")));
        assertThat(run.atHorizon().infected())
            .isEqualTo(Integer.parseInt(stored.get(place).get("infected")));
        assertThat(run.atHorizon().susceptible())
            .isEqualTo(Integer.parseInt(stored.get(place).get("susceptible")));
        assertThat(run.totals().outlay())
            .isCloseTo(StudyFiles.number(stored.get(place), "outlay"), within(1e-10));
      }
    }
  }

  private Path copy(String stored) throws IOException {
    for (String file : Session.files(RELEASE.resolve(stored))) {
      Files.copy(RELEASE.resolve(stored).resolve(file), folder.resolve(file));
    }
    return RELEASE.resolve(stored);
  }

  @Test
  void aResultFolderRunsAgainInPlaceWithEveryFieldAndColumn() throws IOException {
    Path stored = copy("result");
    JsonNode summary =
        Session.summary("run --no-charts " + folder.resolve("scenario.json"), folder);
    ObjectNode earlier = (ObjectNode) JsonMapper.shared().readTree(stored.resolve("summary.json"));
    earlier.remove(List.of("version", "warnings"));
    // It was measured against a planner whom these 200 agents can beat.
    earlier.withObjectProperty("simulation").remove("gapClosed");
    assertKept(earlier, summary, "");
    for (String file : List.of("trajectory.csv", "replications.csv", "policy.csv", "finite.csv")) {
      assertKept(stored.resolve(file), folder.resolve(file));
    }
  }

  @Test
  void aStudyRunsAgainInPlaceWithEveryColumn() throws IOException {
    Path stored = copy("study");
    JsonNode summary = Session.summary("study --no-charts " + folder.resolve("study.json"), folder);
    assertKept(
        JsonMapper.shared().readTree(stored.resolve("summary.json")).path("outcomes"),
        summary.path("outcomes"),
        "outcomes");
    assertKept(stored.resolve("points.csv"), folder.resolve("points.csv"));
  }

  private static void assertKept(Path earlier, Path now) {
    JsonMapper json = JsonMapper.shared();
    List<Map<String, String>> rows = StudyFiles.rows(earlier);
    rows.forEach(row -> row.remove("warnings"));
    assertKept(json.valueToTree(rows), json.valueToTree(StudyFiles.rows(now)), now.toString());
  }

  /** Numbers may differ in the last digits, which depend on the processor. */
  private static void assertKept(JsonNode earlier, JsonNode now, String path) {
    if (earlier.isObject()) {
      earlier.forEachEntry((key, value) -> assertKept(value, now.path(key), path + "." + key));
    } else if (earlier.isArray()) {
      assertThat(now.size()).as(path).isEqualTo(earlier.size());
      IntStream.range(0, earlier.size())
          .forEach(index -> assertKept(earlier.get(index), now.get(index), path + "." + index));
    } else if (earlier.asString("").matches("-?\\d[\\d.eE-]*")) {
      double value = Double.parseDouble(earlier.asString());
      assertThat(Double.parseDouble(now.asString("NaN")))
          .as(path)
          .isCloseTo(value, within(1e-9 * (1 + Math.abs(value))));
    } else {
      assertThat(now).as(path).isEqualTo(earlier);
    }
  }
}

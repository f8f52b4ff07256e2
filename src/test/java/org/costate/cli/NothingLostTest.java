package org.costate.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.costate.api.Results;
import org.costate.api.Simulation;
import org.costate.core.reader.Source;
import org.costate.files.Charts;
import org.costate.files.Job;
import org.costate.files.Json;
import org.costate.files.ResultFolder;
import org.costate.files.ResultKind;
import org.costate.input.TextFile;
import org.costate.input.keys.Assignment;
import org.costate.runtime.Inputs;
import org.costate.study.StudyRun;
import org.costate.study.Workers;
import org.costate.study.design.StudyBundle;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No job replaces another kind of result or its own input, or claims work that is not saved. */
@Tag("slow")
class NothingLostTest {
  private static final Path RELEASE = Path.of("src/test/resources/release-245a727");
  private static final String STUDY = "study sensitivity --set points=8 --no-charts";
  private static final String RUN =
      "run prevention-only --no-charts --replications 2 --set population.size=100";
  @TempDir Path folder;

  private Path stored(String result, String name) throws IOException {
    Path copy = Files.createDirectories(folder.resolve(name));
    for (String file : Session.files(RELEASE.resolve(result))) {
      Files.copy(RELEASE.resolve(result).resolve(file), copy.resolve(file));
    }
    return copy;
  }

  private static Job job(ResultKind kind, boolean changed, Path... read) {
    Inputs inputs = new Inputs(changed);
    inputs.during(() -> Stream.of(read).map(file -> TextFile.read(file, 1, any -> {})).toList());
    return new Job(kind, inputs);
  }

  private static void assertRefused(Path result, String words, String cause) throws IOException {
    List<String> before = Session.files(result);
    Session session = Session.of(words + " --out", result);
    assertThat(session.status()).as(words).isEqualTo(2);
    assertThat(session.err()).contains(cause, "--out").doesNotContain("are kept");
    assertThat(Session.files(result)).isEqualTo(before);
  }

  @ParameterizedTest
  @CsvSource({"study, STUDY", "posterior, FIT", "prices, RUN"})
  void aStoredResultIsReplacedOnlyByItsOwnKind(String result, ResultKind held) throws IOException {
    Path copy = stored(result, result);
    Map.of(ResultKind.RUN, RUN, ResultKind.STUDY, STUDY, ResultKind.FIT, "fit school-fit")
        .forEach(
            (kind, words) -> {
              if (kind != held) {
                assertThatCode(
                        () ->
                            assertRefused(
                                copy, words, "holds a " + held.name().toLowerCase(Locale.ROOT)))
                    .doesNotThrowAnyException();
              }
            });
    for (ResultKind kind : ResultKind.values()) {
      assertThat(job(kind, false).folderIn(folder, result))
          .hasFileName(kind == held ? result : result + "-" + kind.name().toLowerCase(Locale.ROOT));
    }
    assertThat(ResultFolder.check(job(held, false), copy, List.of())).isEqualTo(copy);
  }

  @Test
  void aResultIsReplacedFromItsOwnFilesOnlyToRepeatIt() throws IOException {
    Session.summary(RUN + " --checkpoint 1", folder);
    String again = " --no-charts " + folder.resolve("scenario.json");
    for (String words :
        List.of(
            "run " + folder.resolve("run.checkpoint"), "run --seed 2" + again, "solve" + again)) {
      assertRefused(folder, words, "this input is part of the result");
    }
    Results changed =
        Simulation.load(folder.resolve("scenario.json").toString())
            .set("prevention.cost", 0.2)
            .run();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> changed.write(folder))
        .withMessageContaining("this input is part of the result");
    Session.summary("run" + again, folder);
  }

  @Test
  void aJobThatGoesOnFromAResultTakesALaterFolder() throws IOException {
    Path first = stored("prices", "prices").resolve("scenario.json");
    assertThat(job(ResultKind.RUN, false, first).folderIn(folder, "prices")).hasFileName("prices");
    assertThat(job(ResultKind.RUN, true, first).folderIn(folder, "prices")).hasFileName("prices-2");
    Path second = stored("prices", "prices-2").resolve("scenario.json");
    assertThat(job(ResultKind.RUN, false, second).folderIn(folder, "prices"))
        .hasFileName("prices-2");
    assertThat(job(ResultKind.RUN, true, second).folderIn(folder, "prices"))
        .hasFileName("prices-3");
    assertThat(job(ResultKind.RUN, true).folderIn(folder, "prices")).hasFileName("prices");
  }

  @ParameterizedTest
  @ValueSource(strings = {"network.txt", "groups.csv"})
  void aClashWithAnInputIsFoundBeforeTheWork(String name) throws IOException {
    Path ties = Files.writeString(folder.resolve(name), "0,1\n1,2\n2,0\n");
    assertRefused(
        folder,
        "run prevention-only --set population.size=3 --set network.type=file --set network.path="
            + ties,
        name + ": Costate did not write");
  }

  @Test
  void aStudyWhoseFolderIsRemovedStopsAndSparesTheNextOne() throws IOException {
    StudyBundle study =
        StudyBundle.gather(
            Source.example("sensitivity"),
            List.of(Assignment.parse("points=8")),
            Json::text,
            any -> {});
    Path target = folder.resolve("out");
    try (StudyRun first =
        StudyRun.of(job(ResultKind.STUDY, false), study, target, Optional.empty(), false)) {
      Files.move(target, folder.resolve("elsewhere"));
      try (StudyRun second =
          StudyRun.of(job(ResultKind.STUDY, false), study, target, Optional.empty(), false)) {
        second.compute(Workers.threads(1));
        assertThatThrownBy(() -> first.compute(Workers.threads(1)))
            .hasMessageContaining("was removed or moved");
        assertThatThrownBy(() -> first.publish(Charts.Formats.NONE, any -> {}))
            .hasMessageContaining("was removed or moved");
        assertThat(first.hasSavedWork()).isFalse();
        assertThat(second.hasSavedWork()).isTrue();
      }
    }
    assertThat(Session.of(STUDY + " --out", target).err()).contains("Resuming: 100%");
  }

  /**
   * The first of eight shards suffices only if the one point is a single task, with its solving.
   */
  @Test
  void theShardsAndNotTheMergeSolveTheSecondBest() throws IOException {
    Path study =
        Files.writeString(
            folder.resolve("best.yaml"),
            "{scenario: prevention-only, benchmarks: {secondBest: true}, set: {population.size: 100, simulation.replications: 8}, vary: {prevention.cost: [0.2]}}");
    assertThat(Session.of("study " + study + " --shard 1/8 --out", folder.resolve("out")).status())
        .isZero();
    assertThat(Session.of("study --merge --no-charts --out", folder.resolve("out")).status())
        .isZero();
  }

  @Test
  void aCheckpointWithAnotherEndingIsNamedForWhatItIs() throws IOException {
    Path file =
        Files.copy(RELEASE.resolve("checkpoints/sis.checkpoint"), folder.resolve("saved.json"));
    assertThat(Session.of("run", file).err())
        .contains("this is a checkpoint", ".checkpoint")
        .hasLineCount(1);
  }

  @Test
  void outputThatCannotBeWrittenIsAFailure() {
    PrintWriter closed = new PrintWriter(new StringWriter());
    closed.close();
    assertThat(Main.execute(closed, new PrintWriter(new StringWriter()), "schema")).isOne();
  }
}

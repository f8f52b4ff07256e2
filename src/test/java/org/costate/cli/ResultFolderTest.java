package org.costate.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.costate.files.FileLocks;
import org.costate.files.Job;
import org.costate.files.ResultFolder;
import org.costate.files.ResultKind;
import org.costate.runtime.Inputs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultFolderTest {
  private static final String QUICK =
      " prevention-only --no-charts --replications 2 --set population.size=100";

  @TempDir Path folder;

  @Test
  void aRerunReplacesOnlyCostatesOwnFiles() throws IOException {
    Session.summary("run" + QUICK + " --set output.agents=true --set output.events=true", folder);
    Files.writeString(folder.resolve("notes.txt"), "mine");
    Files.writeString(folder.resolve("events.csv"), "edited");
    assertThat(Session.summary("solve" + QUICK, folder).has("simulation")).isFalse();
    assertThat(Session.files(folder))
        .contains("notes.txt")
        .doesNotContain("agents.csv", "replications.csv");
    assertThat(folder.resolve("events.csv")).hasContent("edited");
  }

  @Test
  void aUsersFileOfTheSameNameIsNeverOverwritten() throws IOException {
    Files.writeString(folder.resolve("scenario.json"), "mine");
    Session session = Session.of("run" + QUICK + " --out", folder);
    assertThat(session.status()).isEqualTo(2);
    assertThat(session.err()).contains("scenario.json", "--out");
    assertThat(Session.files(folder)).containsExactly("scenario.json");
    assertThat(folder.resolve("scenario.json")).hasContent("mine");
  }

  @Test
  void aClashFoundAfterTheWorkLosesNeitherSide() throws IOException {
    Files.writeString(folder.resolve("policy.csv"), "mine");
    assertThat(Session.of("run" + QUICK + " --out", folder).err())
        .contains("The new results are kept in");
    assertThat(folder.resolve("policy.csv")).hasContent("mine");
    assertThat(Session.files(folder))
        .doesNotContain("summary.json")
        .anyMatch(file -> file.endsWith("/summary.json"));
  }

  @Test
  void anUnfinishedResultLeavesNoTrace() throws IOException {
    try (ResultFolder result =
        ResultFolder.open(
            new Job(ResultKind.RUN, new Inputs(false)), folder.resolve("a/b"), List.of())) {
      Files.writeString(result.staging().resolve("trajectory.csv"), "half");
    }
    assertThat(folder).isEmptyDirectory();
  }

  /** Asking for a lock on a closed channel fails as it does on a file system without locks. */
  @Test
  void aFileSystemWithoutLocksIsToldFromOneThatIsLocked() throws IOException {
    FileChannel channel =
        FileChannel.open(
            folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    assertThat(FileLocks.ask(channel, false)).isEqualTo(FileLocks.Answer.GRANTED);
    assertThat(FileLocks.ask(channel, false)).isEqualTo(FileLocks.Answer.TAKEN);
    channel.close();
    assertThat(FileLocks.ask(channel, false)).isEqualTo(FileLocks.Answer.UNSUPPORTED);
  }

  @Test
  void resultsThatCannotBeMovedInAreKept() throws IOException {
    Files.createDirectory(folder.resolve(".costate-lock"));
    Session session = Session.of("run" + QUICK + " --out", folder);
    assertThat(session.status()).isOne();
    assertThat(session.err()).contains("the new results are kept in");
    assertThat(Session.files(folder))
        .anyMatch(file -> file.matches("\\.costate-.*/replications.csv"));
  }
}

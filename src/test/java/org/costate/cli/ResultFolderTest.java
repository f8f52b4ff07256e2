package org.costate.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.costate.report.ResultFolder;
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
    try (ResultFolder result = new ResultFolder(folder.resolve("a/b"))) {
      Files.writeString(result.staging().resolve("trajectory.csv"), "half");
    }
    assertThat(folder).isEmptyDirectory();
  }
}

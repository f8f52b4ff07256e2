package org.costate.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** However a study is cut up or interrupted, it ends with the same bytes. */
@Tag("slow")
class StudyResumeTest {
  private static final String SPLIT =
      "study policy-comparison --set population.size=500 --replications 50 --set output.replications=true --no-charts";
  private static final String BATCHED = "study sensitivity --set points=400 --no-charts";

  @TempDir Path folder;

  private Session in(String name, String words) {
    return Session.of(words + " --out", folder.resolve(name));
  }

  private void assertEndsAsUnbroken(String study) throws IOException {
    assertThat(in("whole", study + " --threads 1").status()).isZero();
    StudyFiles.assertSameBytes(folder.resolve("whole"), folder.resolve("out"));
  }

  @ParameterizedTest
  @ValueSource(strings = {SPLIT, BATCHED})
  void shardsMergeToTheSameBytesAndAMissingOneIsNamed(String study) throws IOException {
    assertThat(in("out", study + " --shard 1/4").status()).isZero();
    assertThat(in("out", study + " --shard 3/4").status()).isZero();
    Path cut = folder.resolve("out/partial/shard-3-of-4.journal");
    Files.write(cut, Arrays.copyOf(Files.readAllBytes(cut), (int) Files.size(cut) - 1));
    Session early = in("out", study + " --merge");
    assertThat(early.status()).isEqualTo(2);
    assertThat(early.err()).contains("shards 2/4, 3/4 (unfinished) and 4/4");
    List.of("2/4", "3/4").forEach(shard -> in("out", study + " --shard " + shard));
    in("elsewhere", study + " --shard 4/4");
    Files.copy(
        folder.resolve("elsewhere/partial/shard-4-of-4.journal"),
        cut.resolveSibling("shard-4-of-4.journal"));
    assertThat(in("out", "study --merge --no-charts").status()).isZero();
    assertEndsAsUnbroken(study);
  }

  /** A full disk or a crash leaves a journal that stops, or goes wrong, at any byte. */
  @Test
  void aJournalThatIsCutOrDamagedAnywhereResumes() throws IOException {
    in("source", SPLIT + " --shard 1/1");
    byte[] journal = Files.readAllBytes(folder.resolve("source/partial/shard-1-of-1.journal"));
    in("whole", SPLIT);
    Random random = new Random(1);
    for (int trial = 0; trial < 12; trial++) {
      int place = trial < 2 ? 7 : random.nextInt(journal.length);
      byte[] broken = trial % 2 == 0 ? Arrays.copyOf(journal, place) : journal.clone();
      if (trial % 2 == 1) {
        broken[place] ^= 0x10;
      }
      Files.write(
          Files.createDirectories(folder.resolve(trial + "/partial")).resolve("study.journal"),
          broken);
      assertThat(in("" + trial, SPLIT).status()).isZero();
      StudyFiles.assertSameBytes(folder.resolve("whole"), folder.resolve("" + trial));
    }
  }

  @Test
  void aKilledProcessKeepsOthersOutWhileItLivesAndIsThenResumed() throws Exception {
    String study = BATCHED.replace("400", "1500");
    List<String> command =
        new ArrayList<>(
            List.of(
                ProcessHandle.current().info().command().orElseThrow(),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    command.addAll(List.of((study + " --threads 1 --out").split(" ")));
    command.add(folder.resolve("out").toString());
    Process child =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    try {
      while (child.isAlive()
          && folder.resolve("out/partial/study.journal").toFile().length() < 20_000) {
        Thread.sleep(5);
      }
      assertThat(in("out", study).err()).contains("another process");
      assertThat(in("out", study + " --shard 1/2").err()).contains("another process");
    } finally {
      child.destroyForcibly().waitFor();
    }
    assertThat(in("out", study).err()).contains("Resuming");
    assertEndsAsUnbroken(study);
  }

  @Test
  void theWorkOfAnotherStudyOrBuildIsKeptAndNeverMixedIn() throws IOException {
    in("out", SPLIT + " --shard 1/2");
    Path file = folder.resolve("out/partial/shard-1-of-2.journal");
    byte[] saved = Files.readAllBytes(file);
    for (String job : List.of("", " --merge", " --shard 1/2")) {
      Session changed = in("out", SPLIT + " --seed 2" + job);
      assertThat(changed.status()).isEqualTo(2);
      assertThat(changed.err()).contains("other settings", "--restart");
    }
    assertThat(file).hasBinaryContent(saved);

    // The first entry is a task, a length, two counts, and then the build.
    ByteBuffer other = ByteBuffer.wrap(saved.clone()).put(16, (byte) '9');
    CRC32 sum = new CRC32();
    sum.update(other.array(), 0, 8 + other.getInt(4));
    Files.write(file, other.putInt(8 + other.getInt(4), (int) sum.getValue()).array());
    assertThat(in("out", SPLIT).err()).contains("another build of Costate (9");
    assertThat(in("out", SPLIT + " --seed 2 --restart").status()).isZero();
    assertEndsAsUnbroken(SPLIT + " --seed 2");
  }
}

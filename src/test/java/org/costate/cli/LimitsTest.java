package org.costate.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.runtime.Cores;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A job keeps within its memory and its cores, and says beforehand when it will be long. */
@Tag("slow")
class LimitsTest {
  @TempDir Path folder;

  /** In a process of its own, with a heap of 128 MB. */
  private Session small(String option, String words, Object... more)
      throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx128m",
                option,
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    command.addAll(List.of(words.split(" ")));
    Stream.of(more).map(Object::toString).forEach(command::add);
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Session(process.waitFor(), "", said);
  }

  /** The one large point is neither at a corner nor among a few that a sample would take. */
  @Test
  void aLackOfHeapStopsAStudyAndIsNoPointsFailure() throws Exception {
    String sizes =
        IntStream.range(0, 40)
            .mapToObj(point -> point == 17 ? "3e7" : "" + (100 + point))
            .collect(Collectors.joining(", "));
    Path study =
        Files.writeString(
            folder.resolve("sizes.yaml"),
            "scenario: prevention-only\nset: {simulation: {horizon: 0.001, replications: 1}}\nvary: {population.size: ["
                + sizes
                + "]}");
    Session refused =
        small("-Dcostate.launcher=true", "study --no-charts --out", folder.resolve("out"), study);
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("needs a heap", "COSTATE_JAVA_OPTS=-Xmx");
    assertThat(
            Session.summary("study --no-charts " + study, folder.resolve("out"))
                .path("failedPoints")
                .asInt())
        .isZero();
  }

  @Test
  void whatWouldNotFitIsRefusedWithTheOptionThatWorksHere() throws Exception {
    String events =
        IntStream.rangeClosed(1, 1000)
            .mapToObj(event -> "{time: " + event / 100.0 + ", set: {}}")
            .collect(Collectors.joining(", ", "events=[", "]"));
    assertThat(
            small("-Dspark.master=local", "solve boarding-school --out", folder, "--set", events)
                .err())
        .contains("needs a heap", "--driver-memory");
    for (int megabytes : new int[] {60, 501}) {
      try (RandomAccessFile file =
          new RandomAccessFile(folder.resolve("ties.txt").toFile(), "rw")) {
        file.setLength((long) megabytes << 20);
      }
      assertThat(
              small(
                      "-Dany=1",
                      "validate prevention-only --set network.type=file --set",
                      "network.path=" + folder.resolve("ties.txt"))
                  .err())
          .contains(megabytes > 500 ? "limit of 500 MB" : "start java with -Xmx");
    }
  }

  @Test
  void manyGroupsOrRowsAreRefusedBeforeAnySolving() throws Exception {
    String model =
        "model: declared, parameters: {b: 1}, states: {S: {}, I: {infected: true}, R: {}}, transitions: [{from: S, to: I, rate: b * I}, {from: I, to: R, rate: 0.5}], simulation: {horizon: 30}, economy: {discountRate: 0.01}, population: {size: 1000, initial: {S: rest, I: 0.1}%s}";
    String groups =
        IntStream.range(0, 100)
            .mapToObj(group -> "{name: g" + group + ", share: 0.01}")
            .collect(Collectors.joining(", ", ", groups: [", "]"));
    Path scenario =
        Files.writeString(folder.resolve("groups.yaml"), "{" + model.formatted(groups) + "}");
    Files.write(
        folder.resolve("rows.csv"),
        Stream.concat(
                Stream.of("time,ill"),
                IntStream.rangeClosed(1, 20_000).mapToObj(row -> row / 1000.0 + ",10"))
            .toList());
    Path fit =
        Files.writeString(
            folder.resolve("rows.yaml"),
            "{scenario: {"
                + model.formatted("")
                + "}, method: evaluate, data: {path: rows.csv}, observe: {ill: {of: count(I), distribution: poisson}}}");
    for (String job : List.of("solve " + scenario, "run " + scenario, "fit " + fit)) {
      assertThat(small("-Dany=1", job + " --out", folder.resolve("out")).err())
          .as(job)
          .containsPattern("needs a heap of about \\d+ MB");
      assertThat(folder.resolve("out")).doesNotExist();
    }
  }

  @Test
  void chartsNeedNoTemporaryFolder() throws Exception {
    small(
        "-Djava.io.tmpdir=" + folder.resolve("none"), "solve prevention-only --pdf --out", folder);
    assertThat(folder.resolve("charts/prevalence.png")).isNotEmptyFile();
  }

  @Test
  void veryFrequentNewsNeedsLittleMemory() throws Exception {
    assertThat(
            small(
                    "-Dany=1",
                    "solve late-news --no-charts --out",
                    folder,
                    "--set",
                    "observation={interval: 0.000006, delay: 1}")
                .status())
        .isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      contacts-sis      | --set population.size=1e8 --replications 1000
      late-news         | --set observation.interval=1e-5 --set observation.sampleSize=1e5
      policy-comparison | --set population.size=1e8 --replications 10000
      """)
  void hoursOfWorkAreAnnounced(String example, String settings) {
    assertThat(Session.of("validate " + example + " " + settings).err()).contains("hours or more");
    assertThat(Session.of("validate " + example).err()).doesNotContain("hours or more");
  }

  @Test
  void sharedStreamsStayOnTheThreadsAllowed() {
    Callable<Long> threadsUsed =
        () ->
            Cores.shared(IntStream.range(0, 200))
                .mapToObj(
                    task -> {
                      LockSupport.parkNanos(100_000);
                      return Thread.currentThread();
                    })
                .distinct()
                .count();
    assertThat(Cores.use(1, threadsUsed)).isOne();
    assertThat(Cores.use(3, threadsUsed)).isGreaterThan(1);
  }
}

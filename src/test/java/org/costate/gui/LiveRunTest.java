package org.costate.gui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.model.Snapshot;
import org.costate.runtime.InputException;
import org.costate.scenario.Assignment;
import org.costate.scenario.Draft;
import org.costate.scenario.Scenario;
import org.costate.simulation.Detail;
import org.costate.simulation.Epidemic;
import org.costate.study.Extras;
import org.costate.study.Solution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The run behind the console, without any window. */
class LiveRunTest {
  @TempDir Path folder;

  static LiveRun run(String settings) {
    String[] words = settings.split(";");
    return new LiveRun(
        Lesson.load(words[0], Stream.of(words).skip(1).map(Assignment::parse).toList(), any -> {}));
  }

  static List<Integer> infected(Epidemic epidemic) {
    return IntStream.range(0, epidemic.samples().size())
        .mapToObj(sample -> epidemic.samples().at(sample).infected())
        .toList();
  }

  static Epidemic headless(Scenario scenario) {
    return new Epidemic(Solution.of(scenario, Extras.NONE).society(), 0, Detail.NONE).run();
  }

  private static void change(LiveRun run, String assignment) {
    double time = run.nextEventTime();
    run.revise(
        run.lesson()
            .with(run.lesson().draft().withEvent(time, List.of(Assignment.parse(assignment)))),
        time);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      prevention-only | policy.type=pigouvian | prevention.cost=0.2
      prevention-only;simulation.engine=stepped | disease.transmissionRate=2 | behavior.expectations=optimistic
      unequal-costs;policy=null | policy={type: subsidy, prevention: 0.1} | disease.recoveryRate=0.2
      prevention-only;behavior.expectations=optimistic;simulation.horizon=8;population.groups=[{name: a, share: 0.5, set: {prevention.cost: 0.2}}, {name: b, share: 0.5}] | disease.recoveryRate=0.3 | behavior.expectations=static
      small-world | disease.transmissionRate=5 | disease.recoveryRate=1
      late-news;observation.sampleSize=50 | disease.transmissionRate=2 | policy.type=planner
      disinhibition | prevention.cost=0.3 | prevention.cost=0.8
      sir-eradication;population.initialPrevalence=0.05 | treatment.cost=0.1 | disease.transmissionRate=4
      contacts-sis;simulation.horizon=20 | economy.healthPremium=12 | behavior.expectations=static
      """)
  void aWatchedAndChangedRunIsRepeatedByItsScenarioAndItsCheckpoint(
      String settings, String first, String second) throws IOException {
    LiveRun run = run(settings + ";population.size=400");
    List<Integer> unchanged = infected(headless(run.lesson().scenario()));
    run.advanceTo(2);
    run.scene();
    change(run, first);
    run.advanceTo(4);
    change(run, second);
    Scene before = run.scene();
    Path checkpoint =
        Files.writeString(folder.resolve("a.checkpoint"), run.checkpoint().replace("\n", "\r\n"));
    while (!run.isOver()) {
      run.advanceTo(run.time() + 0.7);
      Scene scene = run.scene();
      assertShowsTheCensus(scene);
      Stream.of(LiveChart.values()).forEach(chart -> chart.figure(scene));
    }
    assertThat(infected(run.epidemic())).isNotEqualTo(unchanged);

    Documents.writeScenario(folder.resolve("saved.json"), run.lesson().scenario());
    Epidemic repeated =
        headless(Draft.load(folder.resolve("saved.json").toString(), any -> {}).check());
    assertThat(infected(run.epidemic())).isEqualTo(infected(repeated));
    assertThat(run.epidemic().totals().welfare())
        .isCloseTo(repeated.totals().welfare(), within(1e-9));
    assertThat(run.epidemic().totals().outlay())
        .isCloseTo(repeated.totals().outlay(), within(1e-9));

    List<String> warnings = new ArrayList<>();
    LiveRun resumed = LiveRun.resume(checkpoint, warnings::add);
    assertThat(warnings).isEmpty();
    assertThat(resumed.time()).isEqualTo(before.time());
    assertThat(resumed.scene().agents().stream().map(Look::of))
        .containsExactlyElementsOf(before.agents().stream().map(Look::of).toList());
    resumed.advanceTo(Double.POSITIVE_INFINITY);
    assertThat(infected(resumed.epidemic())).isEqualTo(infected(repeated));
  }

  /** The colors come from each agent's rule, and the census from the engine's own books. */
  private static void assertShowsTheCensus(Scene scene) {
    Map<Look, Long> looks =
        scene.agents().stream().collect(Collectors.groupingBy(Look::of, Collectors.counting()));
    ToDoubleFunction<Look> share = look -> looks.getOrDefault(look, 0L) / 400.0;
    Snapshot state = scene.state();
    assertThat(share.applyAsDouble(Look.TREATED) + share.applyAsDouble(Look.UNTREATED))
        .isCloseTo(state.prevalence(), within(1e-12));
    if (state.controls().treatment() >= 0 && state.controls().prevention() >= 0) {
      assertThat(share.applyAsDouble(Look.TREATED))
          .isCloseTo(state.prevalence() * state.controls().treatment(), within(1e-12));
      assertThat(share.applyAsDouble(Look.PROTECTED))
          .isCloseTo(state.susceptible() * state.controls().prevention(), within(1e-12));
    }
  }

  @Test
  void theChartsOfALongRunHoldABoundedHistory() {
    LiveRun run = run("prevention-only;population.size=100;simulation.sampleInterval=0.001");
    run.advanceTo(40);
    assertThat(run.scene().history().times()).hasSizeBetween(500, 1002).endsWith(40);
    assertThat(run.scene().history().welfare()).hasSizeLessThan(103);
  }

  /** If this fails, users' checkpoints no longer resume their runs. */
  @Test
  void aCheckpointOfFormatOneStillResumes() {
    List<String> warnings = new ArrayList<>();
    LiveRun run = LiveRun.resume(Path.of("src/test/resources/format-1.checkpoint"), warnings::add);
    assertThat(warnings).isEmpty();
    assertThat(run.time()).isEqualTo(7);
    assertThat(run.lesson().scenario().setting().events()).hasSize(1);
  }

  @Test
  void aDamagedOrForeignCheckpointIsRefusedAndReadsNoOtherFile() throws Exception {
    Path ties = Files.writeString(folder.resolve("network.txt"), "a,b\nb,c\nc,a\n");
    String whole =
        run("prevention-only;population.size=3;network.type=file;network.header=false;network.path="
                + ties)
            .checkpoint();
    String body = whole.substring(0, whole.indexOf("// sha256"));
    Map<String, String> files =
        Map.of(
            whole.substring(0, whole.length() / 2),
            "damaged",
            whole.replace("0.3", "0.4"),
            "damaged",
            "\u00ac\u00ed\u0000\u0005sr",
            "not a text file",
            "{\"disease\": {}}",
            "not a Costate checkpoint",
            signed(body.replaceFirst("\"formatVersion\": 1", "\"formatVersion\": 2")),
            "newer Costate",
            signed(body.replace("\"network\": \"", "\"other\": \"")),
            "ties is missing");
    for (Map.Entry<String, String> file : files.entrySet()) {
      Path path = Files.writeString(folder.resolve("bad.checkpoint"), file.getKey());
      assertThatThrownBy(() -> LiveRun.resume(path, any -> {}))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("bad.checkpoint")
          .hasMessageContaining(file.getValue());
    }
    List<String> warnings = new ArrayList<>();
    LiveRun.resume(
        Files.writeString(
            folder.resolve("other.checkpoint"),
            signed(body.replace("\"transitions\": 0", "\"transitions\": 1"))),
        warnings::add);
    assertThat(warnings).singleElement().asString().contains("played out differently");
  }

  private static String signed(String body) throws NoSuchAlgorithmException {
    return body
        + "// sha256 "
        + HexFormat.of()
            .formatHex(
                MessageDigest.getInstance("SHA-256").digest(body.getBytes(StandardCharsets.UTF_8)));
  }
}

package org.costate.gui.live;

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
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.core.experiment.ExtraBenchmarks;
import org.costate.core.experiment.Solution;
import org.costate.core.reader.Draft;
import org.costate.core.report.WholeFiles;
import org.costate.core.scenario.Scenario;
import org.costate.core.simulation.Detail;
import org.costate.core.simulation.Epidemic;
import org.costate.input.keys.Assignment;
import org.costate.runtime.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The run behind the console, without any window. */
public class LiveRunTest {
  @TempDir Path folder;

  static LiveRun run(String settings) {
    String[] words = settings.split(";");
    return new LiveRun(
        SolvedScenario.load(
            words[0], Stream.of(words).skip(1).map(Assignment::parse).toList(), any -> {}));
  }

  public static List<Integer> infected(Epidemic epidemic) {
    return IntStream.range(0, epidemic.samples().size())
        .mapToObj(sample -> epidemic.samples().at(sample).infected())
        .toList();
  }

  public static Epidemic headless(Scenario scenario) {
    return new Epidemic(Solution.of(scenario, ExtraBenchmarks.NONE).plan(), 0, Detail.NONE).run();
  }

  private static void change(LiveRun run, String assignment) {
    double time = run.nextEventTime();
    run.revise(
        run.solved()
            .with(run.solved().draft().withEvent(time, List.of(Assignment.parse(assignment)))),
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
      hospitals;population.initial.E=0.05;economy.endsAt=20 | parameters.life=500 | behavior.expectations=static
      vaccine-news;population.initial.I=0.1;economy.endsAt=20;events.0.time=6 | policy.type=pigouvian | policy.type=planner
      contacts-sis;simulation.horizon=20 | economy.healthPremium=12 | behavior.expectations=static
      """)
  void aWatchedAndChangedRunIsRepeatedByItsScenarioAndContinuedByItsCheckpoint(
      String settings, String first, String second) throws IOException {
    LiveRun run = run(settings + ";population.size=400");
    List<Integer> unchanged = infected(headless(run.solved().scenario()));
    run.advanceTo(2);
    run.snapshot();
    change(run, first);
    run.advanceTo(4);
    change(run, second);
    RunSnapshot before = run.snapshot();
    Path checkpoint =
        Files.writeString(folder.resolve("a.checkpoint"), run.checkpoint().replace("\n", "\r\n"));
    while (!run.isOver()) {
      run.advanceTo(run.time() + 0.7);
      RunSnapshot snapshot = run.snapshot();
      assertShowsTheCensus(snapshot);
      Stream.of(LiveChart.values()).forEach(chart -> chart.figure(snapshot, ChartOptions.PLAIN));
    }
    assertThat(infected(run.epidemic())).isNotEqualTo(unchanged);

    WholeFiles.writeScenario(folder.resolve("saved.json"), run.solved().scenario());
    Epidemic repeated =
        headless(Draft.load(folder.resolve("saved.json").toString(), any -> {}).check());
    assertThat(infected(run.epidemic())).isEqualTo(infected(repeated));
    assertThat(run.epidemic().totals().welfare())
        .isCloseTo(repeated.totals().welfare(), within(1e-9));
    assertThat(run.epidemic().totals().outlay())
        .isCloseTo(repeated.totals().outlay(), within(1e-9));

    List<String> warnings = new ArrayList<>();
    LiveRun resumed = LiveRun.resume(checkpoint, List.of(), warnings::add);
    assertThat(warnings).isEmpty();
    assertThat(resumed.solved().scenario().saved().orElseThrow().time()).isEqualTo(before.time());
    assertThat(resumed.snapshot().state().shares()).isEqualTo(before.state().shares());
    assertThat(colors(resumed.snapshot()))
        .extracting(color -> color.state().name())
        .isEqualTo(colors(before).stream().map(color -> color.state().name()).toList());
    resumed.advanceTo(Double.POSITIVE_INFINITY);
    assertThat(resumed.time() + before.time()).isCloseTo(run.time(), within(1e-9));
  }

  private static List<AgentColor> colors(RunSnapshot snapshot) {
    List<AgentColor> legend = AgentColor.legend(snapshot.scenario());
    return snapshot.agents().stream().map(agent -> AgentColor.of(legend, agent)).toList();
  }

  /** The colors come from each agent's rule, and the census from the engine's own accounts. */
  private static void assertShowsTheCensus(RunSnapshot snapshot) {
    List<AgentColor> colors = colors(snapshot);
    for (AgentColor entry : AgentColor.legend(snapshot.scenario())) {
      double inState = entry.state().levelIn(snapshot.state());
      assertThat(colors.stream().filter(color -> color.state() == entry.state()).count() / 400.0)
          .isCloseTo(inState, within(1e-12));
      entry
          .choice()
          .filter(choice -> choice.isShare() && inState > 0)
          .ifPresent(
              choice ->
                  assertThat(colors.stream().filter(entry::equals).count() / 400.0)
                      .isCloseTo(inState * choice.levelIn(snapshot.state()), within(1e-12)));
    }
  }

  @Test
  void theChartsOfALongRunHoldABoundedHistory() {
    LiveRun run = run("prevention-only;population.size=100;simulation.sampleInterval=0.001");
    run.advanceTo(40);
    assertThat(run.snapshot().history().times()).hasSizeBetween(500, 1002).endsWith(40);
    assertThat(run.snapshot().history().welfare()).hasSizeLessThan(103);
  }

  /** If this fails, users' checkpoints no longer resume their runs. */
  @Test
  void aCheckpointOfFormatOneStillResumes() {
    List<String> warnings = new ArrayList<>();
    LiveRun run =
        LiveRun.resume(Path.of("src/test/resources/format-1.checkpoint"), List.of(), warnings::add);
    assertThat(warnings).isEmpty();
    assertThat(run.time()).isEqualTo(7);
    assertThat(run.solved().scenario().environment().events()).hasSize(1);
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
            signed(body.replaceFirst("\"formatVersion\": 2", "\"formatVersion\": 3")),
            "newer Costate",
            signed(body.replace("\"network\": \"", "\"other\": \"")),
            "the copy of this file is missing");
    for (Map.Entry<String, String> file : files.entrySet()) {
      Path path = Files.writeString(folder.resolve("bad.checkpoint"), file.getKey());
      assertThatThrownBy(() -> LiveRun.resume(path, List.of(), any -> {}))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("bad.checkpoint")
          .hasMessageContaining(file.getValue());
    }
    String old = Files.readString(Path.of("src/test/resources/format-1.checkpoint"));
    List<String> warnings = new ArrayList<>();
    LiveRun.resume(
        Files.writeString(
            folder.resolve("other.checkpoint"),
            signed(
                old.substring(0, old.indexOf("// sha256"))
                    .replace("\"transitions\": ", "\"transitions\": 1"))),
        List.of(),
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

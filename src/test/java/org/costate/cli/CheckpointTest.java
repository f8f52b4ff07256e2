package org.costate.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.costate.Scenarios;
import org.costate.core.experiment.ExtraBenchmarks;
import org.costate.core.experiment.Solution;
import org.costate.core.model.Trajectory;
import org.costate.core.reader.Draft;
import org.costate.core.report.Checkpoint;
import org.costate.core.scenario.Attachments;
import org.costate.core.scenario.SavedState;
import org.costate.core.scenario.Scenario;
import org.costate.core.simulation.AgentProbe;
import org.costate.core.simulation.Detail;
import org.costate.core.simulation.Epidemic;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** A checkpoint holds all that the future depends on. */
class CheckpointTest {
  private static final int RUNS = 50;

  @TempDir Path folder;

  private static Scenario scenario(String settings) {
    String[] parts = settings.split(";");
    return Scenarios.of(parts[0], Arrays.copyOfRange(parts, 1, parts.length));
  }

  private static Epidemic start(Scenario scenario, int replication) {
    Epidemic epidemic =
        new Epidemic(
            Solution.lazily(scenario, ExtraBenchmarks.NONE).plan(replication),
            replication,
            new Detail(true, null));
    epidemic.start();
    return epidemic;
  }

  /**
   * By the Markov property, a run and its continuation are two draws from one law, so their
   * difference has mean 0. Each row fails by chance with probability 1e-4.
   */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      3 | prevention-only;network.type=scaleFree;network.meanDegree=4;prevention.cost=50;simulation.horizon=3.5;simulation.sampleInterval=0.5
      4 | unequal-costs;simulation.horizon=5;simulation.sampleInterval=1
      4 | unequal-costs;simulation.horizon=5;simulation.sampleInterval=1;simulation.engine=stepped;simulation.timeStep=0.1
      6 | late-news;observation={interval: 0.7, delay: 2};population.initialPrevalence=0.05;simulation.horizon=8;simulation.sampleInterval=1
      3 | contacts-sis;behavior.expectations=static;simulation.horizon=5;events=[{time: 4, set: {economy.healthPremium: 1}}]
      6 | sir-declared;choices=null;states={S: {}, I: {infected: true, stages: 4}, R: {}};transitions=[{from: S, to: I, rate: "0.15 * t * I"}, {from: I, to: R, rate: 0.3}];population.initial={S: rest, I: 0.1};simulation.horizon=8;simulation.sampleInterval=1
      """)
  void aContinuedRunEndsAsAnUnbrokenOneDoes(double time, String settings) throws IOException {
    Scenario scenario = scenario(settings + ";population.size=200");
    SummaryStatistics differences = new SummaryStatistics();
    Solution solution = Solution.lazily(scenario, ExtraBenchmarks.NONE);
    for (int replication = 0; replication < RUNS; replication++) {
      Epidemic whole =
          new Epidemic(solution.plan(replication), replication, new Detail(true, null));
      whole.start();
      whole.advanceTo(time);
      Path file =
          Files.writeString(folder.resolve("a.checkpoint"), Checkpoint.text(scenario, whole, true));
      Epidemic rest = start(Checkpoint.read(file).draft().check(), replication);
      rest.advanceTo(0);
      assertThat(rest.census().counts()).isEqualTo(whole.census().counts());
      for (int agent = 0; agent < 200; agent++) {
        assertThat(rest.ledger(agent).health().index())
            .isEqualTo(whole.ledger(agent).health().index());
        assertThat(new AgentProbe(rest, scenario).neighbors(agent))
            .isEqualTo(new AgentProbe(whole, scenario).neighbors(agent));
      }
      whole.advanceTo(Double.POSITIVE_INFINITY);
      rest.advanceTo(Double.POSITIVE_INFINITY);
      differences.addValue(whole.census().infected() - rest.census().infected());
    }
    assertThat(differences.getStandardDeviation()).isPositive();
    assertThat(Math.abs(differences.getMean()))
        .isLessThan(4.24 * differences.getStandardDeviation() / Math.sqrt(RUNS));
  }

  @Test
  void theNewsThatWasOnItsWayArrivesOnTime() throws IOException {
    Scenario scenario =
        scenario(
            "late-news;population.size=500;observation={interval: 0.7, delay: 2, sampleSize: 100};population.initialPrevalence=0.05");
    Epidemic whole = start(scenario, 0);
    whole.advanceTo(6);
    Scenario continued =
        Checkpoint.read(
                Files.writeString(
                    folder.resolve("a.checkpoint"), Checkpoint.text(scenario, whole, true)))
            .draft()
            .check();
    Epidemic rest = start(continued, 0);
    Set<Double> heard = new HashSet<>();
    for (double time : new double[] {0, 0.5, 1, 1.5, 2}) {
      whole.advanceTo(6 + time);
      rest.advanceTo(time);
      double news = new AgentProbe(whole, scenario).look(0).get(0).observed();
      assertThat(new AgentProbe(rest, continued).look(0).get(0).observed())
          .isCloseTo(news, within(1e-15));
      heard.add(news);
    }
    assertThat(heard).hasSizeGreaterThan(2);
  }

  /** An equilibrium is consistent in time: from a point on it, the rest of it is solved again. */
  @Test
  void aContinuationKeepsAnnouncementsTheClockOfFormulasAndTheEnd() {
    Scenario scenario =
        scenario("vaccine-news;population.size=1e9;transitions.1.rate=gamma * (1 + t / 100)");
    Trajectory whole = Solution.lazily(scenario, ExtraBenchmarks.NONE).meanField();
    int infected = (int) Math.round(1e9 * whole.at(25).shares()[1]);
    int recovered = (int) Math.round(1e9 * whole.at(25).shares()[2]);
    Map<String, Integer> counts = new LinkedHashMap<>();
    scenario
        .structure()
        .states()
        .forEach(
            state ->
                counts.put(
                    state.name(),
                    new int[] {1_000_000_000 - infected - recovered, infected, recovered}
                        [state.index()]));
    SavedState state =
        new SavedState(
            25, 1, 0, counts, new short[0], SavedState.News.NONE, new double[0], new double[0]);
    Scenario continued =
        Draft.continuing(scenario, 25, new Attachments.File("state", state.json().toString()))
            .check();
    Trajectory rest = Solution.lazily(continued, ExtraBenchmarks.NONE).meanField();
    assertThat(continued.endsAt()).isEqualTo(175);
    for (int time = 0; time <= 175; time += 5) {
      assertThat(rest.at(time).shares())
          .containsExactly(whole.at(25 + time).shares(), within(1e-4));
    }
  }

  @Test
  void oneBurnInServesManyPoliciesAndItsScenarioRunsAsItIs() throws IOException {
    Session.summary(
        "run prevention-only --no-charts --replications 1 --set simulation.horizon=20 --checkpoint 20",
        folder.resolve("burn"));
    String run = "run --no-charts --replications 20 " + folder.resolve("burn/run.checkpoint");
    JsonNode plain = Session.summary(run, folder.resolve("plain"));
    JsonNode cheap =
        Session.summary(
            run + " --set prevention.cost=0.01 --checkpoint 1", folder.resolve("cheap"));
    assertThat(cheap.at("/simulation/welfare/mean").doubleValue())
        .isGreaterThan(plain.at("/simulation/welfare/mean").doubleValue());
    assertThat(
            Session.summary(
                "run --no-charts " + folder.resolve("cheap/scenario.json"),
                folder.resolve("again")))
        .isEqualTo(cheap);
    assertThat(Session.of("validate", folder.resolve("cheap/run.checkpoint")).err())
        .contains("from its time 21.");
    assertThat(Session.of(run + " --set population.size=7").err())
        .contains("population.size", "fixes who the agents are");
    assertThat(
            Session.of("validate --set population.size=7", folder.resolve("cheap/scenario.json"))
                .err())
        .contains("population.saved", "Keep the population as it was");
    assertThat(Session.of("run prevention-only --checkpoint 1e9").err())
        .contains("--checkpoint", "simulation.horizon");
  }

  @Test
  void formatOneIsContinuedFromWhereItsReplayArrives() throws IOException {
    Path file = Path.of("src/test/resources/format-1.checkpoint");
    Checkpoint saved = Checkpoint.read(file);
    assertThat(
            saved.continuation(List.of(), Assertions::fail).check().population().initialInfected())
        .isEqualTo(saved.state().get("infected").intValue());
  }
}

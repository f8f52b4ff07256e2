package org.costate.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.costate.api.Results;
import org.costate.api.Simulation;
import org.costate.files.Format;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Declared models as a user meets them: the command line, studies and the library. */
class DeclaredRunTest {
  private static final String SMALL =
      " --set population.size=3000 --set population.initial.E=0.01 --replications 4 --no-charts";

  @TempDir Path folder;

  private static String percent(JsonNode share) {
    return Format.percent(share.doubleValue());
  }

  @Test
  void sentencesAndSourcesAgreeWithTheSummary() throws IOException {
    JsonNode summary = Session.summary("run hospitals" + SMALL, folder);
    String report = Files.readString(folder.resolve("report.html")).replace("&lt;", "<");
    for (String key : List.of("meanField", "planner", "classical")) {
      JsonNode path = summary.path(key);
      assertThat(report)
          .contains(
              "prevalence peaks at "
                  + percent(path.path("peakPrevalence"))
                  + " after "
                  + Format.number(path.path("peakTime").doubleValue(), 3)
                  + " days; after 540 days, "
                  + percent(path.path("finalPrevalence"))
                  + " are infected, with "
                  + percent(path.at("/states/S/final"))
                  + " in S, "
                  + percent(path.at("/states/R/final"))
                  + " in R and "
                  + percent(path.at("/states/D/final"))
                  + " in D");
      assertThat(
              Stream.concat(
                      path.path("states").valueStream(), path.path("transitions").valueStream())
                  .mapToDouble(source -> source.path("welfare").doubleValue())
                  .sum())
          .isCloseTo(path.path("welfare").doubleValue(), within(1e-9));
      assertThat(path.at("/transitions/5/welfare").doubleValue())
          .as("a life for each death, discounted by under 8%%")
          .isBetween(
              -1e4 * path.at("/states/D/final").doubleValue(),
              -0.92e4 * path.at("/states/D/final").doubleValue());
    }
    assertThat(report)
        .contains(
            "costs "
                + Format.number(summary.at("/meanField/welfareGap").doubleValue(), 3)
                + " per head",
            "reproduction number is 2.500",
            "One equilibrium was found",
            "no proof",
            "moves between 0.000 and "
                + Format.asSharpAs(
                    summary.at("/meanField/choices/distancing/max").doubleValue(), 0.04)
                + " in the mean field");
    assertThat(
            summary
                .at("/simulation/states")
                .valueStream()
                .mapToDouble(state -> state.at("/final/mean").doubleValue())
                .sum())
        .isCloseTo(1, within(1e-12));
    assertThat(Session.column(folder.resolve("trajectory.csv"), "agents.D"))
        .endsWith(summary.at("/simulation/states/D/final/mean").doubleValue());
  }

  @Test
  void foresightWarnsOfASecondEquilibriumWhichPessimistsTake() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("two.yaml"),
            """
        model: declared
        states: {S: {}, I: {payoff: -1 - 2.5 * treatment, infected: true}}
        choices: {treatment: {states: [I]}}
        transitions: [{from: S, to: I, rate: 0.8 * I}, {from: I, to: S, rate: treatment}]
        economy: {discountRate: 0.1}
        population: {size: 1000, initial: {S: rest, I: 0.3}}
        """);
    JsonNode best = Session.summary("solve --no-charts " + file, folder.resolve("best"));
    assertThat(best.path("warnings").toString()).contains("2 equilibria were found");
    assertThat(best.at("/meanField/longRunPrevalence").doubleValue()).isLessThan(1e-6);
    assertThat(Files.readString(folder.resolve("best/report.html")))
        .contains("2 equilibria were found, and a separate best reply confirms each");
    JsonNode worst =
        Session.summary(
            "solve --no-charts --set behavior.expectations=pessimistic " + file,
            folder.resolve("worst"));
    assertThat(worst.at("/meanField/longRunPrevalence").doubleValue()).isCloseTo(1, within(1e-6));
    assertThat(worst.path("warnings")).isEmpty();
  }

  @Test
  void aStudyALibraryCallAndARunAgreeOnAnyNumberOfThreads() throws IOException {
    JsonNode run =
        Session.summary(
            "run hospitals --threads 1 --set parameters.life=5000" + SMALL, folder.resolve("run"));
    Path study =
        Files.writeString(
            folder.resolve("study.yaml"),
            """
        scenario: hospitals
        set: {population.size: 3000, population.initial.E: 0.01, simulation.replications: 4}
        vary: {parameters.life: [20000, 5000]}
        """);
    Session.summary("study --threads 2 --no-charts " + study, folder.resolve("study"));
    Results library =
        Simulation.load("hospitals")
            .set("parameters.life", 5000)
            .set("population.size", 3000)
            .set("population.initial.E", 0.01)
            .set("simulation.replications", 4)
            .threads(2)
            .run();
    for (String path :
        List.of(
            "simulation.states.H.peak.mean",
            "simulation.welfare.mean",
            "planner.choices.distancing.max")) {
      assertThat(
              StudyFiles.number(StudyFiles.rows(folder.resolve("study/points.csv")).get(1), path))
          .isEqualTo(run.at("/" + path.replace('.', '/')).doubleValue())
          .isEqualTo(library.number(path));
    }
  }

  /**
   * Each model adds its own tables and charts to those of groups and events, under another name.
   */
  @Test
  void aScenarioWithAnEventKeepsItsModelsTheory() throws IOException {
    JsonNode plain =
        Session.summary("solve prevention-and-treatment --no-charts", folder.resolve("plain"));
    JsonNode shocked =
        Session.summary(
            "solve prevention-and-treatment --no-charts --set events=[{\"time\":5,\"set\":{\"treatment.cost\":3}}]",
            folder.resolve("shocked"));
    assertThat(shocked.at("/plain/planner"))
        .isEqualTo(plain.path("planner"))
        .isNotEqualTo(shocked.path("planner"));
    assertThat(folder.resolve("shocked/plain-policy.csv"))
        .hasSameTextualContentAs(folder.resolve("plain/policy.csv"));
    assertThat(Files.readString(folder.resolve("shocked/report.html")))
        .contains("Plain economy: ", "the parameters of time 0 and no events");
  }
}

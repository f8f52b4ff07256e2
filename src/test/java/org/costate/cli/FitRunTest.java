package org.costate.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.costate.api.Fit;
import org.costate.api.FitResults;
import org.costate.core.reader.Examples;
import org.costate.core.reader.Source;
import org.costate.files.Job;
import org.costate.files.Journal;
import org.costate.files.ResultKind;
import org.costate.files.Table;
import org.costate.fit.Fitter;
import org.costate.fit.report.FitFolder;
import org.costate.fit.spec.FitSpec;
import org.costate.runtime.Inputs;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** {@code costate fit} from end to end. The reference values are those of a second program. */
class FitRunTest {
  private static final String POISSON =
      "fit school-fit --no-charts --set observe.in_bed.distribution=poisson --set observe.in_bed.dispersion=null --set estimate.noise=null --set method=maximumLikelihood";

  @TempDir Path folder;

  private static double[] fields(JsonNode summary, String field) {
    return summary
        .path("estimates")
        .valueStream()
        .mapToDouble(one -> one.path(field).doubleValue())
        .toArray();
  }

  @Test
  void theSchoolHasItsKnownMaximumAndIntervals() {
    JsonNode summary = Session.summary(POISSON, folder);
    assertThat(fields(summary, "value"))
        .containsExactly(new double[] {1.68943457, 0.476116462}, within(4e-5));
    assertThat(fields(summary, "lower95"))
        .containsExactly(new double[] {1.65974793, 0.455106281}, within(1e-4));
    assertThat(fields(summary, "upper95"))
        .containsExactly(new double[] {1.71965455, 0.498071056}, within(1e-4));
    assertThat(summary.path("aic").doubleValue()).isCloseTo(4 + 2 * 76.289077, within(1e-4));
    assertThat(
            Session.summary(
                    "solve " + folder.resolve("scenario.json") + " --no-charts",
                    folder.resolve("solved"))
                .path("model")
                .stringValue())
        .isEqualTo("sir");
  }

  /** The tolerances are 4.42 standard errors at an effective size of 1,000. */
  @Test
  void itsPosteriorCarriesIntoAStudy() throws IOException {
    JsonNode summary = Session.summary("fit school-fit", folder.resolve("fit"));
    assertThat(fields(summary, "mean")[0]).isCloseTo(1.73493, within(0.0074));
    assertThat(fields(summary, "mean")[1]).isCloseTo(0.54197, within(0.0064));
    assertThat(summary.path("warnings")).isEmpty();
    assertThat(Session.files(folder.resolve("fit")))
        .contains(
            "draws.csv",
            "tables.tex",
            "charts/data-1.svg",
            "charts/posterior-3.png",
            "charts/pair-1-2.svg",
            "charts/traces-1.svg");

    Path study =
        Files.writeString(
            folder.resolve("study.yaml"),
            "{scenario: fit, design: posterior, points: 40, mode: solve, outcomes: [meanField.finalSize], cases: [{name: none}, {name: vaccine, set: {population.initialImmune: 0.5}}]}");
    JsonNode change =
        Session.summary("study " + study, folder.resolve("study")).at("/posterior/1/difference");
    double[] sizes = Session.column(folder.resolve("study/points.csv"), "meanField.finalSize");
    double[] rates = Session.column(folder.resolve("fit/draws.csv"), "disease.transmissionRate");
    double[] recoveries = Session.column(folder.resolve("fit/draws.csv"), "disease.recoveryRate");
    int first = rates.length / 80;
    assertThat(1 - sizes[0])
        .as("the final size relation at the first draw")
        .isCloseTo(
            762.0 / 763 * Math.exp(-rates[first] / recoveries[first] * sizes[0]), within(1e-9));
    double[] changes =
        IntStream.range(0, 40)
            .mapToDouble(draw -> sizes[2 * draw + 1] - sizes[2 * draw])
            .sorted()
            .toArray();
    assertThat(change.path("mean").doubleValue()).isCloseTo(StatUtils.mean(changes), within(1e-12));
    assertThat(change.path("lower95").doubleValue()).isBetween(changes[0], changes[1]);
    assertThat(change.path("upper95").doubleValue()).isBetween(changes[38], changes[39]);
    Session.summary("study " + folder.resolve("study/study.json"), folder.resolve("again"));
    StudyFiles.assertSameBytes(folder.resolve("study"), folder.resolve("again"));
  }

  @Test
  void threadsAJournalCutAnywhereAndItsOwnFileGiveTheSameBytes() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("small.yaml"),
            """
        scenario: {model: sir, disease: {transmissionRate: 1.5, recoveryRate: 0.5}, economy: {healthPremium: 1, discountRate: 0.01}, population: {size: 30, initialPrevalence: 0.2}}
        data: {generate: {interval: 2, rows: 4}}
        observe: {ill: {of: count(I) + 0.1, distribution: poisson}}
        estimate: {disease.recoveryRate: {from: 0.1, to: 2}}
        process: agents
        particles: 40
        method: posterior
        effectiveSampleSize: 200
        """);
    Session.summary("fit " + file + " --no-charts --threads 1", folder.resolve("whole"));
    Path source = folder.resolve("source.journal");
    FitSpec spec = Fitter.read(Source.load(file.toString(), any -> {}), List.of());
    new FitFolder(new Job(ResultKind.FIT, new Inputs(false)), spec, folder.resolve("begun"), false)
        .close();
    Files.copy(folder.resolve("begun/partial/fit.journal"), source);
    try (Journal journal =
        new Journal(
            source, FileChannel.open(source, StandardOpenOption.READ, StandardOpenOption.WRITE))) {
      new Fitter(spec, Optional.of(journal)).fit();
    }
    byte[] journal = Files.readAllBytes(source);
    for (int cut : new int[] {journal.length / 7, journal.length * 9 / 10}) {
      Files.write(
          Files.createDirectories(folder.resolve(cut + "/partial")).resolve("fit.journal"),
          Arrays.copyOf(journal, cut));
      assertThat(Session.of("fit " + file + " --seed 2 --out", folder.resolve("" + cut)).err())
          .contains("other settings", "--restart");
      assertThat(
              Session.of("fit " + file + " --no-charts --threads 3 --out", folder.resolve("" + cut))
                  .err())
          .contains("Resuming");
      StudyFiles.assertSameBytes(folder.resolve("whole"), folder.resolve("" + cut));
    }
    Session.summary(
        "fit " + folder.resolve("whole/fit.json") + " --no-charts", folder.resolve("again"));
    assertThat(folder.resolve("again/draws.csv"))
        .hasSameBinaryContentAs(folder.resolve("whole/draws.csv"));
  }

  @Test
  void theOtherCommandsAndTheLibraryKnowFits() {
    for (String example : Examples.fits()) {
      assertThat(Session.of("validate " + example).out()).contains("valid", "were read as");
      assertThat(Session.of("examples --fits").out()).contains(example);
    }
    assertThat(Session.of("schema --fit").out()).contains("\"observe\"");
    assertThat(Session.of("run eyam-fit").err()).contains("costate fit");
    assertThat(Session.of("study eyam-fit").err()).contains("costate fit");
    assertThat(Session.of("fit activity").err()).contains("this is not a fit");
    FitResults results =
        Fit.load("eyam-fit")
            .set("method", "evaluate")
            .set("disease", "{transmissionRate: 5.11605203, recoveryRate: 3.20383553}")
            .run();
    assertThat(results.number("logLikelihood.mean")).isCloseTo(-40.5179923, within(1e-6));
    assertThat(results.scenario().solve().number("meanField.finalSize")).isBetween(0.6, 0.7);
  }

  @Test
  void aUsersTextStaysTextInLatex() {
    Table table = new Table("50% & more", "", "a_b", "[x]");
    table.add("\\input{f}", "-1.5 +/- 2");
    assertThat(table.asLatex())
        .contains(
            "50\\% \\& more", "a\\_b & {[}x]", "\\textbackslash{}input\\{f\\} & $-$1.5 $\\pm$ 2");
  }
}

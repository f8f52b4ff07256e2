package org.costate.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import javax.xml.parsers.DocumentBuilderFactory;
import org.costate.GoodnessOfFit;
import org.costate.core.reader.Examples;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class RunTest {
  @TempDir Path folder;

  @Test
  void theMainJobFindsThePapersResult() throws IOException {
    Session session = Session.of("run scenarios/prevention-and-treatment.json --out", folder);
    assertThat(session.out()).contains("7.04%", "0.18%", "0.0403");
    assertThat(session.err()).doesNotContain("warning");
    assertThat(Session.files(folder))
        .contains(
            "summary.json", "trajectory.csv", "replications.csv", "scenario.json", "report.html")
        .contains(
            "charts/prevalence.png",
            "charts/controls.svg",
            "charts/policy.svg",
            "charts/prevalence.csv",
            "tables.tex")
        // Every run ends within a few agents of the others.
        .doesNotContain("charts/outcomes.png");
    assertThat(Session.column(folder.resolve("trajectory.csv"), "time")).hasSize(601);
    assertThat(Files.readString(folder.resolve("report.html")))
        .doesNotContain("src=\"charts", "href=", "NaN");
  }

  static List<String> examples() {
    return Examples.names();
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("examples")
  void resultsDependOnTheScenarioAloneAndItsFilledInCopyReproducesThem(String example)
      throws IOException {
    String small =
        " --no-charts --set population.size="
            + (example.equals("late-news") ? 5000 : 700)
            + " --replications 20 --set output.agents=true --set output.events=true";
    Session.summary("run " + example + small + " --threads 1", folder.resolve("one"));
    Locale usual = Locale.getDefault();
    try {
      Locale.setDefault(Locale.forLanguageTag("tr-TR"));
      assertThat(
              Session.of(
                      "run --no-charts --threads 5",
                      folder.resolve("one/scenario.json"),
                      "--out",
                      folder.resolve("five"))
                  .status())
          .isZero();
    } finally {
      Locale.setDefault(usual);
    }
    assertThat(Session.files(folder.resolve("five")))
        .isEqualTo(Session.files(folder.resolve("one")))
        .contains("agents.csv", "events.csv");
    for (String file : Session.files(folder.resolve("one"))) {
      assertThat(folder.resolve("five").resolve(file))
          .hasSameBinaryContentAs(folder.resolve("one").resolve(file));
    }
    double payoff =
        Arrays.stream(Session.column(folder.resolve("one/agents.csv"), "payoff"))
            .average()
            .orElseThrow();
    assertThat(payoff)
        .isCloseTo(
            Session.column(folder.resolve("one/replications.csv"), "welfare")[0], within(1e-9));
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("examples")
  void everyExampleSolvesAndDrawsItsCharts(String example) throws IOException {
    // Both warnings are findings about the contacts economy at the paper's values.
    assertThat(Session.summary("solve " + example, folder).get("warnings"))
        .allMatch(
            warning ->
                example.startsWith("contacts")
                    && warning.asString().matches(".*(locks down|not their best choice).*"));
    assertThat(Session.files(folder))
        .contains("charts/prevalence.svg")
        .doesNotContain("replications.csv");
  }

  /** Two comparisons with a false-alarm rate of 1e-5 each. */
  @Test
  void splitOutcomesAreNamedAndAgreeWithTheExactChain() {
    JsonNode summary = Session.summary("run treatment-tipping --no-charts", folder);
    assertThat(summary.at("/simulation/split").booleanValue()).isTrue();
    assertThat(folder.resolve("report.html")).content().contains("The outcomes split");
    for (String[] pair :
        new String[][] {
          {"extinctionProbability", "extinctionProbability"}, {"welfare", "welfareToHorizon"}
        }) {
      JsonNode estimate = summary.get("simulation").get(pair[0]);
      assertThat(estimate.get("mean").doubleValue())
          .isCloseTo(
              summary.get("finite").get(pair[1]).doubleValue(),
              within(GoodnessOfFit.ERRORS * estimate.get("standardError").doubleValue()));
    }
  }

  @Test
  void aPolicyIsComparedWithTheSameRunWithoutIt() throws IOException {
    String common = "run second-best --no-charts --set population.size=2000 --replications 30";
    JsonNode with = Session.summary(common, folder.resolve("with"));
    JsonNode without = Session.summary(common + " --set policy=null", folder.resolve("without"));
    assertThat(Session.column(folder.resolve("with/replications.csv"), "welfareWithoutPolicy"))
        .isEqualTo(Session.column(folder.resolve("without/replications.csv"), "welfare"));
    double before = without.at("/simulation/welfareGap/mean").doubleValue();
    assertThat(with.at("/simulation/gapClosed/mean").doubleValue())
        .isCloseTo(
            1 - with.at("/simulation/welfareGap/mean").doubleValue() / before, within(1e-10));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "population.size=1 population.initialPrevalence=1",
        "population.initialPrevalence=0 policy.type=pigouvian",
        "population.initialPrevalence=1 behavior.expectations=pessimistic policy.type=infectionTax",
        "disease.transmissionRate=0 disease.recoveryRate=0 policy.type=planner",
        "disease.recoveryRate=0 behavior.expectations=optimistic policy.type=pigouvian",
        "economy.healthPremium=0 policy.type=pigouvian",
        "treatment.cost=0 prevention.cost=0 simulation.engine=stepped",
        "economy.discountRate=1e-6 policy.type=pigouvian",
        "economy.discountRate=1e3 disease.transmissionRate=1e3 treatment.efficacy=1e3",
        "treatment=null prevention=null simulation.replications=1"
      })
  void extremesGiveWholeResults(String settings) throws IOException {
    String small = "population.size=30 simulation.horizon=2 simulation.replications=3 " + settings;
    JsonNode summary =
        Session.summary(
            "run skiba-point --second-best --set " + small.replace(" ", " --set "), folder);
    double planner = summary.at("/planner/welfare").doubleValue();
    assertThat(summary.at("/meanField/welfare").doubleValue())
        .isLessThanOrEqualTo(planner * (1 - 1e-9));
    assertThat(summary.at("/finite/welfare").doubleValue())
        .isLessThanOrEqualTo(summary.at("/finite/plannerWelfare").doubleValue() * (1 - 1e-9));
    assertThat(summary.at("/simulation/welfare/mean").doubleValue()).isNotPositive();
    assertThat(summary.get("warnings").toString()).doesNotContain("certified", "converge");
    assertNoNaN();
  }

  private void assertNoNaN() throws IOException {
    for (String file : Session.files(folder)) {
      if (!file.endsWith(".png")) {
        assertThat(
                Files.readString(folder.resolve(file))
                    .replaceAll("(?s)base64,[^\"]*|<script>.*</script>", ""))
            .as(file)
            .doesNotContain("NaN", "Infinity");
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "sir-stemming, disease.recoveryRate=0 policy.type=pigouvian",
    "sir-stemming, population.initialPrevalence=0 policy.type=planner",
    "sir-stemming, population.initialPrevalence=1 economy.recoveredLoss=2",
    "sir-stemming, disease.transmissionRate=0 disease.recoveryRate=0 treatment=null population.initialPrevalence=0.5",
    "sir-stemming, economy.healthPremium=0 treatment.cost=0 population.size=1",
    "sir-eradication, economy.discountRate=1e-6 population.initialImmune=0.99 economy.recoveredLoss=0.1",
    "sir-eradication, disease.transmissionRate=1e3 treatment.efficacy=1e3 treatment.cost=3e4 policy.type=planner",
    "contacts-si, disease.birthDeathProbability=0 disease.infectionProbability=1 population.initialPrevalence=1",
    "contacts-sis, population.initialPrevalence=0",
    "contacts-sis, disease.infectionProbability=0 economy.healthPremium=0",
    "contacts-sis, disease.birthDeathProbability=1 population.size=1",
    "contacts-sis, disease.demography=additive behavior.expectations=pessimistic policy.type=planner",
    "contacts-sirs, disease.waningProbability=0 disease.birthDeathProbability=0 behavior.expectations=static",
    "contacts-sirs, economy.maxContacts=0.5 economy.discountFactor=0.01 simulation.engine=stepped"
  })
  void extremesOfTheOtherModelsGiveWholeResults(String example, String settings)
      throws IOException {
    String small = "population.size=30 simulation.horizon=5 simulation.replications=3 " + settings;
    JsonNode summary =
        Session.summary("run " + example + " --set " + small.replace(" ", " --set "), folder);
    double planner = summary.at("/planner/welfare").doubleValue();
    assertThat(summary.at("/meanField/welfare").doubleValue())
        .isLessThanOrEqualTo(planner + 1e-8 * Math.abs(planner));
    assertThat(summary.at("/simulation/welfare/mean").isNumber()).isTrue();
    assertThat(summary.get("warnings").toString())
        .doesNotContain("switching function", "too coarse");
    assertNoNaN();
  }

  @Test
  void usersTextStaysText() throws Exception {
    String text = "<script>&\"%s";
    Session session =
        Session.of(
            "solve prevention-only --set name="
                + text
                + " --set description="
                + text
                + " --set timeUnit="
                + text
                + " --out",
            folder);
    assertThat(session.out()).contains(text);
    assertThat(folder.resolve("report.html"))
        .content()
        .containsOnlyOnce("<script>")
        .contains("&lt;script&gt;");
    var parser = DocumentBuilderFactory.newDefaultInstance();
    parser.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
    var chart = parser.newDocumentBuilder().parse(folder.resolve("charts/prevalence.svg").toFile());
    assertThat(chart.getDocumentElement().getTextContent()).contains(text);
  }

  @ParameterizedTest
  @CsvSource({
    "run skiba-piont, Did you mean \"skiba-point\"?",
    "run skiba-point --seed x, --seed: simulation.seed: must be a whole number",
    "run skiba-point --threads 0, --threads: must be",
    "run skiba-point --set cost, expected key.path=value",
    "rum skiba-point, Did you mean",
    "examples nothing, no such example",
    "solve sir-stemming --second-best, the sir model has no such benchmark",
    "solve contacts-si --finite, the contacts model has no such benchmark",
    "validate skiba-point pom.xml, pom.xml"
  })
  void badInputExitsWithTwoAndNoStackTrace(String command, String message) {
    Session session = Session.of(command);
    assertThat(session.status()).isEqualTo(2);
    assertThat(session.err()).contains(message).doesNotContain("\tat ");
  }
}

package org.costate.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.costate.papers.contacts.Contacts;
import org.costate.papers.contacts.LocalDynamics;
import org.costate.papers.contacts.RestPoints;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A figure that a user would act on is checked by another route than the one that found it. */
class TrustTest {
  @TempDir Path folder;

  /**
   * This economy has an exact tie at which a search once promised -2.909; a fine grid finds -4.496.
   */
  @Test
  void thePrintedSubsidiesGiveThePromisedWelfare() {
    String economy =
        "solve prevention-and-treatment --no-charts --set disease={transmissionRate:\t0.7344,recoveryRate:\t0.4948} --set economy.discountRate=0.01494"
            + " --set treatment.efficacy=0.4812 --set treatment.cost=5.607 --set prevention.cost=0.2869 --set population.initialPrevalence=0.5053";
    Matcher printed =
        Pattern.compile("found is (\\S+) for treatment and (\\S+) for prevention")
            .matcher(
                Session.of(economy + " --second-best --out", folder).out().replaceAll("\\s+", " "));
    assertThat(printed.find()).isTrue();
    double promised =
        JsonMapper.shared()
            .readTree(folder.resolve("summary.json"))
            .at("/secondBest/welfare")
            .doubleValue();
    JsonNode applied =
        Session.summary(
            economy
                + " --set policy.type=subsidy --set policy.treatment="
                + printed.group(1)
                + " --set policy.prevention="
                + printed.group(2),
            folder);
    assertThat(applied.at("/meanField/welfare").doubleValue())
        .isEqualTo(promised)
        .isGreaterThan(-4.4965);
  }

  /**
   * The exact chain gives the share for ever; the horizon leaves out a thousandth of welfare. False
   * alarms: 1e-5.
   */
  @Test
  void aSmallPopulationsGapIsThatToItsOwnPlanner() {
    String small = " pigouvian-subsidy --no-charts --set population.size=100";
    double without =
        Session.summary("solve" + small + " --finite --set policy=null", folder)
            .at("/finite/welfare")
            .doubleValue();
    JsonNode summary = Session.summary("run" + small + " --replications 2000", folder);
    double exact =
        (summary.at("/finite/welfare").doubleValue() - without)
            / (summary.at("/finite/plannerWelfare").doubleValue() - without);
    assertThat(exact).isCloseTo(0.39, within(0.005));
    assertThat(summary.at("/simulation/gapClosed/mean").doubleValue())
        .isCloseTo(
            exact,
            within(4.5 * summary.at("/simulation/gapClosed/standardError").doubleValue() + 0.002));
    assertThat(summary.at("/simulation/gapClosedAgainst").asString()).isEqualTo("finitePlanner");
    JsonNode networked =
        Session.summary(
            "run" + small + " --set network.type=regular --set network.meanDegree=4", folder);
    assertThat(networked.at("/simulation/gapClosed/mean").isNull()).isTrue();
  }

  /** The roots are those of the quadratic that is left once the immune's root is divided out. */
  @Test
  void twoRealRootsAreNotTakenForAComplexPair() {
    Contacts economy =
        new Contacts(
            0.5,
            1,
            0,
            0.05,
            Contacts.Immunity.UNOBSERVED,
            Contacts.Demography.ADDITIVE,
            9.75,
            0.96,
            100);
    LocalDynamics dynamics = new LocalDynamics(new RestPoints(economy).interior().get(0));
    assertThat(dynamics.stability()).isEqualTo(LocalDynamics.Stability.SADDLE);
    assertThat(dynamics.roots())
        .allMatch(root -> root.imaginary() == 0)
        .anyMatch(root -> Math.abs(root.real() - 0.7367) < 1e-4)
        .anyMatch(root -> Math.abs(root.real() + 4.6525) < 1e-4);
  }

  private double pairedError(String scenario, String change) throws IOException {
    Path study =
        Files.writeString(
            folder.resolve("paired.yaml"),
            "scenario: prevention-only\nset: {population.size: 1000, simulation.horizon: 20, simulation.replications: 100"
                + scenario
                + "}\ncases: [{name: as it is}, {name: changed, set: {"
                + change
                + "}}]");
    Session.summary("study --no-charts " + study, folder.resolve("out"));
    return StudyFiles.number(
        StudyFiles.points(folder.resolve("out")).get(1),
        "difference.simulation.welfare.standardError");
  }

  /**
   * Standard errors from 100 pairs are good to about 10%, so a factor of three leaves false alarms
   * below 1e-5.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        ", prevention.cost: 5",
        ", prevention: null, model: sir",
        ", population.heterogeneity: {prevention.cost: {distribution: uniform, min: 0.1, max: 0.7}}"
      })
  void eventsAndNewsKeepAStudysPairsTogether(String scenario) throws IOException {
    double fromTheStart = pairedError(scenario, "disease.recoveryRate: 0.404");
    assertThat(pairedError(scenario, "events: [{time: 0.001, set: {disease.recoveryRate: 0.404}}]"))
        .isLessThan(3 * fromTheStart);
    assertThat(pairedError(scenario + ", observation.interval: 0.1", "disease.recoveryRate: 0.404"))
        .isLessThan(3 * fromTheStart);
    assertThat(pairedError(scenario, "events: [{time: 7, set: {}}]")).isLessThan(1e-9);
    double inStudy =
        StudyFiles.number(
            StudyFiles.points(folder.resolve("out")).get(1), "simulation.welfare.mean");
    Session.of(
        "study --no-charts --point 1 --out", folder.resolve("out"), folder.resolve("paired.yaml"));
    assertThat(
            JsonMapper.shared()
                .readTree(folder.resolve("out/point-1/summary.json"))
                .at("/simulation/welfare/mean")
                .doubleValue())
        .isEqualTo(inStudy);
  }
}

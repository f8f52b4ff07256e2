package org.costate.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulationTest {
  private static final Simulation SMALL =
      Simulation.load("prevention-and-treatment")
          .set("treatment.cost", 1.5)
          .set("population.size", 200)
          .set("simulation.horizon", 5)
          .set("simulation.replications", 20);

  private static Rule.Response costate(Rule.Situation now) {
    return new Rule.Response(
        now.treatmentBenefit() > now.treatmentPrice(),
        now.preventionBenefit() > now.preventionPrice());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      name | plain
      simulation.engine | stepped
      policy | {type: subsidy, prevention: 0.2}
      network | {type: smallWorld, meanDegree: 4}
      observation | {interval: 0.5, delay: 1}
      events | [{time: 2, set: {prevention.cost: 0.1}}]
      population.groups | [{name: a, share: 0.5, set: {treatment.cost: 9}}, {name: b, share: 0.5}]
      """)
  void theCostateRuleWrittenByAUserGivesTheBuiltInResults(String key, String value) {
    Results builtIn = SMALL.set(key, value).run();
    Results own = SMALL.set(key, value).follow(SimulationTest::costate).run();
    for (String path :
        List.of("simulation.welfare.mean", "simulation.transitions", "meanField.welfare")) {
      assertThat(own.number(path)).isCloseTo(builtIn.number(path), within(1e-7));
    }
    assertThat(
            SMALL
                .set(key, value)
                .follow(now -> new Rule.Response(false, false))
                .run()
                .number("simulation.finalPrevalence.mean"))
        .isGreaterThan(0.9);
  }

  /**
   * With perfect protection the count can reach the first one at which agents protect, and no more.
   */
  @ParameterizedTest
  @CsvSource({"true, 0.15", "false, 0.155"})
  void aThresholdOnACountIsKeptOnTheSideThatTheRuleSays(
      boolean inclusive, double peak, @TempDir Path folder) throws IOException {
    Results results =
        SMALL
            .follow(
                now ->
                    new Rule.Response(
                        false, inclusive ? now.prevalence() >= 0.15 : now.prevalence() > 0.15))
            .run();
    assertThat(results.number("simulation.peakPrevalence.mean")).isCloseTo(peak, within(1e-12));
    assertThat(results.number("meanField.exploitability")).isPositive();
    assertThat(results.trajectory().get(50).meanField()).isCloseTo(0.15, within(1e-9));
    assertThat(results.trajectory().get(50).agents())
        .isEqualTo(results.number("simulation.finalPrevalence.mean"));
    results.write(folder);
    assertThat(folder.resolve("summary.json")).hasContent(results.summaryJson());
    assertThat(folder.resolve("report.html")).content().contains("a rule written in Java");
  }

  @Test
  void whatHasNoMeaningIsRefused() {
    Random coin = new Random(1);
    assertThatThrownBy(
            () -> SMALL.follow(now -> new Rule.Response(false, coin.nextBoolean())).solve())
        .hasMessageContaining("situation alone");
    assertThatThrownBy(
            () -> SMALL.set("policy.type", "pigouvian").follow(SimulationTest::costate).solve())
        .hasMessageContaining("no policy but a subsidy");
    assertThatThrownBy(() -> Simulation.named("empty").set("disease.recoveryRate", -1).run())
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("disease.recoveryRate: must be", "population.size: missing");
    Results solved = Simulation.load("skiba-point").solve();
    assertThat(solved.number("planner.skibaPoints[0]")).isCloseTo(0.016535, within(1e-6));
    assertThat(solved.text("planner.regime")).isEqualTo("III");
    assertThatThrownBy(() -> solved.number("planner.welfair"))
        .isInstanceOf(IllegalArgumentException.class);
  }
}

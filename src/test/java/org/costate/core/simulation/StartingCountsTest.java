package org.costate.core.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.costate.core.experiment.ExtraBenchmarks;
import org.costate.core.experiment.Solution;
import org.costate.core.reader.Draft;
import org.costate.core.scenario.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Who starts where, in the engines and in the likelihoods. */
class StartingCountsTest {
  /** The one case infects nobody, and recovers only in the group "quick". */
  private static final String FIRST_CASE =
      """
      model: declared
      parameters: {recovery: 0}
      states: {S: {}, I: {infected: true}, R: {}}
      transitions: [{from: S, to: I, rate: 0 * I}, {from: I, to: R, rate: recovery}]
      economy: {discountRate: 0.1}
      population:
        size: 10
        initialInfected: 1
        groups: [{name: slow, share: 0.7}, {name: quick, share: 0.3, set: {parameters.recovery: 50}}]
      simulation: {horizon: 1, timeStep: 0.25}
      """;

  @Test
  void everyCountIsRightOnAverage() {
    Scenario scenario =
        Draft.parse("a.yaml", FIRST_CASE)
            .set(
                "population={size: 20, initial: {S: rest, I: 0.15, R: 0.33}, groups: [{name: a, share: 0.2}, {name: b, share: 0.3}, {name: c, share: 0.5, initial: {I: 0.15, R: rest}}]}")
            .check();
    List<StartingCounts.Outcome> law = new StartingCounts(scenario).law(1000).orElseThrow();
    double[] shares = scenario.population().split();
    for (int part = 0; part < shares.length; part++) {
      int own = part;
      assertThat(law.stream().mapToDouble(start -> start.chance() * start.counts()[own]).sum())
          .isCloseTo(20 * shares[part], within(1e-12));
    }
    assertThat(law)
        .allMatch(start -> scenario.population().compartments().pool(start.counts())[1] == 3);
  }

  /** Four standard errors: a false alarm in 16,000 for each engine. */
  @ParameterizedTest
  @ValueSource(strings = {"exact", "stepped"})
  void theFirstCaseIsInEachGroupByItsShare(String engine) {
    SimulationPlan plan =
        Solution.of(
                Draft.parse("a.yaml", FIRST_CASE)
                    .set("simulation.engine=" + engine)
                    .set("simulation.sampleInterval=1")
                    .check(),
                ExtraBenchmarks.NONE)
            .plan();
    double ill =
        IntStream.range(0, 1000)
            .map(run -> new Epidemic(plan, run, new Detail(true, null)).run().census().infected())
            .average()
            .orElseThrow();
    assertThat(ill).isCloseTo(0.7, within(4 * Math.sqrt(0.21 / 1000)));
  }
}

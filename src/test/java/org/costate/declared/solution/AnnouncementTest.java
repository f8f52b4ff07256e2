package org.costate.declared.solution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.costate.Scenarios;
import org.costate.core.experiment.ExtraBenchmarks;
import org.costate.core.experiment.Replicator;
import org.costate.core.experiment.Solution;
import org.costate.core.model.Snapshot;
import org.costate.core.model.Trajectory;
import org.costate.core.simulation.Detail;
import org.costate.core.simulation.Epidemic;
import org.costate.core.simulation.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnnouncementTest {
  private static Solution solve(String... settings) {
    return Solution.of(Scenarios.of("vaccine-news", settings), ExtraBenchmarks.NONE);
  }

  private static void assertSameWelfare(Solution one, Solution other) {
    for (Function<Solution, Trajectory> path :
        List.<Function<Solution, Trajectory>>of(
            Solution::meanField, Solution::planner, Solution::classical)) {
      assertThat(path.apply(one).welfare())
          .isCloseTo(path.apply(other).welfare(), withinPercentage(2e-3));
    }
  }

  @Test
  void anEventAnnouncedForTimeZeroIsAChangedParameter() {
    assertSameWelfare(solve("events.0.time=0"), solve("events=null", "parameters.rollout=0.05"));
  }

  /** A ramp of a thousandth of a day stands in for the step, and needs no node at the event. */
  @Test
  void anAnnouncementIsAFormulaOfTheTime() {
    assertSameWelfare(
        solve(),
        solve(
            "events=null",
            "transitions.2.rate=0.05 * max(0, min(1, 0.5 + 1000 * (t - 60))) + rollout"));
  }

  @Test
  void newsOfAVaccineChangesBehaviorBeforeItArrivesAndAgentsKeepToIt() {
    Solution announced =
        solve("simulation.replications=3", "population.size=1e6", "behavior.interval=0.02");
    assertThat(announced.exploitability().certified()).isTrue();
    assertThat(announced.meanField().at(30).levels()[0])
        .isGreaterThan(solve("events.0.announced=false").meanField().at(30).levels()[0] + 0.02);
    // The standard error is about 0.2%.
    assertThat(new Replicator(announced, 1).run(new Replicator.Listener() {}).welfare().mean())
        .isCloseTo(announced.meanField().welfare(), withinPercentage(1.5));
  }

  @Test
  void aLockdownWithAKnownEndBindsOnlyWhileItLasts() {
    Solution solution =
        solve(
            "parameters={beta: 0.3, gamma: 0.125, illness: 40, rollout: 0, floor: 0}",
            "choices.care.min=floor",
            "choices.care.default=floor",
            "events=[{time: 10, announced: true, set: {parameters.floor: 0.9}}, {time: 30, announced: true, set: {parameters.floor: 0}}]");
    Samples agents = new Epidemic(solution.plan(), 0, Detail.NONE).run().samples();
    for (int day : new int[] {9, 10, 29, 30}) {
      double[] levels = {
        solution.meanField().at(day).levels()[0],
        solution.classical().at(day).levels()[0],
        agents.at(day).levels()[0]
      };
      assertThat(Arrays.stream(levels))
          .as("day %d", day)
          .allMatch(level -> day == 10 || day == 29 ? level == 0.9 : level < 0.5);
    }
    assertThat(solution.exploitability().certified()).isTrue();
  }

  @Test
  void anAnnouncementDoesNotGiveAwayAnEarlierSurprise() {
    Solution surprised =
        solve(
            "events=[{time: 20, set: {parameters.beta: 0.6}}, {time: 60, announced: true, set: {parameters.rollout: 0.05}}]");
    assertThat(surprised.meanField().at(19).levels()[0])
        .isCloseTo(solve().meanField().at(19).levels()[0], within(1e-4));
    Snapshot then = surprised.meanField().at(20);
    Solution afresh =
        solve(
            "parameters.beta=0.6",
            "events.0.time=40",
            "economy.endsAt=180",
            "population.initial={S: rest, I: "
                + then.prevalence()
                + ", R: "
                + then.shares()[2]
                + "}");
    assertThat(surprised.meanField().prevalenceAt(70))
        .isCloseTo(afresh.meanField().prevalenceAt(50), withinPercentage(0.1));
  }

  @ParameterizedTest
  @CsvSource({"sis-declared, prevention-and-treatment", "sir-declared, sir-stemming"})
  void theBuiltInModelsPointToTheirDeclaredForms(String declared, String builtIn) {
    assertThatThrownBy(
            () ->
                Scenarios.of(
                    builtIn, "events=[{time: 1, announced: true, set: {treatment.cost: 1}}]"))
        .hasMessageContaining(declared);
    assertSameWelfare(
        Solution.of(Scenarios.of(declared), ExtraBenchmarks.NONE),
        Solution.of(Scenarios.of(builtIn), ExtraBenchmarks.NONE));
  }
}

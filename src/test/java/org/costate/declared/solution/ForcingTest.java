package org.costate.declared.solution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.Stream;
import org.costate.core.experiment.ExtraBenchmarks;
import org.costate.core.experiment.Fate;
import org.costate.core.experiment.Solution;
import org.costate.core.model.Trajectory;
import org.costate.core.reader.Draft;
import org.costate.core.simulation.Census;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The solvers against closed forms, where the formulas have brief features in t or the start has no
 * cases.
 */
class ForcingTest {
  /** Cases only recover, so the share left is the exponential of an integral. */
  private static final String DECAY =
      """
      model: declared
      parameters: {w: 1}
      states: {S: {}, I: {payoff: -1, infected: true}}
      transitions: [{from: I, to: S, rate: 0}]
      economy: {discountRate: 5% / 365}
      population: {size: 1000, initial: {S: rest, I: 0.5}}
      simulation: {horizon: 1000}
      """;

  private static final String IMPORTS =
      """
      model: declared
      parameters: {imports: 0}
      states: {S: {}, I: {payoff: -1, infected: true}, R: {}}
      transitions:
        - {from: S, to: I, rate: 0.4 * I + imports}
        - {from: I, to: R, rate: 0.2}
      economy: {discountRate: 0.0001, endsAt: 730}
      population: {size: 100000, initial: {S: rest}}
      """;

  /**
   * A choice that changes nothing in the epidemic sends the model to the mesh, in place of the
   * integrator.
   */
  private static Draft model(String text, boolean onMesh) {
    Draft draft = Draft.parse("a.yaml", text);
    return onMesh
        ? draft
            .set("choices={hobby: {states: [S], default: 0.5}}")
            .set("states.S.payoff=-(hobby - 0.5)^2")
        : draft;
  }

  private static Solution solved(Draft draft) {
    return Solution.of(draft.check(), ExtraBenchmarks.NONE);
  }

  /** Each has an area of 1 near day 906, and lasts about w. */
  static Stream<Arguments> pulses() {
    return Stream.of(
            "0.75 / w * max(0, 1 - ((t - 906) / w)^2)",
            "exp(-((t - 906) / w)^2) / (w * sqrt(pi))",
            "max(0, min(1, (t - 906) / w * 100, (906 - t) / w * 100 + 101)) / w",
            "(1 + 0 * I) * (S + I) * 6 / w^3 * max(0, t - 906) * max(0, 906 + w - t)",
            "(1 / (1 + exp((906 - t) / w * 9)) - 1 / (1 + exp((906 + w - t) / w * 9))) / w")
        .flatMap(
            pulse ->
                Stream.of(5.0, 1e-4)
                    .flatMap(
                        width ->
                            Stream.of(false, true)
                                .map(onMesh -> Arguments.of(pulse, width, onMesh))));
  }

  @ParameterizedTest
  @MethodSource("pulses")
  void aPulseInARateIsFoundHoweverBrief(String pulse, double width, boolean onMesh) {
    Solution solution =
        solved(
            model(DECAY, onMesh)
                .set("parameters.w=" + width)
                .set("transitions.0.rate=0.001 + " + pulse + ""));
    assertThat(solution.warnings()).isEmpty();
    for (Trajectory path :
        List.of(solution.meanField(), solution.planner(), solution.classical())) {
      assertThat(path.prevalenceAt(1000)).isCloseTo(0.5 * Math.exp(-2), withinPercentage(0.02));
    }
  }

  @ParameterizedTest
  @MethodSource("pulses")
  void aPulseInAPayoffCounts(String pulse, double width, boolean onMesh) {
    Solution solution =
        solved(
            model(DECAY, onMesh)
                .set("parameters.w=" + width)
                .set("economy={discountRate: 0, endsAt: 1000}")
                .set("states.I.payoff=" + pulse + ""));
    assertThat(solution.meanField().welfare()).isCloseTo(0.5, within(1e-5));
  }

  /** The same week, written once with t and once as two announced events. */
  @Test
  void aWeeksCampaignIsSeenByAgentsAndPlanner() {
    Draft draft =
        Draft.parse("a.yaml", DECAY)
            .set("choices={treat: {states: [I]}}")
            .set("states.I.payoff=-0.01 - 20 * treat^2")
            .set("parameters.w=0")
            .set(
                "transitions=[{from: I, to: S, rate: 0.02 + w * treat}, {from: S, to: I, rate: 0.03 * I}]");
    Solution announced =
        solved(
            draft.set(
                "events=[{time: 906, announced: true, set: {parameters.w: 5}}, {time: 913, announced: true, set: {parameters.w: 0}}]"));
    Solution timed =
        solved(
            draft.set(
                "transitions.0.rate=0.02 + 5 * treat * max(0, min(1, 1e5 * (t - 906), 1e5 * (913 - t)))"));
    assertThat(announced.meanField().prevalenceAt(913)).isLessThan(0.3);
    assertThat(timed.meanField().prevalenceAt(1000))
        .isCloseTo(announced.meanField().prevalenceAt(1000), withinPercentage(0.05));
    assertThat(announced.planner().prevalenceAt(913)).isLessThan(0.001);
    assertThat(timed.planner().welfare())
        .isCloseTo(announced.planner().welfare(), withinPercentage(0.002));
  }

  /** The peak is from SciPy's Radau method. */
  @ParameterizedTest
  @CsvSource({
    "false, t",
    "true, t",
    "false, surprise",
    "true, surprise",
    "false, announced",
    "true, announced"
  })
  void aStartWithNoCasesWaitsForItsImports(boolean onMesh, String written) {
    Draft draft = model(IMPORTS, onMesh);
    Solution solution =
        solved(
            written.equals("t")
                ? draft.set(
                    "transitions.0.rate=0.4 * I + imports + 0.0001 * max(0, min(1, t - 137))")
                : draft.set(
                    "events=[{time: 137, announced: "
                        + written.equals("announced")
                        + ", set: {parameters.imports: 0.0001}}]"));
    assertThat(solution.warnings()).isEmpty();
    for (Trajectory path :
        List.of(solution.meanField(), solution.planner(), solution.classical())) {
      assertThat(path.prevalenceAt(130)).isCloseTo(0, within(1e-12));
      assertThat(path.peak(730).value()).isCloseTo(0.155285, within(3e-5));
    }
  }

  @Test
  void aTroughAfterTheLastImportIsStillWarnedOf() {
    Draft draft =
        model(IMPORTS, false)
            .set("economy.endsAt=3000")
            .set(
                "transitions=[{from: S, to: I, rate: '0.4 * I + imports + 0.0001 * max(0, 1 - (t - 20)^2)'}, {from: I, to: R, rate: 0.2}, {from: R, to: S, rate: 0.001}]");
    assertThat(solved(draft).warnings()).singleElement().asString().contains("later rises again");
  }

  /** Two steps in a row, a billion times apart in their rates. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 1, 1e6})
  void aStiffChainHasItsClosedFormInAnyUnit(double unit) {
    double fast = 1e7 * unit;
    double slow = 0.01 * unit;
    double rate = 0.001 * unit;
    Solution solution =
        solved(
            Draft.parse(
                "a.yaml",
                """
        model: declared
        states: {S: {}, E: {infected: true}, I: {payoff: -1, infected: true}}
        transitions: [{from: E, to: I, rate: %s}, {from: I, to: S, rate: %s}]
        economy: {discountRate: %s}
        population: {size: 1000, initial: {S: rest, E: 0.5}}
        simulation: {horizon: %s}
        """
                    .formatted(fast, slow, rate, 2000 / unit)));
    assertThat(solution.warnings()).isEmpty();
    assertThat(solution.meanField().prevalenceAt(2000 / unit))
        .isCloseTo(0.5 * Math.exp(-20), withinPercentage(0.001));
    assertThat(solution.meanField().welfare())
        .isCloseTo(-0.5 * fast / (fast + rate) / (slow + rate), withinPercentage(1e-4));
  }

  /**
   * A logistic with a periodic rate has a closed form at the end of each cycle. Welfare needs
   * 25,000 cycles.
   */
  @Test
  void aWeeklyCycleIsFollowedForYears() {
    Solution solution =
        solved(
            Draft.parse("a.yaml", DECAY)
                .set("simulation.horizon=700")
                .set("population.initial.I=0.001")
                .set("transitions=[{from: S, to: I, rate: 0.01 * (1 + cos(2 * pi * t / 7)) * I}]"));
    assertThat(solution.warnings()).isEmpty();
    assertThat(solution.meanField().prevalenceAt(700))
        .isCloseTo(1 / (1 + 999 * Math.exp(-7)), within(1e-5));
  }

  /**
   * The cycle and a stage of ten minutes would take millions of steps up to where welfare stops
   * counting.
   */
  @Test
  @Tag("slow")
  void aPathThatCannotBeFollowedForEverIsKeptUpToTheHorizon() {
    Draft draft =
        model(IMPORTS, false)
            .set("parameters.imports=1e-5")
            .set("simulation.horizon=700")
            .set("economy={discountRate: 1e-5}")
            .set("states.E={infected: true}")
            .set(
                "transitions=[{from: S, to: E, rate: 0.4 * (1 + 0.3 * cos(2 * pi * t / 7)) * I + imports}, {from: E, to: I, rate: 144}, {from: I, to: R, rate: 0.2}, {from: R, to: S, rate: 0.003}]");
    Solution endless = solved(draft);
    assertThat(endless.warnings())
        .isNotEmpty()
        .allMatch(warning -> warning.contains("up to simulation.horizon only"));
    assertThat(endless.meanField().welfare()).isNaN();
    assertThat(endless.meanField().welfareTo(700))
        .isCloseTo(
            solved(draft.set("economy.endsAt=700")).meanField().welfare(), withinPercentage(1e-3));
  }

  @Test
  void aRunWithNoCasesHasNotDiedOutWhileImportsGoOn() {
    Draft draft = model(IMPORTS, false);
    Census none = Census.of(draft.check().population());
    assertThat(solved(draft).fate(none)).isEqualTo(Fate.EXTINCT);
    assertThat(solved(draft.set("parameters.imports=1e-7")).fate(none)).isEqualTo(Fate.ONGOING);
  }

  @Test
  void aRateThatChattersIsLeftOutWithItsTimeAndACure() {
    Solution solution =
        solved(
            Draft.parse("a.yaml", DECAY)
                .set(
                    "transitions=[{from: I, to: S, rate: 0.01 / I}, {from: S, to: I, rate: 0.001}]"));
    assertThat(solution.meanField().welfare()).isNaN();
    assertThat(solution.warnings())
        .anyMatch(warning -> warning.contains("past time 54.") && warning.contains("max(S, 1e-6)"));
  }
}

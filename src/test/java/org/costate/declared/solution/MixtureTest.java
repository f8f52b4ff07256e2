package org.costate.declared.solution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.costate.GoodnessOfFit;
import org.costate.core.experiment.ExtraBenchmarks;
import org.costate.core.experiment.Solution;
import org.costate.core.reader.Draft;
import org.costate.core.scenario.SavedState;
import org.costate.core.simulation.Detail;
import org.costate.core.simulation.Epidemic;
import org.costate.core.simulation.SimulationPlan;
import org.costate.declared.model.Strategy;
import org.costate.declared.solver.DeclaredPath;
import org.costate.runtime.InputException;
import org.costate.runtime.Lazy;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * The economy of Schnyder, Molina, Yamamoto and Turner, in which one choice serves three states. At
 * a cost of 400 some hide and the rest do not. Its share and welfare were found by two other
 * programs.
 */
class MixtureTest {
  private static final Draft HIDING =
      Draft.parse(
          "hiding.yaml",
          """
      model: declared
      parameters: {cost: 400, paid: 0}
      states:
        S: {payoff: -(k - 4)^2, transfer: paid * (k - 4)^2}
        I: {payoff: -(k - 4)^2 - cost, transfer: paid * (k - 4)^2, infected: true}
        R: {payoff: -(k - 4)^2, transfer: paid * (k - 4)^2}
      choices: {k: {states: [S, I, R], max: 6, default: 4}}
      transitions: [{from: S, to: I, rate: k * I}, {from: I, to: R, rate: 1}]
      economy: {discountRate: 0, endsAt: 80}
      population: {size: 100000, initial: {S: rest, I: 1e-6}}
      """);

  private static final Draft MANY_CASES = HIDING.set("population.initial.I=0.001");
  private static final Supplier<DeclaredSolution> SOLVED = new Lazy<>(() -> solved(MANY_CASES));

  private static DeclaredSolution solved(Draft draft) {
    return (DeclaredSolution) Solution.of(draft.check(), ExtraBenchmarks.NONE);
  }

  private static List<Double> shares(DeclaredSolution solution) {
    return solution.division().orElseThrow().strategies().stream().map(Strategy::share).toList();
  }

  @Test
  void findsTheSplitAndCertifiesIt() {
    DeclaredSolution solution = solved(HIDING);
    assertThat(shares(solution))
        .hasSize(2)
        .anySatisfy(share -> assertThat(share).isCloseTo(0.365601, within(2e-4)));
    assertThat(solution.exploitability().certified()).isTrue();
    assertThat(solution.meanField().welfare()).isCloseTo(-378.6999, within(0.004));
    assertThat(solution.meanField().peak(80).value()).isCloseTo(0.093318, within(2e-5));
    assertThat(solution.warnings()).noneMatch(warning -> warning.contains("not certified"));
  }

  /**
   * The welfare is that of either strategy, and the payoff that is not illness is what the transfer
   * repays a part of.
   */
  @Test
  @Tag("slow")
  void groupsAndTransfersAddUpOverTheStrategies() {
    DeclaredSolution halves =
        solved(
            MANY_CASES
                .set("population.groups=[{name: a, share: 0.3}, {name: b, share: 0.7}]")
                .set("parameters.paid=0.1"));
    DeclaredSolution whole = solved(MANY_CASES.set("parameters.paid=0.1"));
    assertThat(halves.exploitability().certified()).isTrue();
    assertThat(halves.meanField().welfare()).isCloseTo(whole.meanField().welfare(), within(0.01));
    DeclaredPath path = whole.meanFieldPath().orElseThrow();
    double illness = 400 * path.presentValue(path::prevalenceAt, 80);
    assertThat(whole.outlayTo(80)).isCloseTo(0.1 * (-path.welfare() - illness), within(0.01));
    assertThat(
            0.3 * halves.outlayTo(80, kind -> kind == 0)
                + 0.7 * halves.outlayTo(80, kind -> kind == 1))
        .isCloseTo(whole.outlayTo(80), within(0.01));
  }

  /**
   * The false-alarm rate is that of {@link GoodnessOfFit}. Agents who all chose alike would be 6
   * lower, which is many standard errors.
   */
  @Test
  void agentsAreDealtAmongTheStrategies() {
    SimulationPlan plan = SOLVED.get().plan();
    GoodnessOfFit.assertMean(
        IntStream.range(0, 40)
            .mapToDouble(run -> new Epidemic(plan, run, Detail.NONE).run().totals().welfare())
            .toArray(),
        SOLVED.get().meanField().welfare());
  }

  @Test
  void aRunIsSavedInTheUsersOwnStates() {
    Epidemic epidemic = new Epidemic(SOLVED.get().plan(), 0, new Detail(true, null));
    epidemic.start();
    epidemic.advanceTo(3);
    SavedState saved = epidemic.save(true);
    assertThat(saved.splitCounts()).containsExactly(epidemic.census().counts());
    assertThat(IntStream.range(0, 100).map(agent -> saved.agents()[agent]).toArray())
        .containsExactly(
            IntStream.range(0, 100)
                .map(agent -> epidemic.ledger(agent).health().index())
                .toArray());
    assertThatThrownBy(() -> epidemic.revise(solved(MANY_CASES.set("parameters.cost=10")).plan()))
        .isInstanceOf(InputException.class);
  }

  @Test
  @Tag("slow")
  void theHistoryBeforeASurpriseStaysAsItWas() {
    DeclaredSolution surprised =
        solved(MANY_CASES.set("events=[{time: 4, set: {parameters.cost: 10}}]"));
    assertThat(shares(surprised)).isEqualTo(shares(SOLVED.get()));
    assertThat(surprised.meanField().prevalenceAt(3.9))
        .isEqualTo(SOLVED.get().meanField().prevalenceAt(3.9));
    assertThat(surprised.exploitability().certified()).isTrue();
    assertThat(surprised.meanField().at(5).levels()[0])
        .isGreaterThan(SOLVED.get().meanField().at(5).levels()[0]);
  }

  @Test
  void saysWhyItDoesNotLookForOne() {
    assertThat(solved(MANY_CASES.set("observation.interval=1")).warnings())
        .anyMatch(
            warning ->
                warning.contains("not certified")
                    && warning.contains("not looked for with published news"));
  }
}

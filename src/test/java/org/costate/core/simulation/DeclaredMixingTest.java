package org.costate.core.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.costate.GoodnessOfFit;
import org.costate.core.experiment.ExtraBenchmarks;
import org.costate.core.experiment.Solution;
import org.costate.core.reader.Draft;
import org.costate.core.scenario.Attachments;
import org.costate.formula.Formula;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Groups, stages and networks in the engines of declared models, against master equations. */
class DeclaredMixingTest {
  private static final int[][] TIES = {{1, 2}, {0, 2}, {0, 1, 3}, {2, 4}, {3}};

  private static final String SIRS =
      """
      model: declared
      parameters: {beta: 2}
      states: {S: {}, I: {payoff: -1, infected: true}, R: {}}
      aggregates: {met: {I: 1}}
      transitions:
        - {from: S, to: I, rate: beta * met}
        - {from: I, to: R, rate: 0.8}
        - {from: R, to: S, rate: 0.5}
      economy: {discountRate: 0.1, endsAt: 2}
      population: {size: 5, initial: {S: rest, I: 0.2}}
      simulation: {sampleInterval: 2}
      """;

  private static Draft onTies() {
    return Draft.parse("sirs.yaml", SIRS)
        .set("network={type: file, path: ties}")
        .reading(
            files -> (path, notice) -> new Attachments.File(path, "0 1\n0 2\n1 2\n2 3\n3 4\n"));
  }

  private static long infected(int[] all) {
    return IntStream.of(all).filter(state -> state == 1).count();
  }

  private static double met(int[] all, int agent) {
    return IntStream.of(TIES[agent]).filter(other -> all[other] == 1).count() / 2.0;
  }

  /** Affine with and without shares, not affine, and falling in the neighbors. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "2 * met",
        "0.2 + I + 3 * met * (1 - I)",
        "3 * met^2 + sqrt(met) * I",
        "1.6 - met"
      })
  void aNetworkFollowsItsMasterEquation(String rate) {
    Formula formula = Formula.parse(rate);
    MasterEquation.Rate rates =
        (all, agent, to) ->
            to != (all[agent] + 1) % 3
                ? 0
                : to == 1
                    ? formula.value(
                        name -> name.equals("I") ? infected(all) / 5.0 : met(all, agent))
                    : to == 2 ? 0.8 : 0.5;
    MasterEquation chain =
        new MasterEquation(5, 3, rates, (all, agent) -> all[agent] == 1 ? -1 : 0, 0.1);
    MasterEquation.assertFollowed(
        onTies().set("transitions.0.rate=" + rate),
        chain.solve(all -> IntStream.of(all).sum() == 1, 2),
        8000);
  }

  @Test
  void payoffsAndCostsCanDependOnNeighbors() {
    MasterEquation.Rate rates =
        (all, agent, to) ->
            to != (all[agent] + 1) % 3 ? 0 : to == 1 ? 2 * met(all, agent) : to == 2 ? 0.8 : 0.5;
    MasterEquation.Payoff payoff =
        (all, agent) ->
            all[agent] == 0
                ? -4 * Math.pow(met(all, agent), 2)
                : all[agent] == 1 ? -1 - 0.8 * 5 * met(all, agent) : 0;
    Draft draft = onTies().set("states.S.payoff=-4 * met^2").set("transitions.1.cost=5 * met");
    MasterEquation.assertFollowed(
        draft,
        new MasterEquation(5, 3, rates, payoff, 0.1).solve(all -> IntStream.of(all).sum() == 1, 2),
        8000);
    Epidemic run =
        new Epidemic(
                Solution.of(draft.check(), ExtraBenchmarks.NONE).plan(), 3, new Detail(true, null))
            .run();
    assertThat(IntStream.range(0, 5).mapToDouble(agent -> run.ledger(agent).payoff()).sum() / 5)
        .isCloseTo(run.totals().welfare(), within(1e-12))
        .isNegative();
  }

  @Test
  void aRateWithNoBoundIsRefused() {
    Draft draft =
        onTies().set("aggregates.well={S: 1}").set("transitions.0.rate=met / (met + well)");
    assertThatThrownBy(
            () ->
                new Epidemic(
                        Solution.of(draft.check(), ExtraBenchmarks.NONE).plan(), 0, Detail.NONE)
                    .run())
        .hasMessageContaining("transitions.0.rate: has no upper bound");
  }

  /** States 1 and 2 are the stages of I. Agents 0 and 1 are old, and one of them starts ill. */
  @ParameterizedTest
  @CsvSource({"exact, 10000", "stepped, 1000"})
  void groupsAndStagesFollowTheirMasterEquation(String engine, int replications) {
    double[][] contacts = {{0.5, 1.5}, {1, 0.2}};
    MasterEquation.Rate rates =
        (all, agent, to) -> {
          int group = agent < 2 ? 0 : 1;
          double met =
              IntStream.range(0, 5)
                  .filter(other -> all[other] == 1 || all[other] == 2)
                  .mapToDouble(other -> other < 2 ? contacts[group][0] / 2 : contacts[group][1] / 3)
                  .sum();
          return to != (all[agent] + 1) % 4
              ? 0
              : to == 1 ? (group == 0 ? 4 : 2) * met : to == 0 ? 0.5 : 1.6;
        };
    Draft draft =
        Draft.parse("sirs.yaml", SIRS)
            .set("states.I.stages=2")
            .set("population.initial={S: 1}")
            .set(
                "population.groups=[{name: old, share: 0.4, set: {parameters.beta: 4}, initial: {I: 0.5}}, {name: young, share: 0.6}]")
            .set("population.contacts=[[0.5, 1.5], [1, 0.2]]")
            .set("simulation.engine=" + engine)
            .set("simulation.timeStep=1/256");
    MasterEquation chain =
        new MasterEquation(
            5, 4, rates, (all, agent) -> all[agent] == 1 || all[agent] == 2 ? -1 : 0, 0.1);
    MasterEquation.assertFollowed(
        draft, chain.solve(all -> all[0] == 1 && IntStream.of(all).sum() == 1, 2), replications);
  }

  /** At this size the bounds are wide. The law of a birth and death chain at rest is a product. */
  @Test
  void wideBoundsKeepTheStationaryLaw() {
    int size = 120;
    double[] law = new double[size + 1];
    law[0] = 1;
    for (int ill = 1; ill <= size; ill++) {
      double before = (ill - 1.0) / size;
      law[ill] =
          law[ill - 1]
              * (size - ill + 1)
              * (0.2 + 3 * before * (1 - before))
              / (ill * (1 + 0.5 * Math.sin(9.0 * ill / size)));
    }
    SimulationPlan plan =
        Solution.of(
                Draft.parse(
                        "sis.yaml",
                        """
        model: declared
        states: {S: {}, I: {infected: true}}
        transitions: [{from: S, to: I, rate: 0.2 + 3 * I * (1 - I)}, {from: I, to: S, rate: 1 + 0.5 * sin(9 * I)}]
        economy: {discountRate: 0.1}
        population: {size: 120, initial: {S: rest, I: 0.55}}
        simulation: {horizon: 12, sampleInterval: 12}
        """)
                    .check(),
                ExtraBenchmarks.NONE)
            .plan();
    long[] counts = new long[size + 1];
    IntStream.range(0, 4000)
        .forEach(
            replication ->
                counts[new Epidemic(plan, replication, Detail.NONE).run().census().infected()]++);
    GoodnessOfFit.assertFits(counts, MathArrays.normalizeArray(law, 1));
  }
}

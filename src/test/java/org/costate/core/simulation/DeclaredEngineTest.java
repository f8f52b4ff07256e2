package org.costate.core.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.costate.GoodnessOfFit;
import org.costate.core.experiment.ExtraBenchmarks;
import org.costate.core.experiment.Solution;
import org.costate.core.model.State;
import org.costate.core.reader.Draft;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Five states, a lump cost and a terminal value, with no code that knows them. Each statistical
 * check has the false-alarm rate of {@link GoodnessOfFit}.
 */
class DeclaredEngineTest {
  private static final int SIZE = 5;
  private static final String TOWN =
      """
      model: declared
      states: {S: {}, E: {infected: true}, I: {payoff: -1, transfer: 0.3, terminal: -2, infected: true}, R: {}, D: {}}
      transitions:
        - {from: S, to: E, rate: 2.5 * I}
        - {from: E, to: I, rate: 1.5}
        - {from: I, to: R, rate: 0.4}
        - {from: I, to: D, rate: 0.05 + 0.6 * I, cost: 4}
      economy: {discountRate: 0.1, endsAt: 2}
      population: {size: 5, initial: {S: rest, I: 0.2}}
      simulation: {sampleInterval: 1}
      """;

  private static Draft town(String engine) {
    Draft draft = Draft.parse("town.yaml", TOWN).set("simulation.engine=" + engine);
    return engine.equals("exact") ? draft : draft.set("simulation.timeStep=1/256");
  }

  private static SimulationPlan plan(Draft draft) {
    return Solution.of(draft.check(), ExtraBenchmarks.NONE).plan();
  }

  /**
   * Euler's method on the master equation. Returns the law of the number left susceptible, and then
   * welfare.
   */
  private static double[] exact() {
    int[][] moves = {{0, 1}, {1, 2}, {2, 3}, {2, 4}};
    Map<List<Integer>, Double> law = Map.of(List.of(4, 0, 1, 0, 0), 1.0);
    double[] found = new double[SIZE + 1];
    double step = 1e-3;
    for (int tick = 0; tick < 2000; tick++) {
      double discount = Math.exp(-0.1 * step * (tick + 0.5));
      Map<List<Integer>, Double> next = new HashMap<>(law);
      law.forEach(
          (counts, chance) -> {
            double ill = (double) counts.get(2) / SIZE;
            double[] rates = {2.5 * ill, 1.5, 0.4, 0.05 + 0.6 * ill};
            found[SIZE] -= chance * step * discount * ill * (1 + 4 * rates[3]);
            for (int move = 0; move < moves.length; move++) {
              double flow = chance * step * rates[move] * counts.get(moves[move][0]);
              if (flow > 0) {
                List<Integer> after = new ArrayList<>(counts);
                after.set(moves[move][0], counts.get(moves[move][0]) - 1);
                after.set(moves[move][1], counts.get(moves[move][1]) + 1);
                next.merge(counts, -flow, Double::sum);
                next.merge(after, flow, Double::sum);
              }
            }
          });
      law = next;
    }
    law.forEach(
        (counts, chance) -> {
          found[counts.get(0)] += chance;
          found[SIZE] -= chance * Math.exp(-0.2) * 2 * counts.get(2) / SIZE;
        });
    return found;
  }

  /** The bias of either step is far below what these replications can show. */
  @ParameterizedTest
  @CsvSource({"exact, 40000", "stepped, 3000"})
  void bothEnginesFollowTheMasterEquation(String engine, int replications) {
    SimulationPlan plan = plan(town(engine));
    long[] left = new long[SIZE];
    double[] welfare = new double[replications];
    for (int replication = 0; replication < replications; replication++) {
      Epidemic run = new Epidemic(plan, replication, Detail.NONE).run();
      left[run.census().susceptible()]++;
      welfare[replication] = run.totals().welfare();
    }
    double[] exact = exact();
    GoodnessOfFit.assertFits(left, Arrays.copyOf(exact, SIZE));
    GoodnessOfFit.assertMean(welfare, exact[SIZE]);
  }

  @ParameterizedTest
  @ValueSource(strings = {"exact", "stepped"})
  void ledgersAddUpAndOnlyTheInfectiousInfect(String engine) {
    Draft draft =
        town(engine)
            .set("population.size=300")
            .set("choices={care: {states: [S, E]}}")
            .set("states.S.payoff=-care^2")
            .set("states.E.payoff=-care^2")
            .set("transitions.0.rate=2.5 * (1 - care) * I");
    SimulationPlan plan = plan(draft);
    record Move(double time, int agent, State to, int source) {}
    List<Move> moves = new ArrayList<>();
    Epidemic run =
        new Epidemic(
                plan,
                0,
                new Detail(
                    true,
                    (time, agent, to, source) -> moves.add(new Move(time, agent, to, source))))
            .run();
    List<Ledger> ledgers = IntStream.range(0, 300).mapToObj(run::ledger).toList();
    assertThat(ledgers.stream().mapToDouble(Ledger::payoff).sum() / 300)
        .isCloseTo(run.totals().welfare(), within(1e-11));
    assertThat(ledgers.stream().mapToDouble(Ledger::transfers).sum() / 300)
        .isCloseTo(run.totals().outlay(), within(1e-11))
        .isPositive();
    assertThat(ledgers.stream().mapToDouble(Ledger::spending).sum()).isPositive();
    assertThat(new Epidemic(plan, 0, Detail.NONE).run().totals().welfare())
        .as("details change no draw")
        .isEqualTo(run.totals().welfare());
    assertThat(moves.stream().filter(move -> move.to.name().equals("E")))
        .hasSize((int) run.totals().infections())
        .isNotEmpty()
        .allSatisfy(
            infection ->
                assertThat(
                        moves.stream()
                            .filter(
                                move ->
                                    move.agent == infection.source && move.time < infection.time)
                            .map(Move::to)
                            .reduce(
                                ledgers.get(infection.source).initialHealth(),
                                (one, later) -> later)
                            .name())
                    .isEqualTo("I"));
  }

  @Test
  void lookingChangesNoDrawAndNeitherDoesAnEventBeforeItsTime() {
    Draft draft =
        town("exact")
            .set("population.size=2000")
            .set("parameters={beta: 2.5}")
            .set("transitions.0.rate=beta * I");
    Epidemic plain = new Epidemic(plan(draft), 0, Detail.NONE).run();
    assertThat(
            new Epidemic(plan(draft.set("simulation.sampleInterval=0.013")), 0, Detail.NONE)
                .run()
                .census()
                .counts())
        .isEqualTo(plain.census().counts());
    Samples stopped =
        new Epidemic(
                plan(draft.set("events=[{time: 1, set: {parameters.beta: 0}}]")), 0, Detail.NONE)
            .run()
            .samples();
    assertThat(stopped.at(1).counts()).isEqualTo(plain.samples().at(1).counts());
    assertThat(stopped.at(2).susceptible())
        .isEqualTo(stopped.at(1).susceptible())
        .isGreaterThan(plain.census().susceptible());
  }
}

package org.costate.core.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.costate.GoodnessOfFit;
import org.costate.Scenarios;
import org.costate.core.model.State;
import org.costate.core.model.Transfers;
import org.costate.core.scenario.Scenario;
import org.costate.papers.contagion.Controls;
import org.costate.papers.contagion.Health;
import org.costate.papers.contagion.Prices;
import org.costate.papers.sis.Behavior;
import org.costate.papers.sis.Sis;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LedgerTest {
  private record Event(double time, int agent, State to, int source) {}

  private final List<Event> events = new ArrayList<>();

  private Epidemic run(Scenario scenario, int replication) {
    events.clear();
    TransitionLog log = (time, agent, to, source) -> events.add(new Event(time, agent, to, source));
    return new Epidemic(EngineLawTest.plan(scenario), replication, new Detail(true, log)).run();
  }

  @ParameterizedTest
  @CsvSource({"exact, none", "exact, pigouvian", "exact, infectionTax", "stepped, pigouvian"})
  void ledgersEqualAReplayOfTheEvents(String engine, String policy) {
    int size = 600;
    Scenario scenario =
        Scenarios.of(
            "prevention-and-treatment",
            "population.size=" + size,
            "simulation.horizon=20",
            "treatment.cost=2.5",
            "prevention.leakRate=0.4",
            "population.initialPrevalence=0.4",
            "simulation.engine=" + engine,
            "policy.type=" + policy);
    Sis sis = (Sis) scenario.economy();
    Behavior behavior = EngineLawTest.behavior(scenario);
    Epidemic epidemic = run(scenario, 0);
    assertThat(events).hasSizeGreaterThan(300).hasSize((int) epidemic.totals().transitions());
    boolean[] ill = new boolean[size];
    IntStream.range(0, size)
        .forEach(id -> ill[id] = epidemic.ledger(id).initialHealth() == Health.INFECTED);
    boolean[] illBefore = ill.clone();
    double[][] sums = new double[size][5];
    double time = 0;
    events.add(new Event(20, -1, Health.SUSCEPTIBLE, -1));
    for (Event event : events) {
      double prevalence = IntStream.range(0, size).filter(id -> ill[id]).count() / (double) size;
      Controls controls = behavior.rule().decide(prevalence).action().controls();
      Prices paid = behavior.rule().decide(prevalence).prices();
      Transfers transfers =
          engine.equals("exact")
              ? behavior.schedule().at(prevalence)
              : new Transfers(2.5 - paid.treatment(), 0.5 - paid.prevention(), paid.illness() - 1);
      double duration = event.time - time;
      double discounted = 9 * (Math.exp(-time / 9) - Math.exp(-event.time / 9));
      for (int id = 0; id < size; id++) {
        sums[id][0] += ill[id] ? duration : 0;
        sums[id][1] += ill[id] ? duration * 2.5 * controls.treatment() : 0;
        sums[id][1] += ill[id] ? 0 : duration * 0.5 * controls.prevention();
        sums[id][2] -=
            discounted
                * (ill[id]
                    ? sis.costs().whileInfected(controls)
                    : sis.costs().whileSusceptible(controls));
        sums[id][3] +=
            discounted
                * (ill[id]
                    ? controls.paidToInfected(transfers)
                    : controls.paidToSusceptible(transfers));
      }
      illBefore = duration > 0 ? ill.clone() : illBefore;
      time = event.time;
      if (event.agent >= 0) {
        boolean falls = event.to == Health.INFECTED;
        assertThat(ill[event.agent]).isEqualTo(!falls);
        assertThat(falls ? illBefore[event.source] : event.source == TransitionLog.NOBODY).isTrue();
        ill[event.agent] = falls;
        sums[event.agent][4] += falls ? 1 : 0;
      }
    }
    for (int id = 0; id < size; id++) {
      Ledger ledger = epidemic.ledger(id);
      double[] found = {
        ledger.timeIll(),
        ledger.spending(),
        ledger.payoff(),
        ledger.transfers(),
        ledger.infections()
      };
      assertThat(found).containsExactly(sums[id], within(1e-9));
      assertThat(ledger.health() == Health.INFECTED).isEqualTo(ill[id]);
    }
    Totals totals = epidemic.totals();
    assertThat(totals.welfare())
        .isCloseTo(Arrays.stream(sums).mapToDouble(s -> s[2]).sum() / size, within(1e-11));
    assertThat(totals.outlay())
        .isCloseTo(Arrays.stream(sums).mapToDouble(s -> s[3]).sum() / size, within(1e-10));
    assertThat((double) totals.infections())
        .isEqualTo(Arrays.stream(sums).mapToDouble(s -> s[4]).sum());
  }

  @ParameterizedTest
  @ValueSource(strings = {"exact", "stepped"})
  void lookingChangesNoDraw(String engine) {
    Function<String, Scenario> sampled =
        interval ->
            Scenarios.of(
                "prevention-only",
                "population.size=300",
                "simulation.horizon=9",
                "simulation.engine=" + engine,
                "simulation.timeStep=0.01",
                "simulation.sampleInterval=" + interval);
    Totals watched = run(sampled.apply("0.013"), 3).totals();
    Totals unwatched =
        new Epidemic(EngineLawTest.plan(sampled.apply("9")), 3, Detail.NONE).run().totals();
    assertThat(watched.transitions()).isEqualTo(unwatched.transitions()).isGreaterThan(50);
    assertThat(watched.welfare()).isCloseTo(unwatched.welfare(), within(1e-12));
  }

  /** Two comparisons, each with a false-alarm rate of 1e-5. */
  @Test
  void everyAgentIsEquallyLikelyToStartIllAndToBeTheFirstToInfect() {
    Scenario scenario =
        Scenarios.of(
            "treatment-tipping",
            "population.size=5",
            "population.initialPrevalence=0.4",
            "simulation.sampleInterval=40");
    long[] pairs = new long[25];
    long[] cases = new long[5];
    for (int replication = 0; replication < 10_000; replication++) {
      Epidemic epidemic = run(scenario, replication);
      pairs[5 * events.get(0).source + events.get(0).agent]++;
      cases[replication % 5] +=
          epidemic.ledger(replication % 5).initialHealth() == Health.INFECTED ? 1 : 0;
    }
    GoodnessOfFit.assertFits(
        pairs, IntStream.range(0, 25).mapToDouble(pair -> pair % 6 == 0 ? 0 : 0.05).toArray());
    GoodnessOfFit.assertFits(cases, new double[] {0.2, 0.2, 0.2, 0.2, 0.2});
  }

  /** One comparison with a false-alarm rate of 1e-5. */
  @Test
  void neighboringStreamsAreIndependent() {
    long[] cells = new long[256];
    for (int index = 0; index < 50_000; index++) {
      int cell = 0;
      for (XoRoShiRo128PlusPlus stream :
          List.of(
              new Streams(2 * index, 0, false).open(Streams.Purpose.TRANSITIONS),
              new Streams(2 * index + 1, 0, false).open(Streams.Purpose.TRANSITIONS),
              new Streams(2 * index, 1, false).open(Streams.Purpose.TRANSITIONS),
              new Streams(2 * index, 0, false).open(Streams.Purpose.WHO_MOVES))) {
        cell = 4 * cell + Streams.below(stream, 4);
      }
      cells[cell]++;
    }
    GoodnessOfFit.assertFits(cells, DoubleStream.generate(() -> 1.0 / 256).limit(256).toArray());
  }
}

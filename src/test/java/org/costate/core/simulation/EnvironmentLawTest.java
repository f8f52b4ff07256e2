package org.costate.core.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.GoodnessOfFit;
import org.costate.Scenarios;
import org.costate.core.experiment.ExtraBenchmarks;
import org.costate.core.experiment.Solution;
import org.costate.core.network.Graph;
import org.costate.core.network.Graphs;
import org.costate.core.scenario.Network;
import org.costate.core.scenario.Scenario;
import org.costate.papers.contagion.Controls;
import org.costate.papers.contagion.Health;
import org.costate.papers.sis.Sis;
import org.costate.papers.sis.StaticRule;
import org.costate.papers.sis.finite.Chain;
import org.costate.papers.sis.finite.HorizonLaw;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The engines beyond the plain model. Each statistical comparison has a false-alarm rate of 1e-5.
 */
@Tag("slow")
class EnvironmentLawTest {
  private static final String TWINS =
      "population.groups=[{name: a, share: 0.3}, {name: b, share: 0.7}]";
  private static final String UNEQUAL =
      "population.groups=[{name: a, share: 0.3, set: {treatment.cost: 0.6, economy.healthPremium: 2}}, {name: b, share: 0.7}]";
  private static final String SPREAD =
      "population.heterogeneity={economy.healthPremium: {distribution: lognormal, median: 1, sigma: 0.6}, economy.discountRate: {distribution: uniform, min: 0.02, max: 0.4}}";
  private static final String SHOCK =
      "events=[{time: 1, set: {disease.transmissionRate: 2.5, policy: {type: subsidy, treatment: 0.4}}}]";
  private static final String BOTH =
      "prevention-only;treatment={efficacy: 0.8, cost: 1};prevention.failureRate=0.2";
  private static final String SIR =
      "sir-eradication;disease.transmissionRate=2;treatment.efficacy=1;treatment.cost=7;economy.recoveredLoss=0.1;population.initialImmune=0.1";

  @TempDir static Path folder;

  /** Settings are separated by semicolons. */
  static Scenario scenario(String base, String settings) {
    String[] words =
        (base
                + ";population.size=20;population.initialPrevalence=0.2;simulation.horizon=2;simulation.sampleInterval=1;"
                + settings)
            .split(";");
    return Scenarios.of(words[0], Arrays.copyOfRange(words, 1, words.length));
  }

  private record Runs(long[] counts, double[] welfare, double[] outlay) {
    static Runs of(Scenario scenario, int replications) {
      SimulationPlan plan = Solution.of(scenario, ExtraBenchmarks.NONE).plan();
      List<Epidemic> runs =
          IntStream.range(0, replications)
              .parallel()
              .mapToObj(index -> new Epidemic(plan, index, Detail.NONE).run())
              .toList();
      long[] counts = new long[scenario.population().size() + 1];
      runs.forEach(run -> counts[run.samples().at(run.samples().size() - 1).infected()]++);
      return new Runs(
          counts,
          runs.stream().mapToDouble(run -> run.totals().welfare()).toArray(),
          runs.stream().mapToDouble(run -> run.totals().outlay()).toArray());
    }
  }

  private static HorizonLaw plainLaw(Scenario plain, int start, double time) {
    Chain chain =
        new Chain(
            (Sis) plain.economy(),
            plain.population().size(),
            EngineLawTest.behavior(plain).policy());
    return HorizonLaw.of(chain, start, time);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "policy.type=none",
        "policy.type=pigouvian",
        "policy.type=planner",
        "behavior.expectations=optimistic"
      })
  void identicalGroupsHaveThePlainLaw(String settings) {
    HorizonLaw law = plainLaw(scenario(BOTH, settings), 4, 2);
    Runs runs = Runs.of(scenario(BOTH, settings + ";" + TWINS), 20_000);
    GoodnessOfFit.assertFits(runs.counts, law.probabilities());
    GoodnessOfFit.assertMean(runs.welfare, law.welfareToHorizon());
  }

  @Test
  void aCompleteGraphIsMixing() {
    // A tie carries 1/(N − 1) of the exposure, and mixing 1/N; the choices are fixed, so only rates
    // matter.
    String free = "prevention.cost=0;treatment.cost=0;";
    HorizonLaw law = plainLaw(scenario(BOTH, free + "disease.transmissionRate=10"), 4, 2);
    Runs runs =
        Runs.of(
            scenario(
                BOTH, free + "disease.transmissionRate=9.5;network={type: random, meanDegree: 19}"),
            20_000);
    GoodnessOfFit.assertFits(runs.counts, law.probabilities());
    GoodnessOfFit.assertMean(runs.welfare, law.welfareToHorizon());
  }

  @Test
  void aSmallGraphFollowsItsMasterEquation() throws IOException {
    int[][] ties = {{0, 1}, {0, 2}, {0, 3}, {0, 4}, {4, 5}, {1, 2}};
    Path file =
        Files.write(
            folder.resolve("ties.csv"),
            Arrays.stream(ties).map(tie -> tie[0] + "," + tie[1]).toList());
    Scenario scenario =
        scenario(
            BOTH,
            "population.size=6;population.initialPrevalence=1/3;observation.scope=neighbors;network.type=file;network.path="
                + file);
    Sis sis = (Sis) scenario.economy();
    double[] chance =
        IntStream.range(0, 64)
            .mapToDouble(state -> Integer.bitCount(state) == 2 ? 1 / 15.0 : 0)
            .toArray();
    double[][] rates = new double[64][6];
    for (int cell = 0; cell < 64 * 6; cell++) {
      int state = cell / 6;
      int agent = cell % 6;
      int[] near =
          Arrays.stream(ties)
              .filter(tie -> tie[0] == agent || tie[1] == agent)
              .mapToInt(tie -> state >> (tie[0] + tie[1] - agent) & 1)
              .toArray();
      Controls controls =
          new StaticRule(sis, sis.costs())
              .decide(Arrays.stream(near).average().orElseThrow())
              .action()
              .controls();
      rates[state][agent] =
          (state >> agent & 1) == 1
              ? sis.recovery(controls)
              : sis.exposure(controls) * Arrays.stream(near).sum() / 2;
    }
    for (int step = 0; step < 20_000; step++) {
      double[] before = chance.clone();
      for (int cell = 0; cell < 64 * 6; cell++) {
        double flow = 1e-4 * before[cell / 6] * rates[cell / 6][cell % 6];
        chance[cell / 6] -= flow;
        chance[cell / 6 ^ 1 << cell % 6] += flow;
      }
    }
    double[] law = new double[7];
    IntStream.range(0, 64).forEach(state -> law[Integer.bitCount(state)] += chance[state]);
    GoodnessOfFit.assertFits(Runs.of(scenario, 30_000).counts, law);
  }

  @ParameterizedTest
  @ValueSource(strings = {"name=counted", TWINS})
  void anEventJoinsTwoChains(String engine) {
    double[] first = plainLaw(scenario(BOTH, ""), 4, 1).probabilities();
    Scenario after =
        scenario(BOTH, "disease.transmissionRate=2.5;policy={type: subsidy, treatment: 0.4}");
    double[] law = new double[21];
    double welfare = plainLaw(scenario(BOTH, ""), 4, 1).welfareToHorizon();
    for (int middle = 0; middle <= 20; middle++) {
      HorizonLaw second = plainLaw(after, middle, 1);
      welfare += Math.exp(-0.05) * first[middle] * second.welfareToHorizon();
      for (int end = 0; end <= 20; end++) {
        law[end] += first[middle] * second.probabilities()[end];
      }
    }
    Runs runs = Runs.of(scenario(BOTH, SHOCK + ";" + engine), 20_000);
    GoodnessOfFit.assertFits(runs.counts, law);
    GoodnessOfFit.assertMean(runs.welfare, welfare);
  }

  static Stream<Arguments> settings() {
    return Stream.of(
        Arguments.of(BOTH, UNEQUAL + ";policy.type=pigouvian"),
        Arguments.of(BOTH, UNEQUAL + ";behavior.expectations=optimistic"),
        Arguments.of(BOTH, SPREAD + ";" + SHOCK),
        Arguments.of(
            BOTH,
            "observation={interval: 0.25, delay: 0.5, sampleSize: 5};policy.type=infectionTax"),
        Arguments.of(
            BOTH,
            UNEQUAL
                + ";network={type: scaleFree, meanDegree: 4};observation.scope=neighbors;"
                + SHOCK),
        Arguments.of(
            BOTH, "network={type: smallWorld, meanDegree: 4};" + SPREAD + ";policy.type=planner"),
        Arguments.of(BOTH, SHOCK),
        Arguments.of(SIR, SHOCK),
        Arguments.of(SIR, SPREAD + ";network={type: regular, meanDegree: 3};" + SHOCK),
        Arguments.of(
            SIR, UNEQUAL + ";treatment.cost=20;observation.delay=0.5;policy.type=pigouvian"));
  }

  /** The bias of the short step is far below what 1,200 replications can show. */
  @ParameterizedTest
  @MethodSource("settings")
  void theTwoEnginesAgree(String base, String settings) {
    Runs exact = Runs.of(scenario(base, settings), 1200);
    Runs stepped =
        Runs.of(
            scenario(
                base,
                settings
                    + ";simulation.engine=stepped;simulation.timeStep=1/256;simulation.seed=1"),
            1200);
    GoodnessOfFit.assertMean(
        IntStream.range(0, 1200).mapToDouble(i -> exact.welfare[i] - stepped.welfare[i]).toArray(),
        0);
    GoodnessOfFit.assertMean(
        IntStream.range(0, 1200).mapToDouble(i -> exact.outlay[i] - stepped.outlay[i]).toArray(),
        0);
  }

  @ParameterizedTest
  @MethodSource("settings")
  void ledgersAddUpToTheTotalsAndMatchTheEvents(String base, String settings) {
    Scenario scenario = scenario(base, settings + ";population.size=200");
    double[] timeIll = new double[200];
    TransitionLog log =
        (time, agent, to, source) -> timeIll[agent] += to == Health.INFECTED ? 2 - time : time - 2;
    Epidemic run =
        new Epidemic(Solution.of(scenario, ExtraBenchmarks.NONE).plan(), 0, new Detail(true, log))
            .run();
    List<Ledger> ledgers = IntStream.range(0, 200).mapToObj(run::ledger).toList();
    assertThat(ledgers.stream().mapToDouble(Ledger::payoff).sum() / 200)
        .isCloseTo(run.totals().welfare(), within(1e-11));
    assertThat(ledgers.stream().mapToDouble(Ledger::transfers).sum() / 200)
        .isCloseTo(run.totals().outlay(), within(1e-11));
    assertThat(ledgers.stream().mapToLong(Ledger::infections).sum())
        .isEqualTo(run.totals().infections())
        .isPositive();
    for (int agent = 0; agent < 200; agent++) {
      assertThat(ledgers.get(agent).timeIll())
          .isCloseTo(
              timeIll[agent] + (ledgers.get(agent).initialHealth() == Health.INFECTED ? 2 : 0),
              within(1e-11));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "name=plain",
        "simulation.engine=stepped",
        UNEQUAL + ";behavior.expectations=optimistic",
        SPREAD,
        "network={type: lattice, meanDegree: 4};observation.delay=0.3"
      })
  void theHistoryBeforeAnEventIsTheSameDrawForDraw(String settings) {
    Function<String, List<List<Number>>> history =
        more -> {
          List<List<Number>> events = new ArrayList<>();
          SimulationPlan plan =
              Solution.of(
                      scenario(BOTH, settings + ";population.size=300;" + more),
                      ExtraBenchmarks.NONE)
                  .plan();
          new Epidemic(
                  plan,
                  0,
                  new Detail(
                      false, (time, agent, to, source) -> events.add(List.of(time, agent, source))))
              .run();
          return events;
        };
    List<List<Number>> with = history.apply(SHOCK);
    List<List<Number>> without = history.apply("");
    int before = (int) without.stream().filter(event -> event.get(0).doubleValue() < 1).count();
    assertThat(before).isGreaterThan(20);
    assertThat(with.subList(0, before)).isEqualTo(without.subList(0, before));
    assertThat(with).isNotEqualTo(without);
  }

  @ParameterizedTest
  @CsvSource({
    "RANDOM, 500, 6",
    "REGULAR, 500, 5",
    "REGULAR, 12, 6",
    "SMALL_WORLD, 500, 6",
    "SMALL_WORLD, 7, 6",
    "SCALE_FREE, 500, 6",
    "LATTICE, 503, 4",
    "LATTICE, 16, 8"
  })
  void generatorsMakeSimpleGraphsOfTheWantedDegree(Network.Type type, int size, int degree) {
    for (int replication = 0; replication < 50; replication++) {
      Graph graph =
          Graphs.of(
              new Network.Generated(type, degree, 0.3), size, new Streams(1, replication, false));
      Set<List<Integer>> ends = new HashSet<>();
      for (int agent = 0; agent < size; agent++) {
        for (int tie = 0; tie < graph.degree(agent); tie++) {
          assertThat(
                  graph.neighbor(agent, tie) != agent
                      && ends.add(List.of(agent, graph.neighbor(agent, tie))))
              .isTrue();
        }
      }
      assertThat(ends).allMatch(end -> ends.contains(List.of(end.get(1), end.get(0))));
      // Five standard deviations of a random graph's mean degree: 3e-5 for the 50 together.
      assertThat(graph.meanDegree())
          .isCloseTo(
              degree,
              within(
                  type == Network.Type.RANDOM ? 0.78 : type == Network.Type.SCALE_FREE ? 0.03 : 0));
      int highest = IntStream.range(0, size).map(graph::degree).max().orElseThrow();
      assertThat(highest > 5 * degree).isEqualTo(type == Network.Type.SCALE_FREE);
      assertThat(
              highest == degree || (type != Network.Type.REGULAR && type != Network.Type.LATTICE))
          .isTrue();
    }
  }
}

package org.costate.core.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.costate.GoodnessOfFit;
import org.costate.core.experiment.ExtraBenchmarks;
import org.costate.core.experiment.Solution;
import org.costate.core.model.Snapshot;
import org.costate.core.scenario.Scenario;
import org.costate.papers.contagion.Controls;
import org.costate.papers.contagion.Decision;
import org.costate.papers.contagion.Health;
import org.costate.papers.contagion.PricedReply;
import org.costate.papers.contagion.Prices;
import org.costate.papers.engine.CutoffRules;
import org.costate.papers.ledger.Cutoffs;
import org.costate.papers.sis.Sis;
import org.costate.papers.sis.finite.Chain;
import org.costate.papers.sis.finite.HorizonLaw;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Agents with thresholds of their own. Each statistical test has a false-alarm rate of 1e-5. */
@Tag("slow")
class ThinningPopulationTest {
  private static final String ECONOMY =
      "prevention-only;treatment={efficacy: 0.8, cost: 1};prevention.failureRate=0.2";

  /** A spread too narrow to matter takes the agents through thinning, to the plain chain's law. */
  @ParameterizedTest
  @ValueSource(
      strings = {"policy.type=none", "policy.type=planner", "population.initialPrevalence=0.99"})
  void aVanishingSpreadHasThePlainLaw(String settings) {
    Scenario plain = scenario(settings);
    Chain chain = new Chain((Sis) plain.economy(), 300, EngineLawTest.behavior(plain).policy());
    HorizonLaw law = HorizonLaw.of(chain, plain.population().initialInfected(), 2);
    assertFollows(law, settings);
  }

  /** On a complete graph a tie carries 1/(N − 1) of the exposure, where mixing has 1/N. */
  @ParameterizedTest
  @ValueSource(strings = {"0.05", "0.6"})
  void onACompleteGraphAVanishingSpreadHasThePlainLaw(String start) {
    String settings =
        "population.size=40;prevention.cost=0.5;population.initialPrevalence=" + start;
    Scenario plain = scenario(settings + ";disease.transmissionRate=4");
    Sis sis = (Sis) plain.economy();
    Scenario tied = scenario(settings + ";disease.transmissionRate=3.9");
    HorizonLaw law =
        HorizonLaw.of(
            new Chain(sis, 40, EngineLawTest.behavior(tied).policy()),
            plain.population().initialInfected(),
            2);
    assertFollows(
        law, settings + ";disease.transmissionRate=3.9;network={type: random, meanDegree: 39}");
  }

  /** The slow way: between two transitions, every agent is asked and charged. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "none",
        "pigouvian",
        "infectionTax",
        "planner",
        "pigouvian;network={type: scaleFree, meanDegree: 6}"
      })
  void booksAndCensusMatchAReplayOfTheEvents(String policy) {
    SimulationPlan plan =
        plan(
            "population.initialPrevalence=0.3;simulation.horizon=8;disease.transmissionRate=3;policy.type="
                + policy
                + ";population.heterogeneity={prevention.cost: {distribution: uniform, min: 0.01, max: 0.9}, treatment.cost: {distribution: uniform, min: 0.3, max: 2}}");
    record Move(double time, int agent) {}
    List<Move> moves = new ArrayList<>();
    Epidemic run =
        new Epidemic(
                plan,
                0,
                new Detail(true, (time, agent, to, source) -> moves.add(new Move(time, agent))))
            .run();
    assertThat(moves).hasSizeGreaterThan(100);
    moves.add(new Move(8, -1));
    CutoffRules rules = (CutoffRules) plan.first();
    BitSet ill = new BitSet();
    IntStream.range(0, 300)
        .forEach(agent -> ill.set(agent, run.ledger(agent).initialHealth() == Health.INFECTED));
    double[][] books = new double[300][3];
    double[] acting = new double[2];
    double now = 0;
    for (Move move : moves) {
      double worth = (Math.exp(-0.05 * now) - Math.exp(-0.05 * move.time)) / 0.05;
      Arrays.fill(acting, 0);
      for (int agent = 0; agent < 300; agent++) {
        PricedReply reply =
            (PricedReply)
                rules
                    .ruleOf(agent)
                    .reply(
                        new Snapshot(ill.cardinality() / 300.0, new double[2], new double[2]), 0);
        Decision decision = reply.decision();
        Controls choice = decision.action().controls();
        Prices costs = rules.traits().economyOf(agent, rules.economy()).costs();
        boolean sick = ill.get(agent);
        double cost = sick ? costs.whileInfected(choice) : costs.whileSusceptible(choice);
        double price =
            sick
                ? decision.prices().whileInfected(choice)
                : decision.prices().whileSusceptible(choice);
        books[agent][0] -= worth * cost;
        books[agent][1] += worth * (cost - price);
        books[agent][2] += (move.time - now) * (cost - (sick ? costs.illness() : 0));
        acting[sick ? 0 : 1] += sick ? choice.treatment() : choice.prevention();
      }
      now = move.time;
      if (move.agent >= 0) {
        ill.flip(move.agent);
      }
    }
    for (int agent = 0; agent < 300; agent++) {
      Ledger ledger = run.ledger(agent);
      assertThat(new double[] {ledger.payoff(), ledger.transfers(), ledger.spending()})
          .containsExactly(books[agent], within(1e-9));
    }
    assertThat(Controls.of(run.samples().at(8).inShares()))
        .isEqualTo(
            new Controls(acting[0] / ill.cardinality(), acting[1] / (300 - ill.cardinality())));
  }

  /** Beyond 2^15 agents a slot holds only the leading bits of a cutoff. */
  @Test
  void inALargePopulationInfectionStopsExactlyAtEachAgentsCutoff() {
    SimulationPlan plan =
        plan(
            "population.size=150000;treatment=null;prevention.failureRate=0;simulation.horizon=20;"
                + "population.heterogeneity={prevention.cost: {distribution: uniform, min: 0.39, max: 0.41}}");
    CutoffRules rules = (CutoffRules) plan.first();
    int[] count = {30_000};
    Set<Integer> margins = new HashSet<>();
    TransitionLog log =
        (time, agent, to, source) -> {
          if (to == Health.INFECTED) {
            margins.add(Cutoffs.prevention(rules.cutoffs().of(agent)) - count[0]);
          }
          count[0] += to == Health.INFECTED ? 1 : -1;
        };
    new Epidemic(plan, 0, new Detail(false, log)).run();
    assertThat(margins).contains(1, 2, 3, 4, 5, 6, 7, 8).allMatch(margin -> margin > 0);
  }

  @Test
  void lookingChangesNoDraw() {
    String spread =
        "population.heterogeneity={prevention.cost: {distribution: uniform, min: 0.1, max: 0.7}}";
    Totals plain = new Epidemic(plan(spread), 3, Detail.NONE).run().totals();
    Totals watched =
        new Epidemic(
                plan(spread + ";simulation.sampleInterval=0.003"),
                3,
                new Detail(true, (time, agent, to, source) -> {}))
            .run()
            .totals();
    assertThat(watched.transitions()).isEqualTo(plain.transitions()).isPositive();
    assertThat(watched.welfare()).isCloseTo(plain.welfare(), within(1e-12));
  }

  private static void assertFollows(HorizonLaw law, String settings) {
    SimulationPlan plan =
        plan(
            settings
                + ";population.heterogeneity={economy.healthPremium: {distribution: uniform, min: 0.9999999, max: 1.0000001}}");
    long[] counts = new long[law.probabilities().length];
    double[] welfare = new double[10_000];
    for (int index = 0; index < welfare.length; index++) {
      Epidemic run = new Epidemic(plan, index, Detail.NONE).run();
      counts[run.samples().at(2).infected()]++;
      welfare[index] = run.totals().welfare();
    }
    GoodnessOfFit.assertFits(counts, law.probabilities());
    GoodnessOfFit.assertMean(welfare, law.welfareToHorizon());
  }

  private static Scenario scenario(String settings) {
    return EnvironmentLawTest.scenario(ECONOMY, "population.size=300;" + settings);
  }

  private static SimulationPlan plan(String settings) {
    return Solution.of(scenario(settings), ExtraBenchmarks.NONE).plan();
  }
}

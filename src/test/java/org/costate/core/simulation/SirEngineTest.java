package org.costate.core.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.costate.GoodnessOfFit;
import org.costate.Scenarios;
import org.costate.core.experiment.ExtraBenchmarks;
import org.costate.core.experiment.Solution;
import org.costate.core.model.State;
import org.costate.core.scenario.Scenario;
import org.costate.papers.contagion.Health;
import org.costate.papers.sir.FinalSizeLaw;
import org.costate.papers.solution.SirSolution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each statistical comparison has a false-alarm rate of 1e-5. */
class SirEngineTest {
  private static SirSolution solve(String settings) {
    String small =
        "population.size=30 population.initialPrevalence=0.07 simulation.horizon=400 simulation.sampleInterval=400 ";
    return (SirSolution)
        Solution.of(
            Scenarios.of("sir-stemming", (small + settings).split(" ")),
            new ExtraBenchmarks(ExtraBenchmarks.Effort.FULL, false));
  }

  @ParameterizedTest
  @CsvSource({
    "30000, policy.type=none",
    "30000, treatment.cost=1 economy.recoveredLoss=0.2 population.initialImmune=0.2",
    "30000, policy.type=planner treatment.cost=6",
    "30000, policy.type=pigouvian treatment.cost=6 disease.recoveryRate=0",
    "30000, policy.type=subsidy policy.treatment=11",
    "3000, policy.type=pigouvian treatment.cost=5 economy.recoveredLoss=0.1 population.size=12 simulation.horizon=130 simulation.engine=stepped simulation.timeStep=0.03"
  })
  void finalSizesFollowTheExactLaw(int replications, String settings) {
    SirSolution solution = solve(settings);
    Scenario.Population population = solution.scenario().population();
    FinalSizeLaw law = solution.finite().orElseThrow();
    SimulationPlan plan = solution.plan();
    List<Totals> runs =
        IntStream.range(0, replications)
            .parallel()
            .mapToObj(index -> new Epidemic(plan, index, Detail.NONE).run().totals())
            .toList();
    long[] sizes = new long[population.size() + 1];
    runs.forEach(run -> sizes[(int) run.infections() + population.initialInfected()]++);
    GoodnessOfFit.assertFits(sizes, law.probabilities());
    GoodnessOfFit.assertMean(runs.stream().mapToDouble(Totals::welfare).toArray(), law.welfare());
  }

  @ParameterizedTest
  @ValueSource(strings = {"exact", "stepped"})
  void eachLedgerFollowsFromThatAgentsTwoEvents(String engine) {
    SirSolution solution =
        solve(
            "population.size=400 simulation.horizon=20 treatment.cost=5 economy.recoveredLoss=0.3 population.initialImmune=0.1"
                + " policy.type=subsidy policy.treatment=4.5 simulation.engine="
                + engine);
    double[] fell = new double[400];
    double[] rose = new double[400];
    Arrays.fill(fell, 20);
    Arrays.fill(rose, 20);
    TransitionLog log =
        (time, agent, to, source) -> {
          assertThat(
                  to == Health.INFECTED
                      ? fell[agent] == 20 && rose[source] >= time
                      : to == Health.RECOVERED)
              .isTrue();
          (to == Health.INFECTED ? fell : rose)[agent] = time;
        };
    Epidemic epidemic = new Epidemic(solution.plan(), 0, new Detail(true, log)).run();
    DoubleBinaryOperator worth = (from, to) -> 20 * (Math.exp(-from / 20) - Math.exp(-to / 20));
    List<State> starts = new ArrayList<>();
    for (int agent = 0; agent < 400; agent++) {
      Ledger ledger = epidemic.ledger(agent);
      starts.add(ledger.initialHealth());
      double from = ledger.initialHealth() == Health.SUSCEPTIBLE ? fell[agent] : 0;
      double to = ledger.initialHealth() == Health.RECOVERED ? 0 : rose[agent];
      double[] found = {ledger.timeIll(), ledger.spending(), ledger.payoff(), ledger.transfers()};
      double ill = worth.applyAsDouble(from, to);
      assertThat(found)
          .containsExactly(
              new double[] {
                to - from, 5 * (to - from), -6 * ill - 0.3 * worth.applyAsDouble(to, 20), 4.5 * ill
              },
              within(1e-9));
      assertThat(ledger.health())
          .isEqualTo(to < 20 ? Health.RECOVERED : from < 20 ? Health.INFECTED : Health.SUSCEPTIBLE);
    }
    assertThat(Collections.frequency(starts, Health.RECOVERED)).isEqualTo(40);
    assertThat(epidemic.totals().infections()).isGreaterThan(30);
  }
}

package org.costate.core.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.IntFunction;
import org.costate.Scenarios;
import org.costate.core.simulation.Detail;
import org.costate.core.simulation.Epidemic;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A hundred times the agents should bring the distance from the mean field down tenfold. Each mean
 * of 60 distances has a relative error of at most about 10%, so a ratio below 5 is 4.9 standard
 * errors off: a false-alarm rate near 1e-6.
 */
@Tag("slow")
public class ConvergenceTest {
  public static final Replicator.Listener NOBODY =
      new Replicator.Listener() {
        @Override
        public Detail firstDetail() {
          return Detail.NONE;
        }

        @Override
        public void first(Epidemic epidemic) {}

        @Override
        public void each(Replication replication) {}
      };

  @ParameterizedTest
  @CsvSource({
    "prevention-only, population.initialPrevalence=0.05 simulation.horizon=5",
    "self-fulfilling, behavior.expectations=pessimistic",
    "sir-eradication, population.initialImmune=0.2 economy.recoveredLoss=0.1",
    "sir-eradication, treatment.cost=12 policy.type=pigouvian",
    "contacts-si, simulation.horizon=30",
    "contacts-si, simulation.horizon=30 policy.type=planner",
    "contacts-sirs, simulation.horizon=20",
    "contacts-sunspots, simulation.horizon=20 behavior.expectations=pessimistic"
  })
  void agentsApproachTheirMeanField(String example, String settings) {
    IntFunction<Solution> solve =
        size ->
            Solution.of(
                Scenarios.of(
                    example,
                    (settings + " simulation.replications=60 population.size=" + size).split(" ")),
                ExtraBenchmarks.NONE);
    Solution large = solve.apply(400_000);
    Ensemble few = new Replicator(solve.apply(4000), 2).run(NOBODY);
    Ensemble many = new Replicator(large, 2).run(NOBODY);
    assertThat(few.distance().mean() / many.distance().mean()).isGreaterThan(5);
    assertThat(many.welfare().mean())
        .isCloseTo(
            large.meanField().welfareTo(large.scenario().simulation().horizon()),
            within(5 * many.welfare().standardError()));
  }
}

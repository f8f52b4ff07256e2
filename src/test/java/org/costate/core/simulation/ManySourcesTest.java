package org.costate.core.simulation;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.GoodnessOfFit;
import org.costate.Scenarios;
import org.costate.core.experiment.ExtraBenchmarks;
import org.costate.core.experiment.Solution;
import org.costate.core.scenario.Scenario;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** With hundreds of sources, a declared model draws its trials ahead. Small networks never do. */
class ManySourcesTest {
  private static final int RUNS = 150;

  private static double[] infections(String example, String network, String... settings) {
    Scenario scenario =
        Scenarios.of(
            example,
            Stream.concat(
                    Stream.of(settings),
                    Stream.of(
                        "network={type: " + network + ", meanDegree: 8}",
                        "population.size=20000",
                        "simulation.horizon=3"))
                .toArray(String[]::new));
    SimulationPlan plan = Solution.lazily(scenario, ExtraBenchmarks.NONE).plan();
    return IntStream.range(0, RUNS)
        .parallel()
        .mapToDouble(run -> new Epidemic(plan, run, Detail.NONE).run().totals().infections())
        .toArray();
  }

  /** The built-in engine samples ties in another way. Each row has a false-alarm rate of 1e-5. */
  @ParameterizedTest
  @ValueSource(strings = {"random", "scaleFree"})
  void theyInfectAsManyAsInTheBuiltInModel(String network) {
    double[] builtIn =
        infections(
            "boarding-school",
            network,
            "treatment=null",
            "disease={transmissionRate: 0.9, recoveryRate: 1}",
            "population={initialPrevalence: 0.06}",
            "simulation.seed=2");
    double[] declared =
        infections(
            "sir-declared",
            network,
            "aggregates={met: {I: 1}}",
            "transitions.0.rate=0.9 * met",
            "transitions.1.rate=1",
            "population.initial.I=0.06");
    GoodnessOfFit.assertMean(
        IntStream.range(0, RUNS).mapToDouble(run -> declared[run] - builtIn[run]).toArray(), 0);
  }
}

package org.costate.core.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.core.reader.Draft;
import org.costate.core.scenario.Scenario;
import org.costate.input.keys.Assignment;
import org.costate.papers.solution.SisSolution;
import org.costate.statistics.Estimate;
import org.costate.statistics.Modes;
import org.costate.statistics.RunningMean;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Intervals cover at their stated rate across seeds. */
@Tag("slow")
class CoverageTest {
  private static final int SEEDS = 12;
  private static final String GROUPS =
      "population.groups=[{name: a, share: 0.4, set: {prevention.cost: 0.001}}, {name: b, share: 0.6}]";
  private static final String SPREAD =
      "population.heterogeneity={economy.healthPremium: {distribution: lognormal, median: 10, sigma: 1.5}}";

  @TempDir static Path folder;

  static Stream<Arguments> populations() throws IOException {
    Path stars =
        Files.write(
            folder.resolve("stars.csv"),
            IntStream.range(1, 100).mapToObj(node -> node / 20 + "," + node).toList());
    Stream<String> networks =
        Stream.concat(
            Stream.of("random", "regular", "smallWorld", "scaleFree", "lattice")
                .map(type -> "{type: " + type + ", meanDegree: 4}"),
            Stream.of("{type: file, header: false, path: '" + stars + "'}", "null"));
    return networks.flatMap(
        network ->
            Stream.of(List.of(GROUPS), List.of(SPREAD), List.of(GROUPS, SPREAD))
                .map(traits -> Arguments.of(network, traits)));
  }

  /**
   * If the errors are honest, the variance of the seeds' means over their mean squared error is a
   * chi-square over its degrees of freedom. False alarms: about 1e-5 for each population.
   */
  @ParameterizedTest
  @MethodSource("populations")
  void seedsAgreeWithinTheirErrors(String network, List<String> traits) {
    Draft draft =
        Draft.parse(
                "agents.yaml",
                """
        disease: {transmissionRate: 0.5, recoveryRate: 0.4}
        economy: {healthPremium: 1, discountRate: 0.05}
        prevention: {cost: 5}
        population: {size: 100, initialPrevalence: 0.3}
        simulation: {horizon: 10, sampleInterval: 10, replications: 150}
        """)
            .set("network=" + network)
            .set(traits.stream().map(Assignment::parse).toList());
    RunningMean means = new RunningMean();
    RunningMean squaredErrors = new RunningMean();
    for (int seed = 1; seed <= SEEDS; seed++) {
      Estimate welfare =
          new Replicator(
                  Solution.of(draft.set("simulation.seed=" + seed).check(), ExtraBenchmarks.NONE),
                  1)
              .run(ConvergenceTest.NOBODY)
              .welfare();
      means.add(welfare.mean());
      squaredErrors.add(welfare.standardError() * welfare.standardError());
    }
    assertThat((SEEDS - 1) * means.variance() / squaredErrors.mean())
        .isLessThan(new ChiSquaredDistribution(SEEDS - 1).inverseCumulativeProbability(1 - 1e-5));
  }

  /**
   * The truth is the exact chain's. Of 1,500 intervals that cover 95% of the time, fewer than 93.2%
   * do with a chance of 1e-3; of ones that cover 92% of the time, more do with a chance of 4%.
   */
  @Test
  void aPrecisionsIntervalsCover() {
    Draft draft =
        Draft.load("prevention-only", any -> {})
            .set("population={size: 20, initialPrevalence: 0.1}")
            .set("simulation={horizon: 10, sampleInterval: 10, replications: 2}");
    SisSolution exact =
        (SisSolution)
            Solution.of(draft.check(), new ExtraBenchmarks(ExtraBenchmarks.Effort.FULL, false));
    double truth = exact.exactWelfare().orElseThrow().agents();
    PrecisionRule wanted = new PrecisionRule(Measure.WELFARE, 0.3, 100_000);
    int seeds = 1500;
    long covered =
        IntStream.rangeClosed(1, seeds)
            .filter(
                seed -> {
                  Scenario scenario = draft.set("simulation.seed=" + seed).check();
                  Estimate found =
                      Measure.WELFARE.estimate(
                          wanted.replicate(
                              new Replicator(Solution.of(scenario, ExtraBenchmarks.NONE), 1),
                              scenario),
                          scenario.population());
                  assertThat(found.halfWidth()).isLessThanOrEqualTo(wanted.halfWidth());
                  return found.lower() <= truth && truth <= found.upper();
                })
            .count();

    assertThat((double) covered / seeds).isGreaterThanOrEqualTo(0.932);
  }

  /**
   * The flat law is the hardest case with one mode. At a rate of 1%, 13 alarms in 400 have a chance
   * of 3e-4.
   */
  @ParameterizedTest
  @ValueSource(ints = {10, 100, 1000})
  void lawsWithOneModeRarelySplit(int runs) {
    SplittableRandom random = new SplittableRandom(runs);
    for (IntSupplier law :
        List.<IntSupplier>of(
            () -> random.nextInt(5000), () -> (int) (300 * Math.exp(random.nextGaussian())))) {
      assertThat(
              IntStream.range(0, 400)
                  .filter(
                      trial ->
                          Modes.valley(IntStream.generate(law).limit(runs).toArray()).isPresent())
                  .count())
          .isLessThan(13);
    }
  }
}

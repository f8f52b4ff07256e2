package org.costate.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.costate.Scenarios;
import org.costate.core.experiment.ExtraBenchmarks;
import org.costate.core.experiment.Result;
import org.costate.core.experiment.Solution;
import org.hipparchus.distribution.discrete.BinomialDistribution;
import org.hipparchus.stat.descriptive.rank.Percentile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StatisticsTest {
  @ParameterizedTest
  @ValueSource(ints = {5, 5000})
  void quantilesMatchASort(int largest) {
    int[] counts = new SplittableRandom(11).ints(101, 0, largest + 1).toArray();
    CountSample sample = new CountSample(counts.length, largest);
    Arrays.stream(counts).forEach(sample::add);
    Percentile sorted = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
    for (double level : new double[] {0.005, 0.05, 0.333, 0.5, 1}) {
      assertThat(sample.quantile(level))
          .isCloseTo(
              sorted.evaluate(Arrays.stream(counts).asDoubleStream().toArray(), 100 * level),
              within(1e-9));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.001, 0.03, 0.5, 0.99, 1})
  void intervalsForAProbabilityCoverItAtLeast95PercentOfTheTime(double probability) {
    var law = new BinomialDistribution(60, probability);
    double coverage = 0;
    for (int successes = 0; successes <= 60; successes++) {
      Estimate estimate = Estimate.ofProportion(successes, 60);
      coverage +=
          estimate.lower() <= probability && probability <= estimate.upper()
              ? law.probability(successes)
              : 0;
    }
    assertThat(coverage).isGreaterThanOrEqualTo(0.95);
    assertThat(Estimate.ofProportion(0, 60).upper())
        .isCloseTo(1 - Math.pow(0.025, 1 / 60.0), within(1e-10));
  }

  @Test
  void aMeanHasStudentsInterval() {
    RunningMean tally = new RunningMean();
    DoubleStream.of(1, 2, Double.NaN, 3, 4, 5).forEach(tally::add);
    assertThat(tally.estimate().standardError()).isCloseTo(Math.sqrt(0.5), within(1e-15));
    assertThat(tally.estimate().upper()).isCloseTo(3 + 2.776445 * Math.sqrt(0.5), within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({
    "prevention-only, population.initialPrevalence=0.0002, about 11% of runs will die out early",
    "prevention-only, population.initialPrevalence=0.00001, rounds to 0",
    "prevention-only, simulation.engine=stepped simulation.timeStep=0.1, timeStep is coarse",
    "prevention-only, simulation.timeStep=0.1, has no effect",
    "pigouvian-subsidy, population.size=1000, settles at only 1.8 infected",
    "prevention-only, population.size=1e9 simulation.replications=1000, hours"
  })
  void warnsOfSurprises(String example, String settings, String warning) {
    assertThat(
            Result.warnings(
                Solution.of(Scenarios.of(example, settings.split(" ")), ExtraBenchmarks.NONE),
                true))
        .singleElement()
        .asString()
        .contains(warning);
  }
}

package org.costate.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.costate.core.reader.Source;
import org.costate.files.Json;
import org.costate.study.design.Design;
import org.costate.study.design.Level;
import org.costate.study.design.StudyBundle;
import org.junit.jupiter.api.Test;

/** The estimators of a study, against known answers. */
class StudyStatisticsTest {
  /** Ishigami's function has a = 7 and b = 0.1, and variances in closed form. */
  private static double ishigami(double[] shares) {
    double[] x = Arrays.stream(shares).map(share -> Math.PI * (2 * share - 1)).toArray();
    return 100 + Math.sin(x[0]) * (1 + 0.1 * Math.pow(x[2], 4)) + 7 * Math.pow(Math.sin(x[1]), 2);
  }

  private static double[][] ishigamiIndices() {
    double first = Math.pow(1 + 0.1 * Math.pow(Math.PI, 4) / 5, 2) / 2;
    double second = 49.0 / 8;
    double joint = 0.01 * Math.pow(Math.PI, 8) * (1 / 18.0 - 1 / 50.0);
    double all = first + second + joint;
    return new double[][] {
      {first / all, (first + joint) / all}, {second / all, second / all}, {0, joint / all}
    };
  }

  @Test
  void aStudysSobolPointsGiveIshigamisIndices() {
    String text =
        """
        {scenario: "prevention-only", mode: "solve", design: "sobol", points: 16384, sensitivity: true,
         vary: {"prevention.cost": {from: 0, to: 1}, "prevention.failureRate": {from: 0, to: 1}, "prevention.leakRate": {from: 0, to: 1}}}""";
    Design design =
        StudyBundle.gather(Source.parse("s.json", text), List.of(), Json::text, any -> {})
            .open()
            .design();
    double[] values =
        IntStream.range(0, design.size())
            .mapToDouble(
                point ->
                    ishigami(design.levels(point).stream().mapToDouble(Level::number).toArray()))
            .toArray();
    List<SobolIndex> found = SobolIndex.of(values, 3);
    for (int factor = 0; factor < 3; factor++) {
      double[] exact = ishigamiIndices()[factor];
      // Independent draws would have a standard error of up to 0.01.
      assertThat(found.get(factor).firstOrder().mean()).isCloseTo(exact[0], within(0.005));
      assertThat(found.get(factor).total().mean()).isCloseTo(exact[1], within(0.005));
    }
  }

  private static boolean covers(Estimate estimate, double truth) {
    return estimate.lower() <= truth && truth <= estimate.upper();
  }

  /** Of 1,000 intervals at 95%, fewer than 915 or more than 980 cover with a chance below 1e-5. */
  @Test
  void sobolIntervalsCoverWithIndependentDraws() {
    Random random = new Random(1);
    int[] covered = new int[6];
    for (int trial = 0; trial < 1000; trial++) {
      double[] values = new double[5 * 1000];
      for (int draw = 0; draw < 1000; draw++) {
        double[] first = random.doubles(3).toArray();
        double[] second = random.doubles(3).toArray();
        values[5 * draw] = ishigami(first);
        values[5 * draw + 1] = ishigami(second);
        for (int factor = 0; factor < 3; factor++) {
          double[] mixed = first.clone();
          mixed[factor] = second[factor];
          values[5 * draw + 2 + factor] = ishigami(mixed);
        }
      }
      List<SobolIndex> found = SobolIndex.of(values, 3);
      for (int factor = 0; factor < 3; factor++) {
        covered[2 * factor] +=
            covers(found.get(factor).firstOrder(), ishigamiIndices()[factor][0]) ? 1 : 0;
        covered[2 * factor + 1] +=
            covers(found.get(factor).total(), ishigamiIndices()[factor][1]) ? 1 : 0;
      }
    }
    assertThat(IntStream.of(covered)).allSatisfy(count -> assertThat(count).isBetween(915, 980));
  }

  /** The same bounds. The points share most of their noise, as common random numbers make them. */
  @Test
  void theFittedExponentAndThePairedMeanHaveTheirCoverage() {
    Random random = new Random(2);
    double[] sizes = {10, 100, 1000, 3000};
    int fits = 0;
    int contrasts = 0;
    int bends = 0;
    for (int trial = 0; trial < 1000; trial++) {
      double[] shared = random.doubles(200).toArray();
      double[][] values =
          DoubleStream.of(sizes)
              .mapToObj(
                  size ->
                      DoubleStream.of(shared)
                          .map(luck -> (3 * luck + random.nextDouble()) / Math.sqrt(size))
                          .toArray())
              .toArray(double[][]::new);
      PowerLaw law = PowerLaw.fit(sizes, point -> values[point]);
      fits += covers(law.exponent(), -0.5) ? 1 : 0;
      bends += law.bends() ? 1 : 0;
      Contrast contrast = new Contrast(false);
      IntStream.range(0, 200).forEach(run -> contrast.add(values[0][run], values[1][run]));
      contrasts += covers(contrast.estimate(), 2 / Math.sqrt(10) - 0.2) ? 1 : 0;
    }
    // At one false alarm in 1,000, more than 7 have a chance of 1e-5.
    assertThat(bends).isLessThanOrEqualTo(7);
    assertThat(List.of(fits, contrasts)).allSatisfy(count -> assertThat(count).isBetween(915, 980));
  }

  /** Summed over every possible result of 25 pairs, so there is no chance of a false alarm. */
  @Test
  void intervalsForAProbabilityAndItsPairedDifferenceAlwaysCover() {
    int pairs = 25;
    Estimate[][] differences = new Estimate[pairs + 1][pairs + 1];
    for (int gains = 0; gains <= pairs; gains++) {
      for (int losses = 0; gains + losses <= pairs; losses++) {
        Contrast contrast = new Contrast(true);
        for (int pair = 0; pair < pairs; pair++) {
          contrast.add(pair < gains ? 1 : 0, pair >= pairs - losses ? 1 : 0);
        }
        differences[gains][losses] = contrast.estimate();
      }
    }
    for (double up : new double[] {0, 0.001, 0.02, 0.11, 0.3, 0.5, 0.97, 1}) {
      for (double down : new double[] {0, 0.003, 0.1, 0.5, 1}) {
        double single = 0;
        double paired = 0;
        for (int gains = 0; gains <= pairs; gains++) {
          double chance = binomial(pairs, gains, up);
          single += covers(Estimate.ofProportion(gains, pairs), up) ? chance : 0;
          for (int losses = 0; gains + losses <= pairs; losses++) {
            paired +=
                covers(differences[gains][losses], up - down * (1 - up))
                    ? chance * binomial(pairs - gains, losses, down)
                    : 0;
          }
        }
        assertThat(List.of(single, paired))
            .allSatisfy(coverage -> assertThat(coverage).isGreaterThanOrEqualTo(0.95));
      }
    }
  }

  private static double binomial(int trials, int successes, double chance) {
    return org.hipparchus.util.CombinatoricsUtils.binomialCoefficientDouble(trials, successes)
        * Math.pow(chance, successes)
        * Math.pow(1 - chance, trials - successes);
  }
}

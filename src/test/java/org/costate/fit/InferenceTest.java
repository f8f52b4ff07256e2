package org.costate.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.GoodnessOfFit;
import org.costate.fit.inference.Climb;
import org.costate.fit.inference.Coordinates;
import org.costate.fit.inference.Curvature;
import org.costate.fit.inference.Diagnostics;
import org.costate.fit.inference.Mode;
import org.costate.fit.inference.Posterior;
import org.costate.fit.inference.Profile;
import org.costate.fit.inference.Sampler;
import org.costate.fit.inference.Surface;
import org.costate.fit.inference.Target;
import org.costate.fit.inference.Work;
import org.costate.fit.spec.FitSpec;
import org.costate.fit.spec.FreeParameter;
import org.costate.fit.spec.Prior;
import org.costate.input.Location;
import org.hipparchus.distribution.discrete.BinomialDistribution;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The searches and the sampler against closed forms, and intervals against the truth. */
@Tag("slow")
class InferenceTest {
  /**
   * Two bumps, of which the second lies 1 below the first and beyond a dip. The upper end is where
   * the second has fallen by 1.92 in all.
   */
  @Test
  void aProfileGoesOnPastADip() {
    Coordinates coordinates =
        Coordinates.turningAtBounds(
            Fits.of(
                    Fits.SIR
                        + "data: {generate: {interval: 1, rows: 3}}\nobserve: {ill: {of: x * count(I), distribution: poisson}}\nvalues: {x: 1}\nestimate: {x: {from: 0, to: 100}}")
                .parameters());
    Target target =
        (values, seed, usage) ->
            Math.max(-Math.pow(values[0] - 50, 2) / 2, -1 - Math.pow(values[0] - 54, 2) / 2);
    Climb top = Climb.polish(work, coordinates, target, new double[] {49.9});
    Profile profile =
        Profile.all(work, coordinates, target, top, top.curvature(work, coordinates, target))
            .get(0);
    assertThat(profile.lower().value()).isCloseTo(50 - Profile.ROOT, within(0.02));
    assertThat(profile.upper().value())
        .isCloseTo(54 + Math.sqrt(2 * (Profile.FALL - 1)), within(0.02));
  }

  private static final List<FreeParameter> PAIR =
      Stream.of("a", "b")
          .map(
              key ->
                  new FreeParameter(
                      key,
                      new Location("", 0),
                      false,
                      false,
                      new Prior(-10, 10, false, Optional.empty()),
                      0,
                      Double.NaN))
          .toList();

  /** Normal, with means 1 and −2, standard deviations 0.3 and 0.6, and a correlation of 0.9. */
  private static final Target NORMAL =
      (values, seed, usage) -> {
        double one = (values[0] - 1) / 0.3;
        double other = (values[1] + 2) / 0.6;
        return -(one * one - 1.8 * one * other + other * other) / (2 * 0.19);
      };

  /** The same, times a lognormal error with mean 1. */
  private static final Target NOISY =
      (values, seed, usage) ->
          NORMAL.at(values, 0, usage) + 0.8 * new Random(seed).nextGaussian() - 0.32;

  private final Work work = new Work(1, Optional.empty());

  private void assertProfiles(Target target, double tolerance) {
    Coordinates coordinates = Coordinates.turningAtBounds(PAIR);
    Climb top = Climb.polish(work, coordinates, target, new double[] {0.8, -2.2});
    List<Profile> profiles =
        Profile.all(work, coordinates, target, top, top.curvature(work, coordinates, target));
    assertThat(top.values()).containsExactly(new double[] {1, -2}, within(tolerance));
    assertThat(
            profiles.stream()
                .flatMapToDouble(one -> DoubleStream.of(one.lower().value(), one.upper().value()))
                .toArray())
        .containsExactly(
            new double[] {
              1 - 0.3 * Profile.ROOT,
              1 + 0.3 * Profile.ROOT,
              -2 - 0.6 * Profile.ROOT,
              -2 + 0.6 * Profile.ROOT
            },
            within(tolerance));
  }

  @Test
  void profilesOfANormalLikelihoodEndAtItsQuantiles() {
    assertProfiles(NORMAL, 2e-3);
  }

  /** The tolerance is about five of the regression's standard errors. */
  @Test
  void aSurfaceRecoversThemFromNoiseAndAPoorGuess() {
    Curvature tooSharp = new Curvature(MatrixUtils.createRealIdentityMatrix(2).scalarMultiply(1e5));
    Surface surface =
        Surface.fit(
                work, Coordinates.turningAtBounds(PAIR), NOISY, new double[] {0.3, -3}, tooSharp)
            .orElseThrow();
    surface.extendToIntervals();
    assertThat(surface.isSettled()).isTrue();
    assertThat(surface.scatter()).isCloseTo(0.8, within(0.1));
    assertProfiles(surface, 0.1);
  }

  /**
   * The profile of a is −a²/18, along a narrow parabola that no one polynomial follows. The fall at
   * an end has a standard error of about 0.17, and the tolerance is 4.42 of those.
   */
  @Test
  void aSurfaceFollowsACurvedRidgeToTheEndsOfItsInterval() {
    Target ridge =
        (values, seed, usage) ->
            -Math.pow(values[0], 2) / 18
                - Math.pow((values[1] - values[0] * values[0] / 8) / 0.15, 2) / 2
                + new Random(seed).nextGaussian();
    Coordinates coordinates = Coordinates.turningAtBounds(PAIR);
    Surface surface =
        Surface.fit(
                work,
                coordinates,
                ridge,
                new double[] {1, 0},
                new Curvature(MatrixUtils.createRealIdentityMatrix(2).scalarMultiply(1e4)))
            .orElseThrow();
    surface.extendToIntervals();
    Climb top = Climb.polish(work, coordinates, surface, surface.top());
    Profile profile =
        Profile.all(work, coordinates, surface, top, top.curvature(work, coordinates, surface))
            .get(0);
    assertThat(surface.isSettled()).isTrue();
    assertThat(List.of(profile.lower(), profile.upper()))
        .allSatisfy(
            end ->
                assertThat(end.value() * end.value() / 18).isCloseTo(Profile.FALL, within(0.75)));
  }

  /** Each moment is within 4.42 standard errors, by the effective size that the sampler reports. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theSamplerFindsTheMomentsWithOrWithoutNoise(boolean noisy) {
    Posterior posterior =
        new Sampler(work, Coordinates.ofPrior(PAIR), noisy ? NOISY : NORMAL)
            .sample(
                List.of(
                    new Mode(
                        new double[] {0, 0},
                        new Curvature(MatrixUtils.createRealIdentityMatrix(2)))),
                new FitSpec.Effort(1, 4000, 200_000));
    double error = GoodnessOfFit.ERRORS / Math.sqrt(posterior.leastEffectiveSize());
    assertThat(posterior.leastEffectiveSize()).isGreaterThanOrEqualTo(4000);
    assertThat(StatUtils.mean(posterior.column(0))).isCloseTo(1, within(0.3 * error));
    assertThat(StatUtils.mean(posterior.column(1))).isCloseTo(-2, within(0.6 * error));
    assertThat(Math.sqrt(StatUtils.variance(posterior.column(1))))
        .isCloseTo(0.6, within(0.6 * error));
  }

  /** Such a chain of n draws is worth n(1 − φ)/(1 + φ). The estimate's own error is about 4%. */
  @Test
  void theDiagnosticsKnowAnAutoregressionAndAStrayChain() {
    Random random = new Random(1);
    double[][] chains =
        IntStream.range(0, 4)
            .mapToObj(
                chain ->
                    DoubleStream.iterate(0, last -> 0.8 * last + random.nextGaussian())
                        .limit(10_000)
                        .toArray())
            .toArray(double[][]::new);
    assertThat(Diagnostics.of(chains).effectiveSampleSize())
        .isCloseTo(40_000 / 9.0, withinPercentage(18));
    assertThat(Diagnostics.of(chains).rHat()).isLessThan(1.01);
    chains[0] = Arrays.stream(chains[0]).map(draw -> draw + 1).toArray();
    assertThat(Diagnostics.of(chains).rHat()).isGreaterThan(1.02);
  }

  /**
   * The false-alarm rate is 1e-4 for each parameter. -Dfits=1000 makes it sharp, and
   * -Dmethod=posterior draws the truth from the prior.
   */
  @Test
  void intervalsCoverTheTruthAtTheirRate() {
    int fits = Integer.getInteger("fits", 60);
    Random random = new Random(1);
    int[] covered = new int[2];
    for (int seed = 0; seed < fits; seed++) {
      FitResult result =
          Fits.fitted(
              Fits.SIR
                  + """
          data: {generate: {interval: 1, rows: 12}}
          observe: {ill: {of: count(I), distribution: negativeBinomial, dispersion: 20}}
          estimate: {disease.transmissionRate: {from: 0.8, to: 4}, disease.recoveryRate: {from: 0.1, to: 0.9}}
          starts: 1
          """,
              "simulation.seed=" + seed,
              "method=" + System.getProperty("method", "maximumLikelihood"),
              "disease.transmissionRate=" + (0.8 + 3.2 * random.nextDouble()),
              "disease.recoveryRate=" + (0.1 + 0.8 * random.nextDouble()));
      for (int place = 0; place < 2; place++) {
        FitResult.Estimated one = result.estimates().get(place);
        covered[place] +=
            one.lower() <= one.parameter().truth() && one.parameter().truth() <= one.upper()
                ? 1
                : 0;
      }
    }
    System.out.println("Covered " + Arrays.toString(covered) + " of " + fits);
    BinomialDistribution law = new BinomialDistribution(fits, 0.95);
    assertThat(IntStream.of(covered))
        .allSatisfy(
            count ->
                assertThat(count)
                    .isBetween(
                        law.inverseCumulativeProbability(5e-5),
                        law.inverseCumulativeProbability(1 - 5e-5)));
  }
}

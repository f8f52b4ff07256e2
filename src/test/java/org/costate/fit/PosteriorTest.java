package org.costate.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.GoodnessOfFit;
import org.costate.fit.inference.Posterior;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.descriptive.moment.Mean;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Posteriors against quadrature. Each check has the false-alarm rate of {@link GoodnessOfFit}, by
 * the effective size that the sampler reports.
 */
@Tag("slow")
class PosteriorTest {
  /** The formulas have no part in the epidemic, so the likelihood is in closed form. */
  private static final String PLAIN =
      Fits.SIR + "set: {disease.transmissionRate: 0}\nmethod: posterior\n";

  static Stream<Arguments> priors() {
    return Stream.of(
        prior("normal, mean: 0.25, sd: 0.005", a -> -Math.pow((a - 0.25) / 0.005, 2) / 2),
        prior(
            "normal, mean: 0.55, sd: 0.005, min: 0, max: 1",
            a -> -Math.pow((a - 0.55) / 0.005, 2) / 2),
        prior("normal, mean: 0.55, sd: 0.005, max: 0.6", a -> -Math.pow((a - 0.55) / 0.005, 2) / 2),
        prior(
            "lognormal, median: 0.1, sigma: 0.05",
            a -> -Math.pow(Math.log(a / 0.1) / 0.05, 2) / 2 - Math.log(a)),
        prior("gamma, mean: 2, shape: 400", a -> 399 * Math.log(a) - 200 * a),
        prior("gamma, mean: 0.0005, shape: 0.5", a -> -0.5 * Math.log(a) - 1000 * a));
  }

  private static Arguments prior(String text, DoubleUnaryOperator logDensity) {
    return Arguments.of(text, logDensity);
  }

  @ParameterizedTest
  @MethodSource("priors")
  void theDataCanPullAParameterFarIntoItsPriorsTail(String prior, DoubleUnaryOperator logDensity) {
    FitResult result =
        Fits.fitted(
            PLAIN
                + "data: {rows: [[time, x], [1, 0.4]]}\nobserve: {x: {of: a + 0 * count(I), distribution: normal, sd: 0.002}}\nestimate: {a: {distribution: "
                + prior
                + "}}");
    double[] grid = IntStream.range(0, 2000).mapToDouble(step -> 0.3 + step * 1e-4).toArray();
    double[] logs =
        DoubleStream.of(grid)
            .map(a -> logDensity.applyAsDouble(a) - Math.pow((a - 0.4) / 0.002, 2) / 2)
            .toArray();
    double highest = StatUtils.max(logs);
    double[] weights = DoubleStream.of(logs).map(log -> Math.exp(log - highest)).toArray();
    double mean = new Mean().evaluate(grid, weights);
    double sd =
        Math.sqrt(
            new Mean()
                .evaluate(
                    DoubleStream.of(grid).map(a -> (a - mean) * (a - mean)).toArray(), weights));
    Posterior posterior = result.posterior().orElseThrow();
    double error = GoodnessOfFit.ERRORS * sd / Math.sqrt(posterior.leastEffectiveSize());
    assertThat(StatUtils.mean(posterior.column(0))).isCloseTo(mean, within(error));
    assertThat(Math.sqrt(StatUtils.variance(posterior.column(0)))).isCloseTo(sd, within(error));
    assertThat(result.warnings())
        .anyMatch(warning -> warning.contains("far into the prior's tail"));
  }

  /**
   * The data give the sum and the product, so (1, 3) and (3, 1) fit alike. The peaks are narrow, so
   * their odds are those of the priors' densities there.
   */
  @ParameterizedTest
  @CsvSource({
    "'from: 0, to: 4', 0.5",
    "'distribution: normal, mean: 1, sd: 1', 0.8808",
    "'distribution: normal, mean: 3, sd: 1', 0.1192"
  })
  void peaksOfEqualLikelihoodAreWeighedByThePrior(String prior, double share) {
    FitResult result =
        Fits.fitted(
            PLAIN
                + """
        data: {rows: [[time, sum, product], [1, 4, 3]]}
        observe:
          sum: {of: a + b + 0 * count(I), distribution: normal, sd: 0.01}
          product: {of: a * b + 0 * count(I), distribution: normal, sd: 0.01}
        estimate: {a: {%s, start: 3}, b: {from: 0, to: 4, start: 1}}
        """
                    .formatted(prior));
    Posterior posterior = result.posterior().orElseThrow();
    assertThat(
            (double) DoubleStream.of(posterior.column(0)).filter(a -> a < 2).count()
                / posterior.size())
        .isCloseTo(
            share,
            within(
                GoodnessOfFit.ERRORS
                    * Math.sqrt(share * (1 - share) / posterior.leastEffectiveSize())));
    assertThat(result.warnings())
        .anyMatch(warning -> warning.contains("separate peaks"))
        .noneMatch(warning -> warning.contains("hardly tell"));
    assertThat(result.agreeing()).isLessThan(result.spec().effort().starts());
  }
}

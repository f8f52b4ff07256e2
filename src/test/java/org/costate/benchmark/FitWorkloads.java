package org.costate.benchmark;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.Scenarios;
import org.costate.core.experiment.MeanFieldSolver;
import org.costate.core.reader.Source;
import org.costate.core.scenario.Scenario;
import org.costate.fit.Fitter;
import org.costate.fit.likelihood.MeanFieldLikelihood;
import org.costate.fit.likelihood.ParticleFilter;
import org.costate.fit.spec.FitSpec;
import org.costate.fit.spec.Trial;
import org.costate.input.keys.Assignment;
import org.costate.runtime.Cores;

/** The workloads of fitting. */
final class FitWorkloads {
  private FitWorkloads() {}

  private static FitSpec spec(String example, String... settings) {
    return Fitter.read(
        Source.example(example), Stream.of(settings).map(Assignment::parse).toList());
  }

  /** The boarding school, with weighing and resampling at each of its 14 rows. */
  static LongSupplier filter() {
    Trial trial =
        spec(
                "school-fit",
                "observe.in_bed={of: count(I), distribution: poisson}",
                "estimate=null",
                "method=evaluate",
                "disease.transmissionRate=1.8",
                "disease.recoveryRate=0.48")
            .asWritten();
    var filter = new ParticleFilter(MeanFieldSolver.cold(false), false, 20_000);
    long[] seed = {0};
    return () -> filter.at(trial, seed[0]++).transitions();
  }

  /**
   * From the scenario on, with two parameters up to 2% from those of the last equilibrium, if there
   * is one.
   */
  static LongSupplier equilibrium(boolean restarted) {
    MeanFieldSolver cold = MeanFieldSolver.cold(false);
    MeanFieldSolver solver = restarted ? cold.solve(Scenarios.of("activity")).nearby() : cold;
    List<Scenario> nearby =
        IntStream.range(0, 8)
            .mapToObj(
                turn ->
                    Scenarios.of(
                        "activity",
                        "parameters.kappa=" + 197 * (1 + 0.02 * Math.cos(turn)),
                        "parameters.beta=" + (0.3 + 1.0 / 7) * (1 + 0.02 * Math.sin(turn))))
            .toList();
    return () ->
        nearby.stream().filter(scenario -> solver.solve(scenario).path().welfare() < 0).count();
  }

  /** Daily cases with negative binomial noise, from the trial values on. */
  static LongSupplier likelihood() {
    FitSpec spec =
        Fitter.read(
            Source.parse(
                "seir.yaml",
                """
      scenario:
        model: declared
        parameters: {beta: 0.5, latent: 3, ill: 5, seed: 1e-4}
        states: {S: {}, E: {infected: true}, I: {payoff: -1, infected: true}, R: {}}
        transitions:
          - {from: S, to: E, rate: beta * I}
          - {from: E, to: I, rate: 1 / latent}
          - {from: I, to: R, rate: 1 / ill}
        economy: {discountRate: 5% / 365}
        population: {size: 1e6, initial: {S: rest, I: seed}}
        simulation: {horizon: 130}
      data: {generate: {interval: 1, rows: 130}}
      observe: {cases: {of: reported * new(E -> I), distribution: negativeBinomial, dispersion: k}}
      values: {reported: 0.2, k: 30}
      estimate:
        parameters.beta: {from: 0.2, to: 1}
        parameters.seed: {from: 1e-6, to: 1e-2}
        reported: {from: 0.02, to: 1}
        k: {from: 1, to: 1000}
      """),
            List.of());
    MeanFieldLikelihood likelihood =
        new MeanFieldLikelihood(MeanFieldSolver.cold(false)).refined(spec.asWritten()).likelihood();
    int[] turn = {0};
    return () -> {
      double moved = 1 + 0.02 * Math.cos(turn[0]++);
      double[] point = spec.parameters().stream().mapToDouble(one -> moved * one.truth()).toArray();
      return Double.isFinite(likelihood.at(spec.at(point), 0).log()) ? 1 : 0;
    };
  }

  /** From the file to the predictive band. */
  static LongSupplier posterior() {
    return () ->
        new Fitter(spec("school-fit"), Optional.empty())
                    .fit()
                    .posterior()
                    .orElseThrow()
                    .leastEffectiveSize()
                >= 1000
            ? 1
            : 0;
  }

  static void printScaling() {
    LongSupplier filter = filter();
    double[] fastest = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
    for (int round = 0; round < 24; round++) {
      int threads = 1 + round % 2;
      fastest[threads - 1] =
          Math.min(
              fastest[threads - 1],
              Cores.use(
                  threads,
                  () -> {
                    long start = System.nanoTime();
                    long transitions = filter.getAsLong();
                    return (System.nanoTime() - start) / (double) transitions;
                  }));
    }
    System.out.printf(
        Locale.ROOT,
        "%nThe particle filter on two threads: %.2f times as fast (target 1.8)%n",
        fastest[0] / fastest[1]);
  }
}

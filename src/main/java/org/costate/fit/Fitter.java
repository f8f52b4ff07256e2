package org.costate.fit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.costate.core.experiment.MeanFieldSolver;
import org.costate.core.reader.Source;
import org.costate.core.scenario.Scenario;
import org.costate.core.simulation.Draws;
import org.costate.files.Format;
import org.costate.files.Journal;
import org.costate.fit.inference.Coordinates;
import org.costate.fit.inference.Mode;
import org.costate.fit.inference.Posterior;
import org.costate.fit.inference.Profile;
import org.costate.fit.inference.Ridge;
import org.costate.fit.inference.Sampler;
import org.costate.fit.inference.Usage;
import org.costate.fit.inference.Work;
import org.costate.fit.likelihood.MeanFieldLikelihood;
import org.costate.fit.likelihood.ParticleFilter;
import org.costate.fit.spec.FitReader;
import org.costate.fit.spec.FitSpec;
import org.costate.fit.spec.Series;
import org.costate.fit.spec.Trial;
import org.costate.input.keys.Assignment;
import org.costate.numerics.ConvergenceException;
import org.costate.runtime.Heap;
import org.costate.runtime.InputException;
import org.costate.statistics.Estimate;

/** The course of one fit. */
public final class Fitter {

  private final FitSpec spec;
  private final Work work;
  private final long seed;
  private final Set<String> warnings = new LinkedHashSet<>();

  /** Finished tasks are kept in the journal, and read from it. */
  public Fitter(FitSpec spec, Optional<Journal> journal) {
    this.spec = spec;
    seed = spec.at(spec.start()).scenario().simulation().seed();
    work = new Work(seed, journal);
  }

  /** Reads a fit, and generates its data if it asks for that. */
  public static FitSpec read(Source source, List<Assignment> assignments) {
    FitSpec spec = FitReader.read(source, assignments, Optional.of(Fitter::generate));
    Heap.require(Fitted.bytes(spec), "The predictive band of this fit", "fewer rows of data");
    return spec;
  }

  /** A table of data from the scenario's own values. Its luck is not that of any task. */
  private static String generate(FitSpec blank) {
    Trial truth = blank.asWritten();
    long luck =
        new Draws(truth.scenario().simulation().seed(), Integer.MIN_VALUE).random().nextLong();
    MeanFieldSolver solver = MeanFieldSolver.cold(false);
    double[] draws =
        (blank.process() == FitSpec.ProcessModel.AGENTS
                ? new ParticleFilter(solver, false, 1).simulate(truth, luck)
                : new MeanFieldLikelihood(solver)
                    .refined(truth)
                    .likelihood()
                    .replicas(truth, luck, 1)
                    .get(0))
            .draws();
    List<Series.Point> rows = blank.series().get(0).points();
    return blank.series().stream()
            .map(series -> ",\"" + series.name().replace("\"", "\"\"") + "\"")
            .collect(Collectors.joining("", "time", "\n"))
        + IntStream.range(0, rows.size())
            .mapToObj(
                row ->
                    IntStream.range(0, blank.series().size())
                        .mapToDouble(series -> draws[series * rows.size() + row])
                        .mapToObj(draw -> Double.isFinite(draw) ? Format.exactly(draw) : "NA")
                        .collect(Collectors.joining(",", rows.get(row).label() + ",", "\n")))
            .collect(Collectors.joining());
  }

  public FitResult fit() {
    warnings.addAll(spec.warnings());
    int size = spec.parameters().size();
    BestFit best =
        new BestFit(spec, work, IntStream.range(0, size).toArray(), spec.start(), Optional.empty());
    List<Profile> profiles =
        spec.method() == FitSpec.Method.MAXIMUM_LIKELIHOOD ? profiles(best) : List.of();
    Optional<Posterior> posterior =
        spec.method() == FitSpec.Method.POSTERIOR ? Optional.of(sample(best)) : Optional.empty();
    double[] top = best.top().values();
    double[] estimate = posterior.map(draws -> center(best, draws)).orElse(top);
    List<FitResult.Estimated> estimates =
        IntStream.range(0, size)
            .mapToObj(
                place ->
                    new FitResult.Estimated(
                        spec.parameters().get(place),
                        estimate[place],
                        posterior
                            .map(draws -> draws.quantile(place, 0.025))
                            .orElseGet(() -> profiles.get(place).lower().value()),
                        posterior
                            .map(draws -> draws.quantile(place, 0.975))
                            .orElseGet(() -> profiles.get(place).upper().value())))
            .toList();
    Estimate highest = best.logLikelihood(top);
    Estimate atEstimate = posterior.isPresent() ? best.logLikelihood(estimate) : highest;
    List<Fitted> fitted = Fitted.all(best.target(), estimate, posterior, seed);
    Scenario scenario = spec.scenarioAt(estimate);

    warnings.addAll(best.warnings());
    Cautions cautions = new Cautions(spec, warnings::add);
    if (size > 0) {
      cautions.ofMaximum(best, work);
      cautions.ofRidge(
          posterior
              .map(draws -> Ridge.of(work, best.smooth(), draws))
              .orElseGet(() -> Ridge.of(work, best.smooth(), top, profiles)));
    }
    cautions.ofProfiles(profiles, best);
    posterior.ifPresent(cautions::ofPosterior);
    cautions.ofResiduals(fitted);
    cautions.ofFailures(work.usage());
    MeanFieldSolver.cold(false)
        .solve(scenario)
        .warnings()
        .forEach(warning -> warnings.add("At the estimate: " + warning));
    boolean chooses =
        size > 0 && scenario.structure().choices().stream().anyMatch(scenario::offers);
    Optional<FitResult.Maximized> idle = chooses ? withoutBehavior(best) : Optional.empty();
    return new FitResult(
        spec,
        scenario,
        estimates,
        atEstimate,
        new FitResult.Maximized(top, highest, fitted),
        idle,
        profiles,
        posterior,
        best.particles(),
        best.agreeing(),
        work.usage(),
        List.copyOf(warnings));
  }

  /** A profile can come upon a higher point, from which all begins again. */
  private List<Profile> profiles(BestFit best) {
    for (int round = 0; ; round++) {
      List<Profile> profiles =
          Profile.all(
              work,
              best.coordinates(),
              best.smooth(),
              best.top(),
              best.top().curvature(work, best.coordinates(), best.smooth()));
      Profile.Step highest = Profile.highest(profiles);
      if (highest.fall() >= -Profile.HIGHER) {
        return profiles;
      }
      if (round == 4) {
        warnings.add(
            "The profiles keep finding a higher likelihood than the estimate's, lastly at "
                + spec.describe(highest.values())
                + ". Give those values as each parameter's start.");
        return profiles;
      }
      best.polish(highest.values());
    }
  }

  private Posterior sample(BestFit best) {
    Coordinates coordinates = Coordinates.ofPrior(spec.parameters());
    List<Mode> modes = best.modes(coordinates);
    return new Sampler(work, coordinates, best.targetNear(modes.get(0).values()))
        .sample(modes, spec.effort());
  }

  /** The medians, unless they lie off a curved ridge or between two modes. */
  private double[] center(BestFit best, Posterior posterior) {
    int size = spec.parameters().size();
    double[] medians =
        IntStream.range(0, size)
            .mapToDouble(
                place -> spec.parameters().get(place).admissible(posterior.quantile(place, 0.5)))
            .toArray();
    if (best.smooth().at(medians, 0, new Usage()) >= posterior.quantile(size, 0.01)) {
      return medians;
    }
    warnings.add(
        "The posterior's medians together fit the data badly, as on a curved ridge or between two peaks. The estimate is the draw with the highest likelihood instead.");
    return Arrays.copyOf(
        IntStream.range(0, posterior.size())
            .mapToObj(posterior::draw)
            .max(Comparator.comparingDouble(draw -> draw[size]))
            .orElseThrow(),
        size);
  }

  /** A parameter counts only if it moves the mean field or its measurement when nobody chooses. */
  private Optional<FitResult.Maximized> withoutBehavior(BestFit beside) {
    double[] estimate = beside.top().values();
    int[] all = IntStream.range(0, estimate.length).toArray();
    FitTarget probe =
        new FitTarget(spec, new MeanFieldLikelihood(MeanFieldSolver.cold(true)), all, estimate)
            .near(estimate);
    double here = probe.at(estimate, 0, new Usage());
    int[] free =
        IntStream.of(all)
            .filter(
                place ->
                    !Double.isFinite(here)
                        || DoubleStream.of(0.3, 0.7)
                            .anyMatch(
                                share -> {
                                  double[] moved = estimate.clone();
                                  moved[place] =
                                      spec.parameters()
                                          .get(place)
                                          .admissible(
                                              spec.parameters().get(place).prior().quantile(share));
                                  return !(Math.abs(probe.at(moved, 0, new Usage()) - here)
                                      <= 1e-6 * (1 + Math.abs(here)));
                                }))
            .toArray();
    double[] values = new double[estimate.length];
    Arrays.fill(values, Double.NaN);
    try {
      BestFit best = new BestFit(spec, work, free, estimate, Optional.of(beside));
      best.warnings().forEach(warning -> warnings.add("With no behavior: " + warning));
      IntStream.range(0, free.length)
          .forEach(place -> values[free[place]] = best.top().values()[place]);
      return Optional.of(
          new FitResult.Maximized(
              values,
              best.logLikelihood(best.top().values()),
              Fitted.all(best.target(), best.top().values(), Optional.empty(), seed)));
    } catch (InputException | ConvergenceException e) {
      warnings.add(
          "The fit with no behavior is left out. "
              + StringUtils.capitalize(String.valueOf(e.getMessage()).replaceFirst("^\\w+: ", "")));
      return Optional.empty();
    }
  }
}

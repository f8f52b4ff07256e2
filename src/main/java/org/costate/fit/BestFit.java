package org.costate.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.core.experiment.MeanFieldSolver;
import org.costate.files.Format;
import org.costate.fit.inference.Climb;
import org.costate.fit.inference.Coordinates;
import org.costate.fit.inference.Mode;
import org.costate.fit.inference.Surface;
import org.costate.fit.inference.Target;
import org.costate.fit.inference.Work;
import org.costate.fit.likelihood.ForwardPass;
import org.costate.fit.likelihood.MeanFieldLikelihood;
import org.costate.fit.likelihood.ParticleFilter;
import org.costate.fit.spec.FitSpec;
import org.costate.fit.spec.Noise;
import org.costate.fit.spec.Trial;
import org.costate.runtime.InputException;
import org.costate.statistics.Estimate;

/**
 * The maximum of a fit's likelihood. The mean field is fitted first, since it is quick and leads
 * the way for the agents.
 */
final class BestFit {
  /** A second maximum within this of the best could be the true one. */
  private static final double RIVAL = 3;

  /** A standard deviation of the log-likelihood at which no search can work. */
  private static final double HOPELESS_NOISE = 4;

  private final FitSpec spec;
  private final Work work;
  private final Coordinates coordinates;

  /**
   * A model that misses the data would take any number of particles, so one that serves only for
   * comparison gets few.
   */
  private final double mostParticles;

  private final List<String> warnings = new ArrayList<>();
  private FitTarget target;
  private Target smooth;
  private List<Climb> climbs;

  /** The same climbs by their hills, the highest first. */
  private List<List<Climb>> hills = List.of();

  /** The mean field, where it leads the way for a particle filter. */
  private Optional<Target> guide = Optional.empty();

  private Climb top;
  private Optional<FilterSize> filter = Optional.empty();
  private double workOfOne;

  /**
   * Over the parameters at the {@code free} places, from the {@code guess} at all. Where it is set
   * {@code beside} another fit, nobody chooses anything.
   */
  BestFit(FitSpec spec, Work work, int[] free, double[] guess, Optional<BestFit> beside) {
    boolean idle = beside.isPresent();
    mostParticles =
        beside
            .filter(other -> other.particles().isPresent())
            .map(other -> 4.0 * other.particles().orElseThrow())
            .orElse(idle ? 2000.0 : 1e6);
    this.spec = spec;
    this.work = work;
    MeanFieldLikelihood cold = new MeanFieldLikelihood(MeanFieldSolver.cold(idle));
    target = new FitTarget(spec, cold, free, guess);
    smooth = target;
    coordinates = Coordinates.turningAtBounds(target.parameters());
    double[] first = IntStream.of(free).mapToDouble(place -> guess[place]).toArray();
    List<double[]> starts =
        free.length == 0
            ? List.of(first)
            : Climb.starts(work, target.parameters(), target, first, spec.effort().starts());
    if (starts.isEmpty()) {
      throw target.impossible(first);
    }
    climbs = climb(starts);
    top = climbs.get(0);
    if (spec.process() == FitSpec.ProcessModel.MEAN_FIELD) {
      settleMeanField(cold);
    } else {
      settleAgents(cold, idle);
    }
    if (!top.converged()) {
      warnings.add(
          "The search for the maximum did not converge, so a higher likelihood may exist. Narrow the ranges, or fix some parameters.");
    }
  }

  private List<Climb> climb(List<double[]> starts) {
    List<Climb> ends =
        coordinates.size() == 0
            ? List.of(new Climb(starts.get(0), 0, true))
            : Climb.fromEach(work, coordinates, target, starts);
    hills =
        Climb.byHill(
            work, coordinates, ends.size() > 1 ? target.near(ends.get(0).values()) : target, ends);
    return ends;
  }

  /** Climbs on from these values, as after a profile has found a higher point. */
  void polish(double[] values) {
    top = coordinates.size() == 0 ? top : Climb.polish(work, coordinates, smooth, values);
  }

  private void settleMeanField(MeanFieldLikelihood cold) {
    MeanFieldLikelihood.Refined refined = cold.refined(target.trial(top.values()));
    target = target.with(refined.likelihood());
    smooth = target;
    polish(top.values());
    if (!(refined.error() <= MeanFieldLikelihood.MESH_TOLERANCE)) {
      warnings.add(
          "The mean field could not be solved as finely as these data ask"
              + (Double.isNaN(refined.error())
                  ? "."
                  : ": an estimate may be off by "
                      + Format.number(refined.error(), 2)
                      + " standard errors.")
              + " Strictly convex costs make it easier.");
    }
  }

  private void settleAgents(MeanFieldLikelihood cold, boolean idle) {
    Trial pilot = target.trial(top.values());
    var meanField = new MeanFieldLikelihood(cold.solver().solve(pilot.scenario()).nearby());
    ForwardPass exact = new ForwardPass(meanField.solver(), idle);
    if (spec.particles().isEmpty() && exact.isWithin(pilot, exactBudget())) {
      target = target.with(exact);
      smooth = target;
      List<double[]> starts =
          Stream.concat(
                  maxima().stream().limit(2),
                  Stream.of(
                      IntStream.of(target.free())
                          .mapToDouble(place -> target.held()[place])
                          .toArray()))
              .toList();
      climbs = climb(starts);
      if (climbs.get(0).height() == Double.NEGATIVE_INFINITY) {
        throw target.impossible(starts.get(0));
      }
      polish(climbs.get(0).values());
      return;
    }
    workOfOne = FilterSize.workOfOne(meanField, pilot);
    guide = Optional.of(target.with(meanField));
    tune(new ParticleFilter(meanField.solver(), idle, 0));
    if (spec.particles().isEmpty() && !(filter.orElseThrow().noise() < HOPELESS_NOISE)) {
      throw new InputException(
          "process: even "
              + Format.count(filter.orElseThrow().filter().particles(), "particle")
              + " cannot follow these data, which lie far from what the agents do"
              + (idle
                  ? "."
                  : " or have too little noise. Use a negativeBinomial distribution, or set process to meanField, or set particles to go ahead anyway."));
    }
    if (coordinates.size() > 0) {
      settleSurface(idle);
    }
    if (!(filter.orElseThrow().noise() < 2)) {
      warnings.add(
          "With "
              + Format.count(filter.orElseThrow().filter().particles(), "particle")
              + " the log-likelihood is too noisy to trust. Raise particles, or allow the observations more noise.");
    }
  }

  private void settleSurface(boolean idle) {
    Surface surface = surface(guide.orElseThrow());
    int before = particles().orElseThrow();
    tune(filter.orElseThrow().filter().near(target.trial(top.values())));
    // The mean of a noisy log-likelihood rises with the particles, so the samples of two filters do
    // not mix.
    surface = particles().orElseThrow() > before ? surface(surface) : surface;
    if (!idle && spec.method() == FitSpec.Method.MAXIMUM_LIKELIHOOD) {
      surface.extendToIntervals();
      polish(surface.top());
    }
    climbs = List.of(top);
    if (!surface.isSettled() || surface.scatter() > 0.3 + 2 * filter.orElseThrow().noise()) {
      warnings.add(
          "The particle filter's likelihood is far from a smooth hill, so its maximum and profiles are rough, and the intervals may be too narrow. The method posterior does not rely on that.");
    }
  }

  /** From the present top, with the curvature that the {@code earlier} target has there. */
  private Surface surface(Target earlier) {
    Surface surface =
        Surface.fit(
                work, coordinates, target, top.values(), top.curvature(work, coordinates, earlier))
            .orElseThrow(
                () ->
                    new InputException(
                        "particles: at most trial values no particle could produce the data. Use more particles, or a distribution other than exact."));
    smooth = surface;
    polish(surface.top());
    return surface;
  }

  private void tune(ParticleFilter first) {
    filter =
        Optional.of(FilterSize.tuned(work, target, first, top.values(), workOfOne, mostParticles));
    target = target.with(filter.get().filter());
  }

  /**
   * In steps along a transition. It is larger where fewer evaluations are needed, or where a filter
   * would lose most of its particles.
   */
  private double exactBudget() {
    boolean pinned =
        spec.series().stream().anyMatch(series -> series.measurement().noise() == Noise.EXACT);
    return coordinates.size() == 0
        ? 2e9
        : (spec.method() == FitSpec.Method.POSTERIOR ? 1e7 : 5e7) * (pinned ? 5 : 1);
  }

  /** One for each hill, the highest first. */
  private List<double[]> maxima() {
    return Stream.concat(
            Stream.of(top.values()), hills.stream().skip(1).map(hill -> hill.get(0).values()))
        .toList();
  }

  /**
   * The peaks of the posterior. They are sought from the priors' medians too, which can lie far
   * from every maximum.
   */
  List<Mode> modes(Coordinates ofPrior) {
    List<double[]> starts = new ArrayList<>(maxima());
    starts.add(
        target.parameters().stream()
            .mapToDouble(one -> one.admissible(one.prior().quantile(0.5)))
            .toArray());
    List<Mode> modes = Mode.all(work, ofPrior, guide.orElse(smooth), starts);
    // A filter's surface knows one hill only, but knows it better than the mean field.
    return guide.isPresent() && modes.size() == 1
        ? Mode.all(work, ofPrior, smooth, List.of(top.values()))
        : modes;
  }

  /** The ends of other climbs that are nearly as high as the best. */
  List<Climb> rivals() {
    return climbs.stream()
        .filter(climb -> climb.converged() && climb.height() > climbs.get(0).height() - RIVAL)
        .toList();
  }

  /** How many starts led to the highest maximum. */
  int agreeing() {
    return (int)
        hills.get(0).stream()
            .filter(climb -> climb.height() > hills.get(0).get(0).height() - 0.5)
            .count();
  }

  Climb top() {
    return top;
  }

  Coordinates coordinates() {
    return coordinates;
  }

  /** The likelihood itself, which may be noisy. */
  FitTarget target() {
    return target;
  }

  /** The same, whose solver starts from other values. */
  FitTarget targetNear(double[] values) {
    return target.likelihood() instanceof MeanFieldLikelihood meanField
        ? target.with(meanField.refined(target.trial(values)).likelihood())
        : target.near(values);
  }

  /** The same, or a surface through it. */
  Target smooth() {
    return smooth;
  }

  OptionalInt particles() {
    return filter.stream().mapToInt(size -> size.filter().particles()).findFirst();
  }

  List<String> warnings() {
    return warnings;
  }

  /** With its Monte Carlo error. */
  Estimate logLikelihood(double[] values) {
    if (filter.isPresent()) {
      return filter.get().report(work, target, values, workOfOne);
    }
    double log =
        work.each(
                "Evaluating the likelihood",
                1,
                (index, random, usage) -> new double[] {target.at(values, 0, usage)})
            .get(0)[0];
    if (log == Double.NEGATIVE_INFINITY) {
      throw target.impossible(values);
    }
    return new Estimate(log, 0, log, log);
  }
}

package org.costate.papers.solution;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.costate.core.model.Structure;
import org.costate.core.model.Trajectory;
import org.costate.core.scenario.Heterogeneity;
import org.costate.core.scenario.Scenario;

/**
 * The mean field of classes with an estimate of its error. Over a distribution of traits the
 * quadrature is refined until two in a row agree.
 *
 * @param welfareError as a share of welfare
 * @param prevalenceError as a share of the population
 * @param work in updates of one class
 */
record ClassMeanField(Trajectory path, double welfareError, double prevalenceError, double work) {
  static final double WELFARE_TOLERANCE = 1e-4;
  static final double PREVALENCE_TOLERANCE = 2e-4;

  /** A welfare with a larger relative error is left out. */
  public static final double USELESS = 0.01;

  /** A few seconds. */
  private static final double MAX_WORK = 1.5e9;

  private static final int MAX_CLASSES = 1 << 18;
  private static final int TIMES_COMPARED = 200;

  /** Follows the classes, with about this many distinct thresholds. */
  @FunctionalInterface
  interface Solver {
    ClassMeanField follow(Classes classes, int resolution);
  }

  /** Each round doubles the resolution, from {@code coarsest}. */
  static ClassMeanField refine(Scenario scenario, int coarsest, Solver solver) {
    Heterogeneity heterogeneity = scenario.environment().heterogeneity();
    if (heterogeneity.spreads().isEmpty()) {
      return solver.follow(Classes.of(heterogeneity, 1), Integer.MAX_VALUE);
    }
    // With several traits the nodes fill a space, and more are needed than thresholds on a line.
    int growth = heterogeneity.spreads().size() > 1 ? 4 : 2;
    Classes classes = Classes.of(heterogeneity, coarsest * growth * growth / 4);
    ClassMeanField coarse = solver.follow(classes, coarsest);
    for (int resolution = 2 * coarsest; ; resolution *= 2) {
      classes = Classes.of(heterogeneity, growth * classes.size());
      ClassMeanField fine = solver.follow(classes, resolution);
      ClassMeanField change = fine.changeFrom(coarse.path, scenario.simulation().horizon());
      if (change.isAccurate()
          || Double.isNaN(change.welfareError)
          || 2 * growth * fine.work > MAX_WORK
          || growth * classes.size() > MAX_CLASSES) {
        return new ClassMeanField(
            fine.path,
            Math.max(fine.welfareError, change.welfareError),
            Math.max(fine.prevalenceError, change.prevalenceError),
            fine.work);
      }
      coarse = fine;
    }
  }

  private ClassMeanField changeFrom(Trajectory coarse, double horizon) {
    double welfare =
        DoubleStream.of(horizon, Double.POSITIVE_INFINITY)
            .map(
                time ->
                    Math.abs(path.welfareTo(time) - coarse.welfareTo(time))
                        / (Math.abs(path.welfareTo(time)) + Double.MIN_NORMAL))
            .filter(Double::isFinite)
            .max()
            .orElse(Double.NaN);
    double prevalence =
        DoubleStream.concat(
                IntStream.rangeClosed(1, TIMES_COMPARED)
                    .mapToDouble(step -> horizon * step / TIMES_COMPARED)
                    .map(time -> path.prevalenceAt(time) - coarse.prevalenceAt(time)),
                DoubleStream.of(
                    path.longRun().mean() - coarse.longRun().mean(),
                    path.finalSusceptible() - coarse.finalSusceptible()))
            .map(Math::abs)
            .filter(Double::isFinite)
            .max()
            .orElse(Double.NaN);
    return new ClassMeanField(path, welfare, prevalence, work);
  }

  private boolean isAccurate() {
    return welfareError <= WELFARE_TOLERANCE && prevalenceError <= PREVALENCE_TOLERANCE;
  }

  /** The path, unless its error makes it useless. */
  Trajectory trusted(Structure structure) {
    return welfareError > USELESS ? Trajectory.unknown(structure) : path;
  }

  /** What falls short of the tolerances. {@code subject} names the mean field. */
  List<String> warnings(String subject) {
    if (welfareError > USELESS) {
      return List.of(
          subject
              + " could not be computed to within 1%, so its figures are left out. Groups in place of a distribution, or less frequent news, make it easier.");
    }
    List<String> warnings = new ArrayList<>();
    if (Double.isNaN(path.longRun().mean()) || Double.isNaN(path.welfare())) {
      warnings.add(
          subject
              + " had not reached its long run when the solver's budget of steps ended, so the figures that need it are left out. Less frequent news or a shorter simulation.horizon make it easier.");
    }
    if (welfareError > WELFARE_TOLERANCE || prevalenceError > PREVALENCE_TOLERANCE) {
      warnings.add(
          subject
              + String.format(
                  Locale.ROOT,
                  " misses its tolerance: its welfare is good to about %.1g%%, and its prevalence to about %.1g percentage points.",
                  100 * Math.max(WELFARE_TOLERANCE, welfareError),
                  100 * Math.max(PREVALENCE_TOLERANCE, prevalenceError)));
    }
    return warnings;
  }
}

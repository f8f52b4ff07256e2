package org.costate.declared.solution;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.commons.lang3.StringUtils;
import org.costate.core.scenario.Era;
import org.costate.core.scenario.Scenario;
import org.costate.declared.solver.DeclaredPath;
import org.costate.declared.solver.Search;
import org.costate.input.keys.Numbers;
import org.costate.numerics.ConvergenceException;
import org.costate.runtime.Progress;

/**
 * One viewpoint's path of a declared model through all eras. After a surprise it is solved again
 * from where it stands.
 */
public final class DeclaredTimeline {
  /** A welfare with a larger relative error is left out. */
  static final double USELESS = 0.01;

  /** Completes a warning about a path of which nothing is known after the horizon. */
  static final String CUT_SHORT =
      " is followed up to simulation.horizon only, so its welfare beyond that is left out. A higher economy.discountRate, or economy.endsAt at the horizon, brings it back.";

  private static final String CURE =
      " Smoother or strictly convex costs, narrower bounds on the choices or an earlier economy.endsAt make it easier.";

  /**
   * What one era's search found, the best first. It stands as a path if {@code chosen} has
   * converged.
   */
  public record Step(List<Search.Candidate> found, Optional<Search.Candidate> chosen) {}

  /** Searches one era, by its number, from these shares. */
  @FunctionalInterface
  interface Solver {
    Step solve(int era, double[] shares);
  }

  private final List<Step> steps = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final List<double[]> starts = new ArrayList<>();

  private Optional<DeclaredPath> path = Optional.empty();
  private final Optional<DeclaredPath> shown;
  private boolean trusted = true;

  /** {@code subject} is what warnings call it. */
  DeclaredTimeline(Scenario scenario, String subject, Solver solver) {
    this(scenario, subject, solver, path -> path);
  }

  /** The same, where results show the path as {@code pooling} makes it. */
  DeclaredTimeline(
      Scenario scenario, String subject, Solver solver, UnaryOperator<DeclaredPath> pooling) {

    List<Era> eras = scenario.eras();
    try (Progress progress =
        Progress.of(
            "Solving " + StringUtils.uncapitalize(subject), 0, eras.size() > 1 ? eras.size() : 0)) {
      for (int era = 0; era < eras.size(); era++) {
        double time = eras.get(era).time();
        starts.add(
            path.map(earlier -> earlier.sharesAt(time)).orElse(scenario.population().split()));
        if (eras.get(era).announced()) {
          steps.add(steps.get(era - 1));
          progress.advance();
          continue;
        }
        String named = subject + (era == 0 ? "" : " from time " + Numbers.plain(time));
        Step step = new Step(List.of(), Optional.empty());
        try {
          step = solver.solve(era, starts.get(era));
          judge(named, step.chosen);
        } catch (ConvergenceException e) {
          trusted = false;
          warnings.add(named + " is left out. " + e.getMessage());
        }
        steps.add(step);
        Optional<DeclaredPath> later = step.chosen.map(Search.Candidate::path);
        path =
            later.map(next -> path.map(earlier -> earlier.then(next)).orElse(next)).or(() -> path);
        progress.advance();
      }
    }
    shown = path.filter(any -> trusted).map(pooling);
    shown
        .filter(known -> Double.isNaN(known.welfare()))
        .ifPresent(known -> warnings.add(subject + CUT_SHORT));
  }

  /** Completes a warning about a path whose welfare has this relative error. */
  static String missed(double error) {
    return String.format(
        Locale.ROOT, " misses its tolerance: its welfare is good to about %.1g%%.", 100 * error);
  }

  /** For a search whose failure a timeline reports. */
  static Optional<Search.Candidate> chosen(Supplier<Step> search) {
    try {
      return search.get().chosen;
    } catch (ConvergenceException e) {
      return Optional.empty();
    }
  }

  private void judge(String subject, Optional<Search.Candidate> chosen) {
    if (chosen.filter(Search.Candidate::isUsable).isEmpty()) {
      trusted = false;
      warnings.add(subject + " is left out: its solver did not converge from any start." + CURE);
      return;
    }
    Search.Candidate found = chosen.get();
    if (!(found.error() <= Search.TOLERANCE)) {
      trusted &= found.error() <= USELESS;
      warnings.add(
          subject
              + (found.error() <= USELESS
                  ? missed(found.error())
                  : " is left out: its welfare did not settle as the mesh was refined.")
              + CURE);
    }
    if (found.failedStarts() > 0 && found.converged()) {
      warnings.add(
          subject
              + " may not be the "
              + (found.planned() ? "best" : "only")
              + " one: its search came to no end from "
              + found.failedStarts()
              + " of its starts."
              + CURE);
    }
    if (!found.reachesHorizon()) {
      warnings.add(
          subject
              + " is rough toward simulation.horizon, where discounting has hidden it. Its welfare is not affected. A shorter horizon cures that.");
    }
  }

  /** The shares with which an era begins. */
  double[] startOf(int era) {
    return starts.get(era);
  }

  public List<Step> steps() {
    return Collections.unmodifiableList(steps);
  }

  /** There is none if it cannot be trusted. */
  public Optional<DeclaredPath> path() {
    return shown;
  }

  /** The largest error of an era's welfare, as a share of what is at stake. */
  public double error() {
    return steps.stream()
        .flatMap(step -> step.chosen.stream())
        .mapToDouble(Search.Candidate::error)
        .max()
        .orElse(Double.NaN);
  }

  public List<String> warnings() {
    return warnings;
  }
}

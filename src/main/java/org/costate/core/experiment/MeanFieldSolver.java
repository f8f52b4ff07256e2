package org.costate.core.experiment;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.costate.core.model.Trajectory;
import org.costate.core.model.Transition;
import org.costate.core.scenario.Scenario;
import org.costate.core.simulation.CountProcess;
import org.costate.numerics.ConvergenceException;

/**
 * Solves a scenario's mean field and its agents' rules, and no other benchmark, as a likelihood
 * needs them at each trial value. Safe to share among threads.
 */
@FunctionalInterface
public interface MeanFieldSolver {
  /** With no warm start. With {@code idle}, the path is the epidemic with no behavior. */
  static MeanFieldSolver cold(boolean idle) {
    return scenario -> SolvableModel.of(scenario).meanField(scenario, idle);
  }

  /** Throws a {@link ConvergenceException} where no path can be trusted. */
  Solved solve(Scenario scenario);

  /** Whether its paths lie on a mesh, which {@link #remeshed} can change. */
  default boolean hasMesh() {
    return false;
  }

  /**
   * With intervals that are this many times as long. There is none without a mesh, or where that
   * does not converge.
   */
  default Optional<MeanFieldSolver> remeshed(double factor) {
    return Optional.empty();
  }

  /** What was found. For one thread only. */
  interface Solved {
    Trajectory path();

    /** By compartment. */
    double[] sharesAt(double time);

    /** The mean of a choice, by its number, among those of some kinds who make it. */
    double meanAt(double time, int choice, IntPredicate kinds);

    /** How many of these split transitions are made between two times, per head. */
    double moves(List<Transition> moves, double from, double to);

    /**
     * Makes the agents' law, once for each thread. With {@code idle}, every choice stays at its
     * default.
     */
    Supplier<CountProcess> counts(boolean idle);

    List<String> warnings();

    /** A solver that starts from the paths found so far. */
    MeanFieldSolver nearby();
  }
}

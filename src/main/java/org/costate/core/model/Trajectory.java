package org.costate.core.model;

import org.costate.numerics.Maximum;
import org.costate.numerics.Oscillation;

/**
 * The history of an infinite population, which simulated agents are compared with. A figure that
 * could not be computed is not a number.
 */
public interface Trajectory {
  /** Stands in where a solver found nothing that can be trusted. */
  static Trajectory unknown(Structure structure) {
    Snapshot nothing =
        structure.snapshot(
            structure.states().stream().mapToDouble(state -> Double.NaN).toArray(),
            structure.unknownLevels());
    return new Trajectory() {
      @Override
      public Snapshot at(double time) {
        return nothing;
      }

      @Override
      public Oscillation longRun() {
        return Oscillation.UNMEASURED;
      }

      @Override
      public double welfareTo(double horizon) {
        return Double.NaN;
      }

      @Override
      public Maximum peak(double until) {
        return new Maximum(Double.NaN, Double.NaN);
      }

      @Override
      public double finalSusceptible() {
        return Double.NaN;
      }
    };
  }

  Snapshot at(double time);

  /** What prevalence does in the end. */
  Oscillation longRun();

  /** Discounted welfare per head up to {@code horizon}, which may be infinite. */
  double welfareTo(double horizon);

  /** The time and level of the highest prevalence up to {@code until}, which may be infinite. */
  Maximum peak(double until);

  /** The share that is susceptible in the end, where prevalence settles. */
  double finalSusceptible();

  /** Not a number if prevalence never settles. */
  default double longRunPrevalence() {
    return longRun().isSteady() ? longRun().mean() : Double.NaN;
  }

  /** The share that is ever infected, the first cases included, where immunity lasts. */
  default double finalSize() {
    return at(0).prevalence() + at(0).susceptible() - finalSusceptible();
  }

  default double prevalenceAt(double time) {
    return at(time).prevalence();
  }

  default double welfare() {
    return welfareTo(Double.POSITIVE_INFINITY);
  }
}

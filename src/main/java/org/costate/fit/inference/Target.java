package org.costate.fit.inference;

/** A log-likelihood as a function of the free parameters. Safe to share among threads. */
@FunctionalInterface
public interface Target {
  /**
   * Minus infinity where the data are impossible, or the model has no solution. Only an estimate by
   * simulation uses the seed.
   */
  double at(double[] values, long seed, Usage usage);

  /** The same function, made quick near these values. */
  default Target near(double[] values) {
    return this;
  }
}

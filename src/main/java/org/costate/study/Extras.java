package org.costate.study;

/**
 * Benchmarks that are solved only on request.
 *
 * @param finite how hard to work on the exact finite population
 */
public record Extras(Effort finite, boolean secondBest) {
  public static final Extras NONE = new Extras(Effort.NONE, false);

  /** How much time a benchmark may take. */
  public enum Effort {
    NONE,
    IF_CHEAP,
    FULL
  }
}

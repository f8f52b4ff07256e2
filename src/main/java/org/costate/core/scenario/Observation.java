package org.costate.core.scenario;

/**
 * What agents know of prevalence.
 *
 * @param interval between measurements; 0 if agents see it at once
 * @param delay from a measurement to its publication
 * @param sampleSize agents tested in a measurement; 0 for all
 */
public record Observation(Scope scope, double interval, double delay, int sampleSize) {
  public static final Observation PERFECT = new Observation(Scope.GLOBAL, 0, 0, 0);

  /** Whose health an agent sees. */
  public enum Scope {
    GLOBAL,
    NEIGHBORS
  }

  public boolean isPublished() {
    return interval > 0;
  }
}

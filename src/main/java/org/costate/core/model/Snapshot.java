package org.costate.core.model;

/**
 * A population at one moment. What does not apply or is unknown is not a number.
 *
 * @param shares of the population, by state
 * @param levels by choice, its mean among those who make it
 */
public record Snapshot(double prevalence, double[] shares, double[] levels) {
  public double susceptible() {
    return shares[0];
  }
}

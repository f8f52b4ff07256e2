package org.costate.model;

/**
 * What a population does.
 *
 * @param treatment share of the infected who take treatment, τ
 * @param prevention share of the susceptible who protect themselves, p
 */
public record Controls(double treatment, double prevention) {
  /** These controls, but for a {@code share} of the population that uses {@code other}. */
  public Controls mix(Controls other, double share) {
    return new Controls(
        treatment + share * (other.treatment - treatment),
        prevention + share * (other.prevention - prevention));
  }
}

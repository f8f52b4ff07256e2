package org.costate.papers.sir;

/** The susceptible and infected shares, in logarithms, since either gets very small. */
public record SirState(double logSusceptible, double logPrevalence) {
  /** A lower prevalence counts as none, since its growth to a second wave would overflow. */
  private static final double LEAST_PREVALENCE = 1e-290;

  public static SirState of(double susceptible, double prevalence) {
    return new SirState(
        Math.log(Math.max(0, susceptible)),
        Math.log(prevalence < LEAST_PREVALENCE ? 0 : prevalence));
  }

  public double susceptible() {
    return Math.exp(logSusceptible);
  }

  public double prevalence() {
    return Math.exp(logPrevalence);
  }
}

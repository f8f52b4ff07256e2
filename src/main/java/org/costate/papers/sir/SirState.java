package org.costate.papers.sir;

/** The susceptible and infected shares, in logarithms, since either gets very small. */
public record SirState(double logSusceptible, double logPrevalence) {
  public static SirState of(double susceptible, double prevalence) {
    return new SirState(Math.log(Math.max(0, susceptible)), Math.log(prevalence));
  }

  public double susceptible() {
    return Math.exp(logSusceptible);
  }

  public double prevalence() {
    return Math.exp(logPrevalence);
  }
}

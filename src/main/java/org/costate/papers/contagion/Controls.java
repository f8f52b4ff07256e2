package org.costate.papers.contagion;

import org.costate.core.model.Reply;
import org.costate.core.model.Snapshot;
import org.costate.core.model.Transfers;

/**
 * What a population does.
 *
 * @param treatment share of the infected who take treatment, τ
 * @param prevention share of the susceptible who protect themselves, p
 */
public record Controls(double treatment, double prevention) {
  /** Of a population of {@code sis} or {@code sir}; the latter has no prevention. */
  public static Controls of(Snapshot population) {
    double[] levels = population.levels();
    return new Controls(levels[0], levels.length > 1 ? levels[1] : 0);
  }

  static Controls of(Reply chosen) {
    return new Controls(chosen.level(Contagion.TREATMENT), chosen.level(Contagion.PREVENTION));
  }

  /** These controls, but for a {@code share} of the population that uses {@code other}. */
  public Controls mix(Controls other, double share) {
    return new Controls(
        treatment + share * (other.treatment - treatment),
        prevention + share * (other.prevention - prevention));
  }

  public double paidToInfected(Transfers transfers) {
    return transfers.treatmentSubsidy() * treatment - transfers.infectionTax();
  }

  public double paidToSusceptible(Transfers transfers) {
    return transfers.preventionSubsidy() * prevention;
  }

  /** The flow of public spending per head; negative when the tax brings money in. */
  public double outlay(Transfers transfers, double prevalence) {
    return paidToInfected(transfers) * prevalence + paidToSusceptible(transfers) * (1 - prevalence);
  }
}

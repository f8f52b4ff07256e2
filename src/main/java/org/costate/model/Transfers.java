package org.costate.model;

/** Public payments per unit of time. They are financed lump-sum and do not count as welfare. */
public record Transfers(double treatmentSubsidy, double preventionSubsidy, double infectionTax) {
  public static final Transfers NONE = new Transfers(0, 0, 0);

  public double toInfected(Controls controls) {
    return treatmentSubsidy * controls.treatment() - infectionTax;
  }

  public double toSusceptible(Controls controls) {
    return preventionSubsidy * controls.prevention();
  }

  /** The flow of public spending per head; negative when the tax brings money in. */
  public double outlay(double prevalence, Controls controls) {
    return toInfected(controls) * prevalence + toSusceptible(controls) * (1 - prevalence);
  }
}

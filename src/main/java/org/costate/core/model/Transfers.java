package org.costate.core.model;

/** Public payments per unit of time. They are financed lump-sum and do not count as welfare. */
public record Transfers(double treatmentSubsidy, double preventionSubsidy, double infectionTax) {
  public static final Transfers NONE = new Transfers(0, 0, 0);

  public Transfers plus(Transfers other) {
    return new Transfers(
        treatmentSubsidy + other.treatmentSubsidy,
        preventionSubsidy + other.preventionSubsidy,
        infectionTax + other.infectionTax);
  }
}

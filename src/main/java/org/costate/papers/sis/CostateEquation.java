package org.costate.papers.sis;

import org.costate.papers.contagion.Controls;

/**
 * The law of a shadow cost λ under given controls:
 *
 * <pre>dλ/dt = λ[ρ + g + bI − θ·b(1 − I)] − (ω + c_T·τ − c_P·p)</pre>
 *
 * An individual has θ = 0. The planner has θ = 1: it counts the infections that one more causes.
 */
record CostateEquation(Sis sis, boolean social) {
  static CostateEquation planner(Sis sis) {
    return new CostateEquation(sis, true);
  }

  static CostateEquation individual(Sis sis) {
    return new CostateEquation(sis, false);
  }

  Logistic.Discount discount(Controls controls) {
    double exposure = sis.exposure(controls);
    double recovery = sis.recovery(controls);
    return social
        ? new Logistic.Discount(sis.discountRate() + (recovery - exposure), 2 * exposure)
        : new Logistic.Discount(sis.discountRate() + recovery, exposure);
  }

  /** How much more the infected pay than the susceptible, per unit of time. */
  double burden(Controls controls) {
    return sis.costs().whileInfected(controls) - sis.costs().whileSusceptible(controls);
  }

  /** The shadow cost at a steady state. */
  double restingShadowCost(double prevalence, Controls controls) {
    // At rest b(1 − I) = g, which spares the planner's rate a cancellation.
    double rate =
        social && prevalence > 0
            ? sis.discountRate() + sis.exposure(controls) * prevalence
            : discount(controls).at(prevalence);
    return burden(controls) / rate;
  }

  /** The shadow cost at which treatment just pays: c_T/α. */
  double treatmentBreakEven() {
    return sis.treatment().cost() / sis.treatment().efficacy();
  }

  /** The value of I·λ at which prevention just pays: c_P/Δ. */
  double preventionBreakEven() {
    return sis.prevention().cost() / sis.protection();
  }

  /** The prevalence above which λ rises, and below which it falls, on the treatment line. */
  double treatmentTangent(Controls controls) {
    Logistic.Discount discount = discount(untreated(controls));
    return (burden(untreated(controls)) / treatmentBreakEven() - discount.base())
        / discount.slope();
  }

  /** The prevalence below which I·λ rises, and above which it falls, on the prevention curve. */
  double preventionTangent(Controls controls) {
    double exposure = sis.exposure(controls);
    double breakEven = preventionBreakEven();
    return social
        ? breakEven * sis.discountRate() / (burden(controls) - breakEven * exposure)
        : breakEven * (sis.discountRate() + exposure) / burden(controls);
  }

  /** dλ/dt on the treatment line. */
  double treatmentDrift(double prevalence, Controls controls) {
    return treatmentBreakEven() * discount(untreated(controls)).at(prevalence)
        - burden(untreated(controls));
  }

  /** On its line treatment changes nothing; dropping it gives both sides the same rounding. */
  private static Controls untreated(Controls controls) {
    return new Controls(0, controls.prevention());
  }

  /** d(I·λ)/dt on the prevention curve. */
  double preventionDrift(double prevalence, Controls controls) {
    double rate = sis.discountRate() + sis.exposure(controls) * (social ? prevalence : 1);
    return preventionBreakEven() * rate - prevalence * burden(controls);
  }
}

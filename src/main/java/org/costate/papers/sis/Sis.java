package org.costate.papers.sis;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.costate.core.model.Choice;
import org.costate.core.model.Structure;
import org.costate.core.model.Transfers;
import org.costate.core.model.Transition;
import org.costate.papers.contagion.Contagion;
import org.costate.papers.contagion.Controls;
import org.costate.papers.contagion.Decision;
import org.costate.papers.contagion.Health;
import org.costate.papers.contagion.PaperTrait;
import org.costate.papers.contagion.Prices;
import org.costate.papers.contagion.Ranges;
import org.costate.papers.contagion.Treatment;

/**
 * The parameters of an SIS economy.
 *
 * @param transmissionRate β
 * @param recoveryRate without treatment, γ
 * @param healthPremium the loss per unit of time from being ill, ω
 * @param discountRate ρ
 */
public record Sis(
    double transmissionRate,
    double recoveryRate,
    double healthPremium,
    double discountRate,
    Treatment treatment,
    Prevention prevention)
    implements Contagion {

  private static final Set<PaperTrait> TRAITS =
      Collections.unmodifiableSet(EnumSet.complementOf(EnumSet.of(PaperTrait.DISCOUNT_FACTOR)));
  private static final Structure STRUCTURE =
      new Structure(
          Health.states(false),
          List.of(
              new Transition(0, Health.SUSCEPTIBLE, Health.INFECTED),
              new Transition(1, Health.INFECTED, Health.SUSCEPTIBLE)),
          List.of(TREATMENT, PREVENTION),
          List.of(TREATMENT, PREVENTION));

  public Sis {
    Ranges.nonNegative("transmissionRate", transmissionRate);
    Ranges.nonNegative("recoveryRate", recoveryRate);
    Ranges.nonNegative("healthPremium", healthPremium);
    Ranges.positive("discountRate", discountRate);
  }

  /** A susceptible agent's rate of infection per unit of prevalence: ε + β(1 − (1 − δ)p). */
  @Override
  public double exposure(Controls controls) {
    double share = controls.prevention();
    return prevention.leakRate()
        + transmissionRate * (1 - share + prevention.failureRate() * share);
  }

  /** What protecting takes off the exposure: Δ = β(1 − δ). */
  public double protection() {
    return transmissionRate * (1 - prevention.failureRate());
  }

  /** An infected agent's rate of recovery: γ + ατ. */
  @Override
  public double recovery(Controls controls) {
    return recoveryRate + treatment.efficacy() * controls.treatment();
  }

  @Override
  public Structure structure() {
    return STRUCTURE;
  }

  @Override
  public Set<PaperTrait> traits() {
    return TRAITS;
  }

  @Override
  public boolean offers(Choice choice) {
    return choice.equals(TREATMENT) ? canTreat() : canProtect();
  }

  @Override
  public boolean hasImmunity() {
    return false;
  }

  /** Whether treatment has any benefit. */
  public boolean canTreat() {
    return treatment.efficacy() > 0 && healthPremium > 0;
  }

  /** Whether prevention has any benefit. */
  public boolean canProtect() {
    return protection() > 0 && healthPremium > 0;
  }

  @Override
  public Prices costs() {
    return new Prices(healthPremium, treatment.cost(), prevention.cost());
  }

  /** The economy as agents see it when they face {@code prices}. */
  public Sis pricedAt(Prices prices) {
    return with(prices, discountRate, ownSubsidy());
  }

  @Override
  public Sis with(Prices prices, double newDiscountRate, Transfers own) {
    return new Sis(
        transmissionRate,
        recoveryRate,
        prices.illness(),
        newDiscountRate,
        new Treatment(treatment.efficacy(), prices.treatment(), own.treatmentSubsidy()),
        new Prevention(
            prices.prevention(),
            prevention.failureRate(),
            prevention.leakRate(),
            own.preventionSubsidy()));
  }

  @Override
  public Transfers ownSubsidy() {
    return new Transfers(treatment.subsidy(), prevention.subsidy(), 0);
  }

  /** The bang-bang rule for shadow cost m: treat iff αm > c_T, protect iff ΔIm > c_P. */
  public Decision decision(double prevalence, double shadowCost, Prices prices) {
    return new Decision(
        shadowCost,
        treatment.efficacy() * shadowCost,
        protection() * prevalence * shadowCost,
        prices);
  }
}

package org.costate.papers.sir;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.costate.core.model.Choice;
import org.costate.core.model.Structure;
import org.costate.core.model.Transfers;
import org.costate.core.model.Transition;
import org.costate.papers.contagion.Action;
import org.costate.papers.contagion.Contagion;
import org.costate.papers.contagion.Controls;
import org.costate.papers.contagion.Decision;
import org.costate.papers.contagion.Health;
import org.costate.papers.contagion.PaperTrait;
import org.costate.papers.contagion.Prices;
import org.costate.papers.contagion.Ranges;
import org.costate.papers.contagion.Treatment;

/**
 * The parameters of an SIR economy.
 *
 * @param transmissionRate β
 * @param recoveryRate without treatment, γ
 * @param healthPremium the loss per unit of time from being ill, ω
 * @param recoveredLoss the loss per unit of time of the immune, κ; below 0 for a gain
 * @param discountRate ρ
 */
public record Sir(
    double transmissionRate,
    double recoveryRate,
    double healthPremium,
    double recoveredLoss,
    double discountRate,
    Treatment treatment)
    implements Contagion {

  /** The refusal of an economy in which {@link #infectionPays}. */
  public static final String INFECTION_PAYS =
      "economy.recoveredLoss: immunity is worth so much here that an infection is a gain, and the planner might want more of them. The sir model cannot solve that."
          + " Use a value nearer 0, or a declared model: start from the example sir-declared.";

  private static final Set<PaperTrait> TRAITS =
      Collections.unmodifiableSet(
          EnumSet.of(
              PaperTrait.HEALTH_PREMIUM,
              PaperTrait.DISCOUNT_RATE,
              PaperTrait.TREATMENT_COST,
              PaperTrait.TREATMENT_SUBSIDY));
  private static final Structure STRUCTURE =
      new Structure(
          Health.states(true),
          List.of(
              new Transition(0, Health.SUSCEPTIBLE, Health.INFECTED),
              new Transition(1, Health.INFECTED, Health.RECOVERED)),
          List.of(TREATMENT),
          List.of(Health.SUSCEPTIBLE, TREATMENT));

  public Sir {
    Ranges.nonNegative("transmissionRate", transmissionRate);
    Ranges.nonNegative("recoveryRate", recoveryRate);
    Ranges.nonNegative("healthPremium", healthPremium);
    Ranges.nonNegative("the size of recoveredLoss", Math.abs(recoveredLoss));
    Ranges.positive("discountRate", discountRate);
  }

  @Override
  public double exposure(Controls controls) {
    return transmissionRate;
  }

  @Override
  public double recovery(Controls controls) {
    return recoveryRate + treatment.efficacy() * controls.treatment();
  }

  public double recovery(boolean treats) {
    return recovery(Action.of(treats, false).controls());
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
    return treatment.efficacy() > 0;
  }

  @Override
  public boolean hasImmunity() {
    return true;
  }

  @Override
  public Sir with(Prices prices, double newDiscountRate, Transfers own) {
    return new Sir(
        transmissionRate,
        recoveryRate,
        prices.illness(),
        recoveredLoss,
        newDiscountRate,
        new Treatment(treatment.efficacy(), prices.treatment(), own.treatmentSubsidy()));
  }

  @Override
  public Transfers ownSubsidy() {
    return new Transfers(treatment.subsidy(), Double.NaN, 0);
  }

  /** Whether immunity is worth so much that an infection, treated or not, is a gain. */
  public boolean infectionPays() {
    return recoveredLoss < 0
        && Math.min(
                healthPremium + recoveredLoss * recovery(false) / discountRate,
                healthPremium + treatment.cost() + recoveredLoss * recovery(true) / discountRate)
            <= 0;
  }

  @Override
  public Prices costs() {
    return new Prices(healthPremium, treatment.cost(), 0);
  }

  /**
   * An infected agent's own decision, the same whatever others do. Its shadow cost, the value of
   * being recovered rather than ill, is the lesser of (ω − κ + c_T·τ)/(ρ + γ + ατ) over τ.
   */
  public Decision decide(Prices prices) {
    double burden = prices.illness() - recoveredLoss;
    double shadowCost =
        Math.min(
            burden / (discountRate + recovery(false)),
            (burden + prices.treatment()) / (discountRate + recovery(true)));
    return new Decision(shadowCost, treatment.efficacy() * shadowCost, 0, prices);
  }
}

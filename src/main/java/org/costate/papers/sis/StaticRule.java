package org.costate.papers.sis;

import java.util.List;
import org.costate.papers.contagion.Action;
import org.costate.papers.contagion.Controls;
import org.costate.papers.contagion.Decision;
import org.costate.papers.contagion.Prices;
import org.costate.papers.contagion.ThresholdRule;

/**
 * The rule of an agent who expects the prevalence it observes to last.
 *
 * <p>Its costate obeys dm/dt = (ρ + γ)m − ω + max(0, αm − c_T) + min(b₀Im, c_P + b₁Im). With I
 * constant, m is the one root of the right-hand side.
 */
public record StaticRule(Sis sis, Prices prices) implements ThresholdRule {
  @Override
  public Decision decide(double prevalence) {
    return sis.decision(prevalence, shadowCost(prevalence), prices);
  }

  /** Treating can only lower the cost of falling ill, and protecting only raise that of health. */
  public double shadowCost(double prevalence) {
    return Math.min(
        Math.max(shadowCost(prevalence, Action.NEITHER), shadowCost(prevalence, Action.PROTECT)),
        Math.max(shadowCost(prevalence, Action.TREAT), shadowCost(prevalence, Action.BOTH)));
  }

  private double shadowCost(double prevalence, Action action) {
    Controls controls = action.controls();
    return (prices.whileInfected(controls) - prices.whileSusceptible(controls))
        / (sis.discountRate() + sis.recovery(controls) + sis.exposure(controls) * prevalence);
  }

  /** At most two: agents treat below one prevalence and protect above another. */
  @Override
  public List<Double> switchPoints() {
    return List.of(treatsBelow(), protectsAbove());
  }

  /** Where m = c_T/α solves the costate equation, with or without protection. */
  private double treatsBelow() {
    double breakEven = prices.treatment() / sis.treatment().efficacy();
    double surplus = prices.illness() - (sis.discountRate() + sis.recoveryRate()) * breakEven;
    double exposed = surplus / (sis.exposure(Action.NEITHER.controls()) * breakEven);
    double guarded =
        (surplus - prices.prevention()) / (sis.exposure(Action.PROTECT.controls()) * breakEven);
    return guarded > exposed ? guarded : exposed;
  }

  /** Where m = c_P/(ΔI) solves the costate equation, with or without treatment. */
  private double protectsAbove() {
    double breakEven = prices.prevention() / sis.protection();
    double surplus = prices.illness() - sis.exposure(Action.NEITHER.controls()) * breakEven;
    double untreated = sis.discountRate() + sis.recoveryRate();
    double treated = untreated + sis.treatment().efficacy();
    return breakEven / Math.min(surplus / untreated, (surplus + prices.treatment()) / treated);
  }
}

package org.costate.papers.contacts;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.costate.core.model.Choice;
import org.costate.core.model.State;
import org.costate.core.model.Structure;
import org.costate.core.model.Transition;
import org.costate.papers.contagion.Health;
import org.costate.papers.contagion.PaperEconomy;
import org.costate.papers.contagion.PaperTrait;
import org.costate.papers.contagion.Ranges;

/**
 * The parameters of an economy in which agents choose their contacts. An agent enjoys ln x from x
 * contacts, and h more while it is not ill.
 *
 * @param infectionProbability per infected contact, λ
 * @param recoveryProbability per period, v
 * @param waningProbability of immunity per period, γ
 * @param birthDeathProbability per period, μ
 * @param healthPremium h
 * @param discountFactor β
 * @param maxContacts x̄
 */
public record Contacts(
    double infectionProbability,
    double recoveryProbability,
    double waningProbability,
    double birthDeathProbability,
    Immunity immunity,
    Demography demography,
    double healthPremium,
    double discountFactor,
    double maxContacts)
    implements PaperEconomy {
  private static final Set<PaperTrait> TRAITS =
      Collections.unmodifiableSet(
          EnumSet.of(PaperTrait.HEALTH_PREMIUM, PaperTrait.DISCOUNT_FACTOR));

  /** Whether recovery gives immunity, and whether the immune know it. */
  public enum Immunity {
    NONE,
    OBSERVED,
    UNOBSERVED
  }

  /** How deaths combine with the other transitions. */
  public enum Demography {
    /** An agent is replaced by a newborn with probability μ, and otherwise moves on. */
    SEQUENTIAL,
    /** The paper's: μ is subtracted from each share that stays. No agent can follow it. */
    ADDITIVE
  }

  public Contacts {
    Ranges.share("infectionProbability", infectionProbability);
    Ranges.share("recoveryProbability", recoveryProbability);
    Ranges.share("waningProbability", waningProbability);
    Ranges.share("birthDeathProbability", birthDeathProbability);
    Ranges.nonNegative("healthPremium", healthPremium);
    Ranges.positive("1 - discountFactor", 1 - discountFactor);
    Ranges.positive("discountFactor", discountFactor);
    Ranges.positive("maxContacts", maxContacts);
  }

  @Override
  public boolean hasImmunity() {
    return immunity != Immunity.NONE;
  }

  /** A newborn counts as the dead agent's return to the susceptible. */
  @Override
  public Structure structure() {
    List<Transition> transitions =
        new ArrayList<>(List.of(new Transition(0, Health.SUSCEPTIBLE, Health.INFECTED)));
    if (hasImmunity()) {
      transitions.add(new Transition(transitions.size(), Health.INFECTED, Health.RECOVERED));
    }
    if (!hasImmunity() || birthDeathProbability > 0) {
      transitions.add(new Transition(transitions.size(), Health.INFECTED, Health.SUSCEPTIBLE));
    }
    if (hasImmunity() && waningProbability + birthDeathProbability > 0) {
      transitions.add(new Transition(transitions.size(), Health.RECOVERED, Health.SUSCEPTIBLE));
    }
    Choice contacts =
        new Choice(
            0,
            "contacts",
            "Contacts of a susceptible agent",
            "fewer contacts",
            List.of(Health.SUSCEPTIBLE),
            maxContacts,
            false);
    return new Structure(
        Health.states(hasImmunity()),
        transitions,
        List.of(contacts),
        List.of(contacts, Health.SUSCEPTIBLE));
  }

  @Override
  public double fastestRate() {
    return 0;
  }

  @Override
  public double discountOver(double time) {
    return Math.pow(discountFactor, time);
  }

  /** A tax of this rate on ln x leaves agents choosing as if health mattered so much more. */
  public Contacts taxed(double rate) {
    return with(infectionProbability, healthPremium / (1 - rate));
  }

  /** The economy that agents live in. */
  public Contacts sequential() {
    return with(infectionProbability, healthPremium, discountFactor, Demography.SEQUENTIAL);
  }

  public Contacts with(double newInfectionProbability, double newHealthPremium) {
    return with(newInfectionProbability, newHealthPremium, discountFactor, demography);
  }

  @Override
  public Set<PaperTrait> traits() {
    return TRAITS;
  }

  @Override
  public Contacts with(PaperTrait trait, double value) {
    require(trait);
    return with(
        infectionProbability,
        trait == PaperTrait.HEALTH_PREMIUM ? value : healthPremium,
        trait == PaperTrait.DISCOUNT_FACTOR ? value : discountFactor,
        demography);
  }

  @Override
  public double trait(PaperTrait trait) {
    require(trait);
    return trait == PaperTrait.HEALTH_PREMIUM ? healthPremium : discountFactor;
  }

  private Contacts with(double infection, double premium, double patience, Demography kind) {
    return new Contacts(
        infection,
        recoveryProbability,
        waningProbability,
        birthDeathProbability,
        immunity,
        kind,
        premium,
        patience,
        maxContacts);
  }

  /** The hazard of one contact, a = −ln(1 − λi): x contacts infect with probability 1 − e^(−ax). */
  public double hazard(double prevalence) {
    return -Math.log1p(-Math.min(infectionProbability * prevalence, Math.nextDown(1.0)));
  }

  public double risk(double prevalence, double contacts) {
    return -Math.expm1(-hazard(prevalence) * contacts);
  }

  /**
   * The chance that an agent makes this move in a period, under the sequential demography and at
   * this risk of infection.
   */
  public double chance(Transition move, double risk) {
    double survives = 1 - birthDeathProbability;
    if (move.to() != Health.SUSCEPTIBLE) {
      return survives * (move.isInfection() ? risk : recoveryProbability);
    }
    return birthDeathProbability
        + survives
            * (move.from() == Health.RECOVERED
                ? waningProbability
                : hasImmunity() ? 0 : recoveryProbability);
  }

  /** One period's payoff when those who think themselves at risk choose {@code contacts}. */
  public double payoff(State health, double contacts) {
    boolean careful =
        health == Health.SUSCEPTIBLE
            || (health == Health.RECOVERED && immunity == Immunity.UNOBSERVED);
    return Math.log(careful ? contacts : maxContacts)
        + (health == Health.INFECTED ? 0 : healthPremium);
  }
}

package org.costate.papers.contagion;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import org.costate.core.model.Choice;
import org.costate.core.model.Flows;
import org.costate.core.model.MarkovEconomy;
import org.costate.core.model.Policy;
import org.costate.core.model.Reply;
import org.costate.core.model.Snapshot;
import org.costate.core.model.Transfers;

/**
 * An economy in which the ill can buy treatment and the susceptible may be able to buy prevention.
 */
public interface Contagion extends MarkovEconomy, PaperEconomy {
  Choice TREATMENT =
      new Choice(
          0, "treatment", "Infected in treatment", "treated", List.of(Health.INFECTED), 0, true);
  Choice PREVENTION =
      new Choice(
          1,
          "prevention",
          "Susceptible protected",
          "protected",
          List.of(Health.SUSCEPTIBLE),
          0,
          true);

  /** A susceptible agent's rate of infection per unit of prevalence. */
  double exposure(Controls controls);

  /** An infected agent's rate of recovery. */
  double recovery(Controls controls);

  /** The true costs, before any transfer. */
  Prices costs();

  @Override
  default Flows flows(Reply chosen, Snapshot population) {
    return new ContagionFlows(this, chosen);
  }

  /** The population with these shares and controls. */
  default Snapshot snapshot(double prevalence, double susceptible, Controls controls) {
    double[] levels =
        Arrays.copyOf(
            new double[] {controls.treatment(), controls.prevention()},
            structure().choices().size());
    return new Snapshot(prevalence, Health.shares(hasImmunity(), prevalence, susceptible), levels);
  }

  /** The same biology with other tastes, and other subsidies of its own. */
  Contagion with(Prices costs, double discountRate, Transfers ownSubsidy);

  /** Each is not a number where this agent is offered the common one. */
  Transfers ownSubsidy();

  /** What this agent is offered beyond the common subsidy. */
  default Transfers extraSubsidy(Policy policy) {
    DoubleBinaryOperator extra =
        (own, common) ->
            policy.type() != Policy.Type.SUBSIDY || Double.isNaN(own) ? 0 : own - common;
    return new Transfers(
        extra.applyAsDouble(ownSubsidy().treatmentSubsidy(), policy.subsidy().treatmentSubsidy()),
        extra.applyAsDouble(ownSubsidy().preventionSubsidy(), policy.subsidy().preventionSubsidy()),
        0);
  }

  @Override
  default Contagion with(PaperTrait trait, double value) {
    require(trait);
    ToDoubleFunction<PaperTrait> own = one -> one == trait ? value : trait(one);
    Prices costs =
        new Prices(
            own.applyAsDouble(PaperTrait.HEALTH_PREMIUM),
            own.applyAsDouble(PaperTrait.TREATMENT_COST),
            own.applyAsDouble(PaperTrait.PREVENTION_COST));
    return with(
        costs,
        own.applyAsDouble(PaperTrait.DISCOUNT_RATE),
        new Transfers(
            own.applyAsDouble(PaperTrait.TREATMENT_SUBSIDY),
            own.applyAsDouble(PaperTrait.PREVENTION_SUBSIDY),
            0));
  }

  @Override
  default double trait(PaperTrait trait) {
    return switch (trait) {
      case HEALTH_PREMIUM -> costs().illness();
      case TREATMENT_COST -> costs().treatment();
      case PREVENTION_COST -> costs().prevention();
      case TREATMENT_SUBSIDY -> ownSubsidy().treatmentSubsidy();
      case PREVENTION_SUBSIDY -> ownSubsidy().preventionSubsidy();
      case DISCOUNT_RATE -> discountRate();
      case DISCOUNT_FACTOR -> discountOver(1);
    };
  }

  /** What the immune lose per unit of time. */
  default double recoveredLoss() {
    return 0;
  }

  @Override
  default double fastestRate() {
    return Math.max(exposure(Action.NEITHER.controls()), recovery(Action.TREAT.controls()));
  }
}

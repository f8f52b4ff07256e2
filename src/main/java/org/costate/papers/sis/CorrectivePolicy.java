package org.costate.papers.sis;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.costate.core.model.Expectations;
import org.costate.core.model.Transfers;
import org.costate.numerics.Interpolant;
import org.costate.papers.contagion.Action;
import org.costate.papers.contagion.Controls;
import org.costate.papers.contagion.Decision;
import org.costate.papers.contagion.Prices;
import org.costate.papers.contagion.ThresholdRule;
import org.costate.papers.contagion.TransferSchedule;

/**
 * Transfers that lead self-interested agents along the planner's path. The agents are not ordered:
 * they weigh their own shadow cost against the changed prices.
 */
final class CorrectivePolicy {
  private static final int GRADES = 12;

  private final Sis sis;
  private final Planner planner;
  private final boolean foresight;
  private final List<Double> breaks;
  private final Interpolant socialShadowCost;

  CorrectivePolicy(Sis sis, Planner planner, Expectations expectations) {
    this.sis = sis;
    this.planner = planner;
    foresight = expectations != Expectations.STATIC;
    List<Double> switches = planner.policy().switchPoints();
    double lowest = Math.min(Branch.LOWEST, switches.isEmpty() ? 1 : switches.get(0) / 2);
    breaks = Stream.of(List.of(lowest), switches, List.of(1.0)).flatMap(List::stream).toList();
    socialShadowCost = Interpolant.fit(planner::shadowCost, planner::shadowCost, breaks);
  }

  /** Subsidies α(ℓ − m) and ΔI(ℓ − m), where m is the shadow cost of an agent who receives them. */
  Behavior subsidies() {
    DoubleUnaryOperator exact = foresight ? this::harmAlongPath : this::harmAtRest;
    // Where the discount is tiny, the wedge is what rounding leaves of far larger terms.
    DoubleUnaryOperator table =
        tabulate(
            exact,
            i ->
                socialShadowCost.applyAsDouble(i)
                    + 1e-5 * sis.healthPremium() / staticDiscount().at(i));
    DoubleUnaryOperator wedge = foresight ? table : exact;
    return behavior(
        prevalence -> subsidy(prevalence, wedge.applyAsDouble(prevalence)),
        prevalence -> subsidy(prevalence, table.applyAsDouble(prevalence)),
        prevalence -> planner.shadowCost(prevalence) - wedge.applyAsDouble(prevalence));
  }

  /** The tax on the infected at which their own shadow cost is the planner's. */
  Behavior infectionTax() {
    DoubleUnaryOperator exact = foresight ? this::harmPerTime : this::taxAtRest;
    DoubleUnaryOperator table =
        tabulate(exact, i -> socialShadowCost.applyAsDouble(i) * staticDiscount().at(1));
    return behavior(
        prevalence -> new Transfers(0, 0, exact.applyAsDouble(prevalence)),
        prevalence -> new Transfers(0, 0, table.applyAsDouble(prevalence)),
        planner::shadowCost);
  }

  private Behavior behavior(
      TransferSchedule exact, TransferSchedule fast, DoubleUnaryOperator foreseenShadowCost) {
    DoubleFunction<Decision> decide =
        prevalence -> {
          Prices prices = sis.costs().after(exact.at(prevalence));
          return foresight
              ? sis.decision(prevalence, foreseenShadowCost.applyAsDouble(prevalence), prices)
              : new StaticRule(sis, prices).decide(prevalence);
        };
    return Behavior.following(ThresholdRule.of(decide, planner.policy()::switchPoints), fast);
  }

  /** The tax jumps at a held steady state and has a value of its own there. */
  private DoubleUnaryOperator tabulate(DoubleUnaryOperator exact, DoubleUnaryOperator scale) {
    Interpolant table = Interpolant.fit(exact, scale, breaks);
    double[] points = breaks.stream().mapToDouble(Double::doubleValue).toArray();
    double[] values = Arrays.stream(points).map(exact).toArray();
    return prevalence -> {
      int found = Arrays.binarySearch(points, prevalence);
      return found >= 0 ? values[found] : table.applyAsDouble(prevalence);
    };
  }

  private Transfers subsidy(double prevalence, double wedge) {
    return new Transfers(
        sis.treatment().efficacy() * wedge, sis.protection() * prevalence * wedge, 0);
  }

  private Logistic.Discount staticDiscount() {
    return CostateEquation.individual(sis).discount(Action.NEITHER.controls());
  }

  /** What a static agent's costate equation lacks for ℓ to be its root. */
  private double taxAtRest(double prevalence) {
    double social = planner.shadowCost(prevalence);
    Decision decision = sis.decision(prevalence, social, sis.costs());
    return staticDiscount().at(prevalence) * social
        - sis.healthPremium()
        + Math.max(0, decision.treatmentBenefit() - sis.treatment().cost())
        - Math.max(0, decision.preventionBenefit() - sis.prevention().cost());
  }

  /** ℓ − m for a static agent who receives the subsidies. */
  private double harmAtRest(double prevalence) {
    return taxAtRest(prevalence) / staticDiscount().at(prevalence);
  }

  /** The harm that one infected agent does to others per unit of time: ℓ·b(p)(1 − I). */
  private double harmPerTime(double prevalence) {
    return harm(prevalence, planner.pathFrom(prevalence).controlsAt(0));
  }

  private double harm(double prevalence, Controls controls) {
    return socialShadowCost.applyAsDouble(prevalence) * sis.exposure(controls) * (1 - prevalence);
  }

  /** ℓ − m for an agent who foresees the planner's path: the two costate equations, subtracted. */
  private double harmAlongPath(double prevalence) {
    return planner
        .pathFrom(prevalence)
        .presentValue(Double.POSITIVE_INFINITY, staticDiscount(), this::harm, GRADES);
  }
}

package org.costate.papers.sis;

import java.util.ArrayList;
import java.util.List;
import org.costate.papers.contagion.Action;
import org.costate.papers.contagion.Controls;
import org.costate.papers.contagion.Decision;
import org.costate.papers.contagion.Prices;
import org.jspecify.annotations.Nullable;

/**
 * The steady states of one costate equation, from their closed forms.
 *
 * <p>For a fixed treatment exactly one of the three saddles agrees with the prevention rule: the
 * prevalence at which prevention just pays, clamped between the rest points with and without it. So
 * there are at most two feasible saddles, and the treated one lies lower.
 */
final class SteadyStates {
  private static final String TREATMENT_PAYS = "treatment would pay here";
  private static final String TREATMENT_TOO_DEAR = "treatment would not pay here";
  private static final String PREVENTION_PAYS = "prevention would pay here";
  private static final String PREVENTION_TOO_DEAR = "prevention would not pay here";
  private static final String NO_MIX = "no mix of controls holds prevalence here";

  private final CostateEquation equation;
  private final Sis sis;
  private final Prices socialCosts;

  /** Welfare is counted at {@code socialCosts}, which a subsidy sets apart from the agents' own. */
  SteadyStates(CostateEquation equation, Prices socialCosts) {
    this.equation = equation;
    this.sis = equation.sis();
    this.socialCosts = socialCosts;
  }

  /** The feasible saddles, the lower first. There is always one. */
  List<SteadyState> saddles() {
    List<SteadyState> saddles = new ArrayList<>();
    SteadyState treated = saddle(true, preventionAtRest(true));
    if (sis.canTreat() && (paysToTreat(treated) || wouldStartTreating(treated))) {
      saddles.add(treated);
    }
    SteadyState untreated = saddle(false, preventionAtRest(false));
    if (saddles.isEmpty() || !paysToTreat(untreated)) {
      saddles.add(untreated);
    }
    return saddles;
  }

  /** Every candidate for the instruments that the economy has. */
  List<SteadyState> all() {
    List<SteadyState> feasible = saddles();
    List<Extent> preventions = sis.canProtect() ? List.of(Extent.values()) : List.of(Extent.NONE);
    List<SteadyState> states = new ArrayList<>();
    for (boolean treats : sis.canTreat() ? List.of(false, true) : List.of(false)) {
      for (Extent prevention : preventions) {
        SteadyState state = saddle(treats, prevention);
        boolean holds = feasible.stream().anyMatch(saddle -> saddle.name().equals(state.name()));
        states.add(holds ? state : blocked(state, saddleObstacle(treats, prevention)));
      }
    }
    if (sis.canTreat()) {
      for (Extent prevention : preventions) {
        // Individuals are indifferent to both instruments only on a knife-edge of parameters.
        if (prevention != Extent.MIXED || equation.social()) {
          states.add(source(prevention));
        }
      }
    }
    if (feasible.get(0).prevalence() > 0) {
      states.add(diseaseFree());
    }
    return states;
  }

  /** How much of an instrument is used. */
  private enum Extent {
    NONE("0"),
    MIXED(""),
    FULL("1");

    private final String suffix;

    Extent(String suffix) {
      this.suffix = suffix;
    }
  }

  private boolean paysToTreat(SteadyState state) {
    return Decision.exceeds(
        sis.treatment().efficacy() * state.shadowCost(), sis.treatment().cost());
  }

  /** The same question, put to someone not yet treated, whose margin is larger near a tie. */
  private boolean wouldStartTreating(SteadyState state) {
    Controls untreated = new Controls(0, state.controls().prevention());
    Logistic.Discount discount = equation.discount(untreated);
    double size = Math.abs(discount.base()) + discount.slope() * state.prevalence();
    return equation.treatmentDrift(state.prevalence(), untreated)
        < -Decision.TIE * size * equation.treatmentBreakEven();
  }

  private Logistic flow(boolean treats, boolean protects) {
    return Logistic.of(sis, Action.of(treats, protects).controls());
  }

  /** The shadow cost of a steady state on the prevention curve. */
  private double indifferentShadowCost(boolean treats) {
    Controls exposed = Action.of(treats, false).controls();
    double surplus =
        equation.burden(exposed) - sis.exposure(exposed) * equation.preventionBreakEven();
    return surplus / (sis.discountRate() + (equation.social() ? 0 : sis.recovery(exposed)));
  }

  private Extent preventionAtRest(boolean treats) {
    if (!sis.canProtect() || indifferentShadowCost(treats) <= 0) {
      return Extent.NONE;
    }
    double indifferent = equation.preventionBreakEven() / indifferentShadowCost(treats);
    if (indifferent <= flow(treats, true).restPoint()) {
      return Extent.FULL;
    }
    return indifferent < flow(treats, false).restPoint() ? Extent.MIXED : Extent.NONE;
  }

  private String saddleObstacle(boolean treats, Extent prevention) {
    Extent consistent = preventionAtRest(treats);
    if (prevention == consistent) {
      return treats ? TREATMENT_TOO_DEAR : TREATMENT_PAYS;
    }
    return switch (prevention) {
      case NONE -> PREVENTION_PAYS;
      case MIXED -> NO_MIX;
      case FULL -> PREVENTION_TOO_DEAR;
    };
  }

  private SteadyState saddle(boolean treats, Extent prevention) {
    String name = (treats ? "B" : "A") + prevention.suffix;
    if (prevention == Extent.MIXED) {
      double shadowCost = indifferentShadowCost(treats);
      double prevalence = equation.preventionBreakEven() / shadowCost;
      double rising = flow(treats, false).growth(prevalence);
      double falling = flow(treats, true).growth(prevalence);
      Controls controls = new Controls(treats ? 1 : 0, rising / (rising - falling));
      var arrival = new SteadyState.Arrival(prevalence * rising, 0 - prevalence * falling);
      return state(name, prevalence, controls, shadowCost, null, arrival);
    }
    Controls controls = Action.of(treats, prevention == Extent.FULL).controls();
    Logistic flow = Logistic.of(sis, controls);
    double prevalence = flow.restPoint();
    var approach = new SteadyState.Asymptotic(Math.abs(flow.growth(0)));
    return state(
        name,
        prevalence,
        controls,
        equation.restingShadowCost(prevalence, controls),
        null,
        approach);
  }

  /** A state on the treatment line, where a share of the infected take treatment. */
  private SteadyState source(Extent prevention) {
    double shadowCost = equation.treatmentBreakEven();
    double share = prevention == Extent.FULL ? 1 : 0;
    double prevalence = equation.treatmentTangent(new Controls(0, share));
    if (prevention == Extent.MIXED) {
      prevalence = equation.preventionBreakEven() / shadowCost;
      share =
          -equation.treatmentDrift(prevalence, Action.NEITHER.controls())
              / (shadowCost * sis.protection() * (1 - prevalence));
    }
    double untreatedGrowth = Logistic.of(sis, new Controls(0, share)).growth(prevalence);
    Controls controls = new Controls(untreatedGrowth / sis.treatment().efficacy(), share);
    boolean protects = sis.decision(prevalence, shadowCost, sis.costs()).action().protects();
    String obstacle = null;
    if (!(prevalence > 0
        && isShare(prevalence)
        && isShare(controls.treatment())
        && isShare(share))) {
      obstacle = NO_MIX;
    } else if (prevention != Extent.MIXED && protects != (prevention == Extent.FULL)) {
      obstacle = protects ? PREVENTION_PAYS : PREVENTION_TOO_DEAR;
    }
    return state("C" + prevention.suffix, prevalence, controls, shadowCost, obstacle, null);
  }

  /** Nobody is ill, but a first case would spread. The planner's shadow cost can be unbounded. */
  private SteadyState diseaseFree() {
    double shadowCost =
        equation.social() ? Double.NaN : new StaticRule(sis, sis.costs()).shadowCost(0);
    return state("diseaseFree", 0, Action.NEITHER.controls(), shadowCost, null, null);
  }

  private static boolean isShare(double value) {
    return value >= 0 && value <= 1;
  }

  private SteadyState state(
      String name,
      double prevalence,
      Controls controls,
      double shadowCost,
      @Nullable String obstacle,
      SteadyState.@Nullable Approach approach) {
    var stability = approach == null ? SteadyState.Stability.SOURCE : SteadyState.Stability.SADDLE;
    double welfare = 0 - socialCosts.perHead(prevalence, controls) / sis.discountRate();
    return new SteadyState(
        name, prevalence, controls, shadowCost, obstacle, stability, welfare, approach);
  }

  private static SteadyState blocked(SteadyState state, String obstacle) {
    return new SteadyState(
        state.name(),
        state.prevalence(),
        state.controls(),
        state.shadowCost(),
        obstacle,
        state.stability(),
        state.welfare(),
        state.approach());
  }
}

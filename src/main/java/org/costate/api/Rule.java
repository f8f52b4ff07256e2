package org.costate.api;

/**
 * How an agent of the {@code sis} model chooses, in place of the costate rule.
 *
 * <p>A rule is a function of the situation alone: it has no memory, draws no random numbers, and is
 * called from several threads. It is not called at each transition. Costate asks it beforehand at
 * some 70,000 prevalences, and at every count of up to two million agents, to find where the choice
 * changes; that may be at up to 1,000 points.
 *
 * <p>It goes with both engines, groups, networks, news, events and constant subsidies, but not with
 * {@code population.heterogeneity}, foresight or the planner's policies.
 */
@FunctionalInterface
public interface Rule {
  /**
   * Chooses for one agent.
   *
   * @param situation what it knows
   * @return what it does
   */
  Response choose(Situation situation);

  /**
   * What an agent does in either state of health.
   *
   * @param treats whether it takes treatment while ill
   * @param protects whether it protects itself while well
   */
  record Response(boolean treats, boolean protects) {}

  /**
   * What an agent knows. Prices are after subsidies; they and the benefits are per unit of time.
   *
   * @param prevalence the share infected, as it observes it
   * @param shadowCost what an infection costs it, if that prevalence lasts
   * @param treatmentBenefit what treatment is then worth
   * @param treatmentPrice what it pays for treatment
   * @param preventionBenefit what prevention is then worth
   * @param preventionPrice what it pays for prevention
   */
  record Situation(
      double prevalence,
      double shadowCost,
      double treatmentBenefit,
      double treatmentPrice,
      double preventionBenefit,
      double preventionPrice) {}
}

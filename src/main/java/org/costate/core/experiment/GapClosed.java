package org.costate.core.experiment;

import org.costate.statistics.Estimate;

/**
 * The share of the welfare gap that a policy closes for the simulated agents. The gap is that to
 * the mean-field planner where the agents keep close to their mean field. Otherwise it is that to
 * the N-agent planner, if that is solved, and else no fair gap is known and the share is not a
 * number.
 */
public record GapClosed(Estimate share, Against against) {
  /** The agents may stray from their mean field by this share of the gap, beyond chance. */
  private static final double STRAY = 0.2;

  /** A difference within this many standard errors may be chance. */
  private static final double CHANCE = 3;

  /** Whose welfare ends the gap. */
  public enum Against {
    PLANNER,
    FINITE_PLANNER,
    NOBODY
  }

  public static GapClosed of(Solution solution, Ensemble ensemble) {
    double horizon = solution.scenario().simulation().horizon();
    double optimum = solution.planner().welfareTo(horizon);
    double with = solution.meanField().welfareTo(horizon);
    double without = solution.withoutPolicy().welfareTo(horizon);
    if (isFair(ensemble, with, optimum)
        && keepsTo(ensemble.welfare(), with, optimum - without)
        && keepsTo(ensemble.welfareWithoutPolicy(), without, optimum - without)) {
      return new GapClosed(ensemble.gapClosed(optimum), Against.PLANNER);
    }
    return solution
        .exactWelfare()
        .filter(exact -> isFair(ensemble, exact.agents(), exact.planner()))
        .map(exact -> new GapClosed(ensemble.gapClosed(exact.planner()), Against.FINITE_PLANNER))
        .orElseGet(() -> new GapClosed(ensemble.gapClosed(Double.NaN), Against.NOBODY));
  }

  private static boolean keepsTo(Estimate agents, double meanField, double gap) {
    double chance = Double.isNaN(agents.standardError()) ? 0 : CHANCE * agents.standardError();
    return Math.abs(agents.mean() - meanField) <= STRAY * gap + Math.min(chance, gap / 2);
  }

  /**
   * The gap must stand out from the noise, and the policy must not lead a planner whose gains come
   * after the horizon.
   */
  private static boolean isFair(Ensemble ensemble, double with, double optimum) {
    Estimate without = ensemble.welfareWithoutPolicy();
    double gap = optimum - without.mean();
    return gap > 0 && !(gap <= CHANCE * without.standardError()) && with - optimum <= 0.01 * gap;
  }
}

package org.costate.declared.solver;

/**
 * The trust region of Newton's method, as a quadratic penalty on moving a choice. It falls while
 * steps do as predicted, and rises when they do not. For the planner that is Levenberg and
 * Marquardt's ascent. For agents it is pseudo-transient continuation: they move toward their best
 * replies, in ever longer implicit steps.
 *
 * @param penalty its curvature over a choice's whole range, in payoff per unit of time
 */
record Damping(double penalty) {
  /** A first step then moves a choice by about a quarter of its range. */
  private static final double FIRST = 4;

  /** One failure undoes more than one ordinary success, so the two cannot alternate for ever. */
  private static final double RISE = 4;

  /** With less than this share of the gap left, the step was as good as Newton's own. */
  private static final double EXACT = 0.01;

  private static final double EXACT_FALL = 8;
  private static final double GOOD = 0.3;
  private static final double GOOD_FALL = 3;

  /** A poor step of the agents is near the limit of stability, so the next is hardly longer. */
  private static final double POOR_FALL = 1.2;

  /**
   * Beside the flow of welfare, a lower penalty is lost in rounding, and a higher one allows no
   * step.
   */
  private static final double LEAST = 1e-10;

  private static final double MOST = 1e12;

  static Damping first(double typicalSlope) {
    return new Damping(FIRST * typicalSlope);
  }

  /** One that has grown without bound begins again. */
  Damping within(double flow) {
    return new Damping(
        Math.max(LEAST * flow + Double.MIN_NORMAL, penalty > MOST * flow ? flow : penalty));
  }

  Damping afterFailure() {
    return new Damping(RISE * penalty);
  }

  /**
   * {@code left} is the share of the gap that remains. Any step that {@code ascends} is a good one.
   */
  Damping afterSuccess(double left, boolean ascends) {
    return new Damping(
        penalty / (left < EXACT ? EXACT_FALL : left < GOOD || ascends ? GOOD_FALL : POOR_FALL));
  }
}

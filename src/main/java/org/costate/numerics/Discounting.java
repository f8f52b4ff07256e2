package org.costate.numerics;

import org.hipparchus.util.FastMath;

/** Closed forms of continuous discounting. */
public final class Discounting {
  private Discounting() {}

  /** The present value of 1 per unit of time for {@code duration}: (1 − e^(−rate·t))/rate. */
  public static double annuity(double rate, double duration) {
    return rate == 0 ? duration : -FastMath.expm1(-rate * duration) / rate;
  }
}

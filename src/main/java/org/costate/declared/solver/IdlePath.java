package org.costate.declared.solver;

import java.util.Optional;
import org.costate.core.model.Exploitability;
import org.costate.declared.model.Declared;
import org.costate.numerics.ConvergenceException;
import org.hipparchus.util.MathArrays;

/**
 * The path on which every choice stays at its default, with an estimate of its error from ever
 * tighter tolerances.
 */
public final class IdlePath {
  private static final double FIRST_TOLERANCE = 1e-6;
  private static final int MOST_TIGHTENINGS = 5;

  private IdlePath() {}

  /**
   * It is accurate up to the {@code horizon}. Throws a {@link ConvergenceException} if it cannot be
   * followed.
   */
  public static Search.Candidate of(
      Declared economy, double start, double[] shares, double horizon) {
    double tolerance = FIRST_TOLERANCE;
    DeclaredPath path = Integration.forEver(economy, start, shares, horizon, tolerance);
    double error = Double.POSITIVE_INFINITY;
    for (int round = 0; round < MOST_TIGHTENINGS && !(error <= Search.TOLERANCE); round++) {
      DeclaredPath coarse = path;
      tolerance /= 10;
      boolean whole = !Double.isNaN(coarse.welfare());
      path =
          whole
              ? Integration.forEver(economy, start, shares, horizon, tolerance)
              : Integration.until(economy, start, shares, horizon, tolerance).knownUntil(horizon);
      double end = Double.isNaN(path.welfare()) ? horizon : Double.POSITIVE_INFINITY;
      error =
          Math.max(
              MathArrays.distanceInf(path.sharesAt(horizon), coarse.sharesAt(horizon)),
              Math.max(
                      Math.abs(path.welfareTo(end) - coarse.welfareTo(end)),
                      Math.abs(path.welfareTo(horizon) - coarse.welfareTo(horizon)))
                  / (path.stakeTo(end) + Double.MIN_NORMAL));
    }
    return new Search.Candidate(
        path,
        true,
        error,
        true,
        Exploitability.UNKNOWN,
        true,
        path.pieceAt(Double.POSITIVE_INFINITY) + 1,
        Optional.empty(),
        0);
  }
}

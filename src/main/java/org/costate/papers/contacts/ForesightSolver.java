package org.costate.papers.contacts;

import java.util.Arrays;
import java.util.Optional;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.util.FastMath;

/**
 * Finds the nonlinear perfect-foresight path to one steady state. All periods are solved at once by
 * Newton's method, and the start is moved from the steady state to the wanted one in steps, so that
 * the path stays on that steady state's branch of the first-order condition.
 *
 * <p>In each period either x = x̄ and one more contact is worth its risk, or the two balance.
 */
final class ForesightSolver {
  private static final double SOLVED = 1e-10;
  private static final double ARRIVED = 1e-6;
  private static final int SHORTEST = 24;

  private static final int MAX_ITERATIONS = 30;
  private static final int MAX_ATTEMPTS = 40;
  private static final double DIFFERENCE = 1e-7;

  private final RestPoint target;
  private final Contacts economy;
  private final PeriodFlows flows;
  private final boolean indeterminate;
  private final int periods;

  ForesightSolver(RestPoint target, LocalDynamics dynamics) {
    this.target = target;
    economy = target.economy();
    flows = PeriodFlows.of(economy);
    indeterminate = dynamics.freedom() > 0;
    double needed = Math.log(ARRIVED / 1000) / Math.log(Math.min(0.999, dynamics.persistence()));
    periods = (int) Math.min(ContactRule.LONGEST_PLAN, SHORTEST + needed);
  }

  /**
   * Empty if no path was found.
   *
   * @param tilt where the steady state is indeterminate, the first exposure over the steady one
   */
  Optional<ForesightPath> from(Shares start, double tilt) {
    double[] unknowns = new double[periods];
    Arrays.fill(unknowns, Math.log(target.corner() ? target.contacts() : target.exposure()));
    double reached = 0;
    double stride = 1;
    for (int attempt = 0; attempt < MAX_ATTEMPTS && stride > 1e-3; attempt++) {
      double share = Math.min(1, reached + stride);
      Problem problem = new Problem(between(start, share), Math.log(tilt) * share);
      double[] solution = problem.solve(unknowns.clone());
      if (solution.length == 0) {
        stride /= 3;
      } else if (share == 1) {
        return problem.transition(solution);
      } else {
        unknowns = solution;
        reached = share;
        stride *= 1.5;
      }
    }
    return Optional.empty();
  }

  private Shares between(Shares start, double share) {
    Shares rest = target.shares();
    return share == 1
        ? start
        : new Shares(
            rest.infected() + share * (start.infected() - rest.infected()),
            rest.recovered() + share * (start.recovered() - rest.recovered()));
  }

  /**
   * The unknowns are logarithms of contacts near the corner and of exposures elsewhere: whichever
   * stays still there, so that running the shares forward is stable.
   */
  private final class Problem {
    private final Shares start;
    private final double logTilt;
    private final double[] contacts = new double[periods];
    private final double[] exposures = new double[periods];
    private Shares end;

    Problem(Shares start, double logTilt) {
      this.start = start;
      this.logTilt = logTilt;
      end = start;
    }

    double[] residuals(double[] unknowns) {
      end = start;
      for (int t = 0; t < periods; t++) {
        // The additive demography can make a share negative, and such a path is none.
        double hazard =
            end.infected() > 0 && end.susceptible() > -1e-12
                ? economy.hazard(end.infected())
                : end.infected() == 0 ? 0 : Double.NaN;
        double unknown = Math.exp(unknowns[t]);
        contacts[t] = target.corner() ? unknown : unknown / hazard;
        exposures[t] = target.corner() ? unknown * hazard : unknown;
        end = flows.next(end, -FastMath.expm1(-exposures[t]));
      }
      double[] residuals = new double[periods];
      Values values = target.values();
      if (indeterminate) {
        // The spare stable root frees the last shadow cost, and a first exposure is chosen instead.
        double healthy =
            values.infected() + 1 / ContactChoice.costRatio(economy, exposures[periods - 1], 1);
        boolean observed = economy.immunity() == Contacts.Immunity.OBSERVED;
        values = new Values(healthy, values.infected(), observed ? values.recovered() : healthy);
      }
      for (int t = periods - 1; t >= 0; t--) {
        double slack = Math.log(economy.maxContacts() / contacts[t]);
        residuals[t] =
            Math.min(
                slack, 1 - ContactChoice.costRatio(economy, exposures[t], values.shadowCost()));
        // Beyond q = 1 the condition has the other slope, and x̄ is no alternative to it.
        if (!target.corner() && target.exposure() > 1) {
          residuals[t] = 1 - ContactChoice.costRatio(economy, exposures[t], values.shadowCost());
        }
        values = values.earlier(economy, contacts[t], -FastMath.expm1(-exposures[t]));
      }
      if (indeterminate) {
        residuals[periods - 1] = unknowns[0] - Math.log(target.exposure()) - logTilt;
      }
      return residuals;
    }

    /** Empty on failure. */
    double[] solve(double[] unknowns) {
      double[] residuals = residuals(unknowns);
      DecompositionSolver jacobian = null;
      for (int iteration = 0;
          iteration < MAX_ITERATIONS && !(size(residuals) <= SOLVED);
          iteration++) {
        double before = size(residuals);
        boolean fresh = jacobian == null;
        jacobian = jacobian == null ? jacobian(unknowns, residuals) : jacobian;
        if (!Double.isFinite(before) || !jacobian.isNonSingular()) {
          return new double[0];
        }
        var step = jacobian.solve(new ArrayRealVector(residuals));
        double[] trial =
            new ArrayRealVector(unknowns)
                .subtract(step.mapMultiply(Math.min(1, 1 / step.getLInfNorm())))
                .toArray();
        double[] after = residuals(trial);
        if (size(after) < before) {
          unknowns = trial;
          residuals = after;
        } else if (fresh) {
          return new double[0];
        }
        // The factored Jacobian is kept for as long as it works well.
        jacobian = size(after) < 0.3 * before ? jacobian : null;
      }
      return size(residuals) <= SOLVED ? unknowns : new double[0];
    }

    private DecompositionSolver jacobian(double[] unknowns, double[] residuals) {
      double[][] matrix = new double[periods][periods];
      for (int column = 0; column < periods; column++) {
        double[] moved = unknowns.clone();
        moved[column] += DIFFERENCE;
        double[] changed = residuals(moved);
        for (int row = 0; row < periods; row++) {
          matrix[row][column] = (changed[row] - residuals[row]) / DIFFERENCE;
        }
      }
      return new QRDecomposition(new Array2DRowRealMatrix(matrix, false), 1e-12).getSolver();
    }

    /** Empty if the path breaks the bound on contacts or does not arrive. */
    Optional<ForesightPath> transition(double[] solution) {
      double residual = size(residuals(solution));
      double most = economy.maxContacts();
      double lastGap = Math.abs(Math.log(contacts[periods - 1] / target.contacts()));
      // Where the disease dies out there is nothing left to choose, however slowly the shares
      // settle.
      boolean arrived = end.distance(target.shares()) <= ARRIVED || target.exposure() == 0;
      if (!arrived
          || lastGap > 1e3 * ARRIVED
          || Arrays.stream(contacts).anyMatch(x -> x > most * (1 + 1e-9))) {
        return Optional.empty();
      }
      double[] planned = new double[periods];
      Arrays.setAll(
          planned, t -> contacts[t] > most * (1 - 1e-9) ? Double.POSITIVE_INFINITY : exposures[t]);
      return Optional.of(new ForesightPath(target, start, planned, residual));
    }
  }

  private static double size(double[] residuals) {
    return Arrays.stream(residuals).map(Math::abs).reduce(0, Math::max);
  }
}

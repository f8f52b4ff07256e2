package org.costate.numerics;

import org.hipparchus.ode.nonstiff.DormandPrince54Integrator;

/**
 * Single steps of Dormand and Prince's explicit method of order five, with Shampine's dense output.
 * The tableau is Hipparchus's. Its own driver can neither tell stiffness nor follow relative errors
 * from zero, so the caller controls the steps. For one thread only.
 */
public final class DormandPrince {
  /** The coefficients of one unknown in a {@link #curve}. */
  public static final int TERMS = 5;

  private static final DormandPrince54Integrator TABLEAU =
      new DormandPrince54Integrator(0, 1, 1, 1);
  private static final double[][] A = TABLEAU.getA();
  private static final double[] C = TABLEAU.getC();
  private static final double[] ERROR = {
    71.0 / 57600, 0, -71.0 / 16695, 71.0 / 1920, -17253.0 / 339200, 22.0 / 525, -1.0 / 40
  };
  private static final double[] DENSE = {
    -12715105075.0 / 11282082432.0,
    0,
    87487479700.0 / 32700410799.0,
    -10690763975.0 / 1880347072.0,
    701980252875.0 / 199316789632.0,
    -1453857185.0 / 822651844.0,
    69997945.0 / 29380423.0
  };
  private static final int LAST = 6;

  /** The right-hand side. */
  @FunctionalInterface
  public interface Equations {
    void derivatives(double time, double[] state, double[] slopes);
  }

  private final Equations equations;
  private final double[][] stages;
  private final double[] start;
  private final double[] end;
  private final double[] beforeEnd;
  private double length;

  public DormandPrince(Equations equations, int size) {
    this.equations = equations;
    stages = new double[LAST + 1][size];
    start = new double[size];
    end = new double[size];
    beforeEnd = new double[size];
  }

  /** Returns the slopes there. */
  public double[] startAt(double time, double[] state) {
    System.arraycopy(state, 0, start, 0, start.length);
    equations.derivatives(time, start, stages[0]);
    return stages[0];
  }

  /** The next step starts where the last attempt ended, whose last stage is its first. */
  public void goOn() {
    System.arraycopy(end, 0, start, 0, start.length);
    System.arraycopy(stages[LAST], 0, stages[0], 0, start.length);
  }

  /** Returns the state at the end, in an array that the next attempt overwrites. */
  public double[] attempt(double time, double step) {
    length = step;
    for (int stage = 1; stage <= LAST; stage++) {
      double[] point = stage == LAST ? end : beforeEnd;
      for (int i = 0; i < point.length; i++) {
        point[i] = start[i] + change(A[stage - 1], i);
      }
      equations.derivatives(time + C[stage - 1] * step, point, stages[stage]);
    }
    return end;
  }

  private double change(double[] weights, int unknown) {
    double sum = 0;
    for (int stage = 0; stage < weights.length; stage++) {
      sum += weights[stage] * stages[stage][unknown];
    }
    return length * sum;
  }

  /** Of one unknown in the last attempt. */
  public double error(int unknown) {
    return Math.abs(change(ERROR, unknown));
  }

  /**
   * Hairer's estimate of the last step's length times the fastest rate. Stability limits it to
   * about 3.
   */
  public double stiffness() {
    double slopes = 0;
    double states = Double.MIN_NORMAL;
    for (int i = 0; i < end.length; i++) {
      double weight = end[i] == 0 ? 0 : 1 / Math.abs(end[i]);
      slopes += weight * Math.abs(stages[LAST][i] - stages[LAST - 1][i]);
      states += weight * Math.abs(end[i] - beforeEnd[i]);
    }
    return length * slopes / states;
  }

  /** The last attempt as a quartic in the share of its length, for {@link #valueOf}. */
  public double[] curve() {
    double[] curve = new double[TERMS * end.length];
    for (int i = 0; i < end.length; i++) {
      double rise = end[i] - start[i];
      double bend = length * stages[0][i] - rise;
      curve[TERMS * i] = start[i];
      curve[TERMS * i + 1] = rise;
      curve[TERMS * i + 2] = bend;
      curve[TERMS * i + 3] = rise - length * stages[LAST][i] - bend;
      curve[TERMS * i + 4] = change(DENSE, i);
    }
    return curve;
  }

  /** The first few unknowns of a stiff step, in the same form. */
  public static double[] curveOf(Rosenbrock.Step step, int unknowns) {
    double[] curve = new double[TERMS * unknowns];
    for (int i = 0; i < unknowns; i++) {
      curve[TERMS * i] = step.start()[i];
      curve[TERMS * i + 1] = step.end()[i] - step.start()[i];
      curve[TERMS * i + 2] = step.bend()[i];
      curve[TERMS * i + 3] = step.twist()[i];
    }
    return curve;
  }

  public static double valueOf(double[] curve, int unknown, double share) {
    int i = TERMS * unknown;
    return curve[i]
        + share
            * (curve[i + 1]
                + (1 - share)
                    * (curve[i + 2] + share * (curve[i + 3] + (1 - share) * curve[i + 4])));
  }
}

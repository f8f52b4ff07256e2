package org.costate.numerics;

import java.util.function.Predicate;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * Hairer and Wanner's Rosenbrock method RODAS, of order four, with step control and cubic dense
 * output. It is linearly implicit and L-stable, so a fast rate does not shorten the steps along a
 * slow path, and a path at rest is followed for ever in a few steps. Hipparchus has no stiff
 * method.
 */
public final class Rosenbrock {
  private static final double GAMMA = 0.25;
  private static final double[][] A = {
    {},
    {1.544},
    {0.9466785280815826, 0.2557011698983284},
    {3.314825187068521, 2.896124015972201, 0.9986419139977817},
    {1.221224509226641, 6.019134481288629, 12.53708332932087, -0.6878860361058950},
    {1.221224509226641, 6.019134481288629, 12.53708332932087, -0.6878860361058950, 1}
  };
  private static final double[][] C = {
    {},
    {-5.6688},
    {-2.430093356833875, -0.2063599157091915},
    {-0.1073529058151375, -9.594562251023355, -20.47028614809616},
    {7.496443313967647, -10.24680431464352, -33.99990352819905, 11.70890893206160},
    {
      8.083246795921522,
      -7.981132988064893,
      -31.52159432874371,
      16.31930543123136,
      -6.058818238834054
    }
  };
  private static final double[][] DENSE = {
    {
      10.12623508344586,
      -7.487995877610167,
      -34.80091861555747,
      -7.992771707568823,
      1.025137723295662
    },
    {
      -0.6762803392801253,
      6.087714651680015,
      16.43084320892478,
      24.76722511418386,
      -6.594389125716872
    }
  };
  private static final double DIFFERENCE = 1e-5;
  private static final int MAX_REJECTIONS = 200;

  /** Autonomous equations; time is one more unknown where it matters. */
  public interface Equations {
    void derivatives(double[] state, double[] slopes);

    /** For each unknown, the positive size against which its error is measured. */
    void scales(double[] state, double[] scales);
  }

  /** One accepted step, as a cubic in the share of its length. */
  public record Step(double length, double[] start, double[] end, double[] bend, double[] twist) {
    public double[] at(double share) {
      double[] state = new double[start.length];
      for (int i = 0; i < state.length; i++) {
        state[i] =
            start[i] + share * (end[i] - start[i] + (1 - share) * (bend[i] + share * twist[i]));
      }
      return state;
    }

    /**
     * The share at which {@code holds} first fails, by bisection; not a number if it holds
     * throughout.
     */
    public double firstFailure(Predicate<double[]> holds) {
      for (int part = 1; part <= 4; part++) {
        double good = (part - 1) / 4.0;
        double bad = part / 4.0;
        if (!holds.test(at(bad))) {
          while (bad - good > 1e-11) {
            double middle = (good + bad) / 2;
            if (holds.test(at(middle))) {
              good = middle;
            } else {
              bad = middle;
            }
          }
          return bad;
        }
      }
      return Double.NaN;
    }
  }

  private final Equations equations;
  private final double tolerance;
  private final int size;
  private final double[] scales;
  private final double[][] jacobian;
  private final double[][] stages;
  private final DMatrixRMaj matrix;
  private final LinearSolverDense<DMatrixRMaj> solver;
  private double[] state;
  private double proposed;

  /** Each step's error is held below {@code tolerance} times the scale of each unknown. */
  public Rosenbrock(Equations equations, double[] start, double firstStep, double tolerance) {
    this.equations = equations;
    this.tolerance = tolerance;
    state = start;
    proposed = firstStep;
    size = start.length;
    scales = new double[size];
    jacobian = new double[size][size];
    stages = new double[A.length][size];
    matrix = new DMatrixRMaj(size, size);
    solver = LinearSolverFactory_DDRM.lu(size);
  }

  /** The length that the next step will try. */
  public double proposedStep() {
    return proposed;
  }

  /** Takes one step of at most this length. */
  public Step step(double longest) {
    equations.scales(state, scales);
    differentiate();
    for (int attempt = 0; attempt < MAX_REJECTIONS; attempt++) {
      double length = Math.min(longest, proposed);
      double[] end = attempt(length);
      double error = 0;
      for (int i = 0; i < size; i++) {
        double scale = Math.max(scales[i], Math.min(Math.abs(end[i]), 10 * scales[i]));
        error = Math.max(error, Math.abs(stages[A.length - 1][i]) / (tolerance * scale));
      }
      double factor = error < 500 ? Math.min(6, 0.9 / Math.sqrt(Math.sqrt(error))) : 0.2;
      if (error <= 1) {
        proposed = length < proposed ? proposed : length * factor;
        Step step =
            new Step(
                length,
                state,
                end,
                combine(new double[size], DENSE[0]),
                combine(new double[size], DENSE[1]));
        state = end;
        return step;
      }
      proposed = length * factor;
    }
    throw new ConvergenceException(
        "No step of the mean field is short enough to meet its tolerance.");
  }

  /** Central differences, in units of the scales, so that shares many decades apart pivot well. */
  private void differentiate() {
    double[] moved = state.clone();
    double[] above = new double[size];
    double[] below = new double[size];
    for (int column = 0; column < size; column++) {
      moved[column] = state[column] + DIFFERENCE * scales[column];
      equations.derivatives(moved, above);
      moved[column] = state[column] - DIFFERENCE * scales[column];
      equations.derivatives(moved, below);
      moved[column] = state[column];
      for (int row = 0; row < size; row++) {
        jacobian[row][column] = (above[row] - below[row]) / scales[row] / (2 * DIFFERENCE);
      }
    }
  }

  private double[] attempt(double length) {
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < size; column++) {
        matrix.unsafe_set(
            row, column, (row == column ? 1 / (GAMMA * length) : 0) - jacobian[row][column]);
      }
    }
    solver.setA(matrix);
    double[] slopes = new double[size];
    DMatrixRMaj right = DMatrixRMaj.wrap(size, 1, slopes);
    double[] point = state;
    for (int stage = 0; stage < A.length; stage++) {
      point = combine(state.clone(), A[stage]);
      equations.derivatives(point, slopes);
      double[] earlier = combine(new double[size], C[stage]);
      for (int i = 0; i < size; i++) {
        slopes[i] = (slopes[i] + earlier[i] / length) / scales[i];
      }
      solver.solve(right, DMatrixRMaj.wrap(size, 1, stages[stage]));
      for (int i = 0; i < size; i++) {
        stages[stage][i] *= scales[i];
      }
    }
    for (int i = 0; i < size; i++) {
      point[i] += stages[A.length - 1][i];
    }
    return point;
  }

  /** Adds the weighted stages to {@code sum}, and returns it. */
  private double[] combine(double[] sum, double[] weights) {
    for (int stage = 0; stage < weights.length; stage++) {
      for (int i = 0; i < size; i++) {
        sum[i] += weights[stage] * stages[stage][i];
      }
    }
    return sum;
  }
}

package org.costate.fit.inference;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.hipparchus.util.MathArrays;

/**
 * Minus the Hessian of a log-likelihood. A prior precision of 1 is added wherever it is inverted,
 * so that a flat direction gets the size of the coordinates themselves.
 */
public record Curvature(RealMatrix matrix) {
  /** The fall in the log-likelihood that each finite difference aims at. */
  private static final double FALL = 0.02;

  /**
   * By finite differences along the axes, and then again along the principal axes, which finds a
   * narrow ridge.
   */
  static Curvature of(ToDoubleFunction<double[]> height, double[] point) {
    Curvature rough = along(height, point, MatrixUtils.createRealIdentityMatrix(point.length), 0.1);
    return point.length == 1 ? rough : along(height, point, rough.axes(), 1.4);
  }

  private static Curvature along(
      ToDoubleFunction<double[]> height, double[] point, RealMatrix axes, double firstStep) {
    int size = point.length;
    double top = height.applyAsDouble(point);
    ToDoubleFunction<double[]> bend =
        step ->
            2 * top
                - height.applyAsDouble(MathArrays.ebeAdd(point, step))
                - height.applyAsDouble(MathArrays.ebeSubtract(point, step));
    RealMatrix steps = axes.scalarMultiply(firstStep * Math.sqrt(FALL));
    RealMatrix bends = MatrixUtils.createRealMatrix(size, size);
    for (int row = 0; row < size; row++) {
      double own = bend.applyAsDouble(steps.getColumn(row));
      for (int tries = 0;
          tries < 6 && !(Math.abs(own) > FALL / 2 && Math.abs(own) < 8 * FALL);
          tries++) {
        double factor =
            Double.isFinite(own)
                ? Math.max(0.01, Math.min(10, Math.sqrt(2 * FALL / Math.abs(own))))
                : 0.1;
        factor = Math.min(factor, 0.5 / steps.getColumnVector(row).getNorm());
        if (Math.abs(factor - 1) < 1e-6) {
          break;
        }
        steps.setColumn(row, MathArrays.scale(factor, steps.getColumn(row)));
        own = bend.applyAsDouble(steps.getColumn(row));
      }
      bends.setEntry(row, row, Double.isFinite(own) ? own : 0);
      for (int column = 0; column < row; column++) {
        double both =
            (bend.applyAsDouble(MathArrays.ebeAdd(steps.getColumn(row), steps.getColumn(column)))
                    - own
                    - bends.getEntry(column, column))
                / 2;
        bends.setEntry(row, column, Double.isFinite(both) ? both : 0);
        bends.setEntry(column, row, bends.getEntry(row, column));
      }
    }
    return inCoordinates(bends, steps);
  }

  /** From the curvature along some axes, which are the columns. */
  private static Curvature inCoordinates(RealMatrix bends, RealMatrix axes) {
    RealMatrix inverse = inverse(axes);
    return new Curvature(inverse.transposeMultiply(bends).multiply(inverse));
  }

  static RealMatrix inverse(RealMatrix matrix) {
    return new LUDecomposition(matrix, 0).getSolver().getInverse();
  }

  /**
   * The eigenvectors of a symmetric matrix as columns, each with the length that its eigenvalue
   * gives.
   */
  static RealMatrix scaledEigenvectors(RealMatrix symmetric, DoubleUnaryOperator length) {
    var eigen =
        new EigenDecompositionSymmetric(symmetric.add(symmetric.transpose()).scalarMultiply(0.5));
    return eigen
        .getV()
        .multiply(
            MatrixUtils.createRealDiagonalMatrix(
                Arrays.stream(eigen.getEigenvalues()).map(length).toArray()));
  }

  /** The principal axes as columns, each one standard error long. */
  RealMatrix axes() {
    return scaledEigenvectors(matrix, value -> 1 / Math.sqrt(Math.abs(value) + 1));
  }

  RealMatrix covariance() {
    return axes().multiplyTransposed(axes());
  }

  /** The logarithm of the volume that some axes span. */
  static double logVolume(RealMatrix axes) {
    return Arrays.stream(new SingularValueDecomposition(axes).getSingularValues())
        .map(StrictMath::log)
        .sum();
  }
}

package org.costate.declared.solver;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.costate.declared.model.Declared;
import org.costate.numerics.Discounting;
import org.hipparchus.util.MathArrays;

/**
 * An interval of a mesh. Shares and values are linear across it, and the flows of welfare are
 * constant.
 *
 * @param gains as {@link Piece#gains} lists them
 */
record LinearPiece(
    Declared economy,
    double from,
    double to,
    double[] firstShares,
    double[] lastShares,
    double[] firstValues,
    double[] lastValues,
    double[] levels,
    double[] gains,
    double rounding)
    implements Piece {
  private static final double[] MIDPOINT = {0.5};

  private double part(double time) {
    return to == Double.POSITIVE_INFINITY
        ? (time == to ? 1 : 0)
        : Math.max(0, Math.min(1, (time - from) / (to - from)));
  }

  @Override
  public void sharesAt(double time, double[] into) {
    System.arraycopy(mix(firstShares, lastShares, part(time)), 0, into, 0, firstShares.length);
  }

  @Override
  public double[] valuesAt(double time) {
    return mix(firstValues, lastValues, part(time));
  }

  private double weight(double until) {
    return economy.discountOver(from)
        * Discounting.annuity(economy.discountRate(), Math.min(to, until) - from);
  }

  @Override
  public double[] gainsUntil(double time) {
    return MathArrays.scale(weight(time), gains);
  }

  @Override
  public double presentValue(DoubleUnaryOperator flow, double until) {
    return weight(until)
        * flow.applyAsDouble(
            to == Double.POSITIVE_INFINITY ? from : (from + Math.min(to, until)) / 2);
  }

  @Override
  public double[] gaussPoints() {
    return MIDPOINT;
  }

  static double[] mix(double[] one, double[] other, double part) {
    double[] mixed = new double[one.length];
    Arrays.setAll(mixed, k -> part == 0 ? one[k] : one[k] + part * (other[k] - one[k]));
    return mixed;
  }
}

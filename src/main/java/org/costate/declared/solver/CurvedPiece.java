package org.costate.declared.solver;

import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.costate.declared.model.Declared;
import org.costate.declared.model.DeclaredFlows;
import org.costate.declared.model.TimeCells;
import org.costate.numerics.DormandPrince;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * A step of the adaptive integrator, with its dense output. Welfare is integrated along it only
 * when it is asked for.
 */
final class CurvedPiece implements Piece {
  private static final double[] GAUSS = {0.5 - Math.sqrt(3) / 6, 0.5 + Math.sqrt(3) / 6};

  private final Declared economy;
  private final Supplier<TimeCells> cells;
  private final double from;
  private final double to;
  private final double[] curve;
  private final double[] levels;
  private volatile double @Nullable [] whole;

  /** The {@code cells} resolve every payoff's dependence on the time. */
  CurvedPiece(
      Declared economy,
      Supplier<TimeCells> cells,
      double from,
      double to,
      double[] curve,
      double[] levels) {
    this.economy = economy;
    this.cells = cells;
    this.from = from;
    this.to = to;
    this.curve = curve;
    this.levels = levels;
  }

  @Override
  public Declared economy() {
    return economy;
  }

  @Override
  public double from() {
    return from;
  }

  @Override
  public double to() {
    return to;
  }

  @Override
  public double[] levels() {
    return levels;
  }

  @Override
  public void sharesAt(double time, double[] into) {
    double part = time >= to ? 1 : time > from ? (time - from) / (to - from) : 0;
    for (int k = 0; k < curve.length / DormandPrince.TERMS; k++) {
      double share = DormandPrince.valueOf(curve, k, part);
      into[k] = share > 0 ? share : 0;
    }
  }

  /** The integrator has no costates. */
  @Override
  public double[] valuesAt(double time) {
    return DoubleStream.generate(() -> Double.NaN).limit(economy.inputs().states()).toArray();
  }

  @Override
  public double[] gainsUntil(double time) {
    double[] gains = time >= to ? whole : null;
    if (gains == null) {
      double[] in = economy.inputs().empty();
      economy.inputs().fill(in, in, levels, from);
      DeclaredFlows flows = economy.flowsAt(in);
      gains =
          integrate(
              now -> {
                sharesAt(now, in);
                in[economy.inputs().time()] = now;
                return Piece.gains(economy.split(), in, flows.update().checked());
              },
              economy.inputs().states() + economy.split().transitions().size(),
              time);
      if (time >= to) {
        whole = gains;
      }
    }
    return gains;
  }

  @Override
  public double presentValue(DoubleUnaryOperator flow, double until) {
    return integrate(
        now -> new double[] {flow.applyAsDouble(Math.min(now, Math.nextDown(to)))}, 1, until)[0];
  }

  private double[] integrate(DoubleFunction<double[]> flows, int size, double until) {
    double[] sums = new double[size];
    // A formula may have no value at the very start, where t or a share is 0.
    double earliest = from + Integration.RESOLUTION * (to - from);
    cells
        .get()
        .integrate(
            now ->
                MathArrays.scale(economy.discountOver(now), flows.apply(Math.max(earliest, now))),
            from,
            Math.min(to, until),
            sums);
    return sums;
  }

  @Override
  public double[] gaussPoints() {
    return GAUSS;
  }
}

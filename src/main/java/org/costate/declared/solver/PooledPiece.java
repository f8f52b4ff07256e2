package org.costate.declared.solver;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.costate.declared.model.Declared;
import org.costate.declared.model.Division;
import org.hipparchus.util.MathArrays;

/**
 * A piece of a divided economy's path, as the whole {@code economy} sees it: a kind's shares are
 * sums over its strategies, and its choices and values means.
 */
record PooledPiece(Piece divided, Division division, Declared economy) implements Piece {
  @Override
  public double from() {
    return divided.from();
  }

  @Override
  public double to() {
    return divided.to();
  }

  private double[] dividedShares(double time) {
    double[] shares = new double[divided.economy().inputs().states()];
    divided.sharesAt(time, shares);
    return shares;
  }

  @Override
  public double[] levels() {
    double[] shares = dividedShares(middle());
    return division.means(
        divided.levels(),
        divided.economy().split().choices().stream()
            .mapToDouble(
                choice ->
                    choice.states().stream().mapToDouble(state -> shares[state.index()]).sum())
            .toArray());
  }

  @Override
  public void sharesAt(double time, double[] into) {
    System.arraycopy(division.sums(dividedShares(time)), 0, into, 0, economy.inputs().states());
  }

  @Override
  public double[] valuesAt(double time) {
    return division.means(divided.valuesAt(time), dividedShares(time));
  }

  /** The payoffs, the declared transitions and the moves between stages are three lists by kind. */
  @Override
  public double[] gainsUntil(double time) {
    double[] gains = divided.gainsUntil(time);
    int states = divided.economy().inputs().states();
    int declared = states + division.strategies().size() * economy.structure().transitions().size();
    return MathArrays.concatenate(
        division.sums(Arrays.copyOf(gains, states)),
        division.sums(Arrays.copyOfRange(gains, states, declared)),
        division.sums(Arrays.copyOfRange(gains, declared, gains.length)));
  }

  @Override
  public double presentValue(DoubleUnaryOperator flow, double until) {
    return divided.presentValue(flow, until);
  }

  @Override
  public double[] gaussPoints() {
    return divided.gaussPoints();
  }
}

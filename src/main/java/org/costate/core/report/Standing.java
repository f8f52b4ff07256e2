package org.costate.core.report;

/** How one welfare stands against another, given the error of the solvers behind them. */
public enum Standing {
  BELOW,
  LEVEL,
  ABOVE,
  UNKNOWN;

  /** {@code error} is a share of {@code other}. */
  public static Standing of(double welfare, double other, double error) {
    if (Double.isNaN(welfare - other)) {
      return UNKNOWN;
    }
    return Math.abs(welfare - other) <= error * Math.abs(other)
        ? LEVEL
        : welfare < other ? BELOW : ABOVE;
  }
}

package org.costate.core.report;

import org.costate.core.experiment.Solution;

/** How one welfare stands against another, given the error of the solvers behind them. */
public enum Standing {
  BELOW,
  LEVEL,
  ABOVE,
  UNKNOWN;

  public static Standing of(double welfare, double other, Solution solution) {
    return of(welfare, other, solution.welfareError(other));
  }

  /** {@code error} is in units of welfare. */
  public static Standing of(double welfare, double other, double error) {
    if (Double.isNaN(welfare - other)) {
      return UNKNOWN;
    }
    return Math.abs(welfare - other) <= error ? LEVEL : welfare < other ? BELOW : ABOVE;
  }
}

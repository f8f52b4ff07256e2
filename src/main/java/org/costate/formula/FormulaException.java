package org.costate.formula;

/** A formula that cannot be read. The message says what to do. */
public final class FormulaException extends RuntimeException {
  private final int column;

  FormulaException(int column, String problem) {
    super(problem, null, false, false);
    this.column = column;
  }

  /** Counts from 1. */
  public int column() {
    return column;
  }
}

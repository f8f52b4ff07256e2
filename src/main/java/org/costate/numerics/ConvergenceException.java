package org.costate.numerics;

/** A solver did not reach its tolerance, so it has no answer to give. */
public final class ConvergenceException extends IllegalStateException {
  public ConvergenceException(String message) {
    super(message);
  }
}

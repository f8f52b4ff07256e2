package org.costate.theory;

/** A solver did not reach its tolerance, so it has no answer to give. */
public final class ConvergenceException extends RuntimeException {
  public ConvergenceException(String message) {
    super(message);
  }
}

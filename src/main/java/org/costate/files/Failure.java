package org.costate.files;

import java.io.IOException;
import org.costate.numerics.ConvergenceException;
import org.costate.runtime.Heap;

/** Says what went wrong, other than bad input. */
public final class Failure {
  private Failure() {}

  /** A failure whose message says it all. */
  public static final class Explained extends RuntimeException {
    public Explained(String message, Throwable cause) {
      super(message, cause);
    }
  }

  public static String explain(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof Explained) {
        return String.valueOf(cause.getMessage());
      }
      if (cause instanceof ConvergenceException) {
        return "a solver did not converge, so there is no result. " + cause.getMessage();
      }
      if (cause instanceof IOException) {
        return "could not write the results ("
            + cause.getMessage()
            + "). Check the free space and the folder's permissions.";
      }
      if (cause instanceof OutOfMemoryError) {
        return "out of memory. Use fewer --threads, or "
            + Heap.howToGet(2 * (Runtime.getRuntime().maxMemory() >> 20))
            + ".";
      }
    }
    return "Costate has a fault (" + failure + "). Please report it, with the output of --debug.";
  }
}

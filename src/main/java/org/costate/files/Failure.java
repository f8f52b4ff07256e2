package org.costate.files;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import org.costate.numerics.ConvergenceException;
import org.costate.runtime.Heap;
import org.jspecify.annotations.Nullable;

/** Says what went wrong, other than bad input. */
public final class Failure {
  private Failure() {}

  /** A failure whose message says it all. */
  public static final class Explained extends RuntimeException {
    public Explained(String message, @Nullable Throwable cause) {
      super(message, cause);
    }
  }

  static Explained removed(String file) {
    return new Explained(
        file + " was removed or moved while the job ran, so its work is not saved. Run it again.",
        null);
  }

  public static String explain(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof Explained) {
        return String.valueOf(cause.getMessage());
      }
      if (cause instanceof ConvergenceException) {
        return "a solver did not converge, so there is no result. " + cause.getMessage();
      }
      if (cause instanceof NoSuchFileException gone) {
        return explain(removed("the folder of " + gone.getFile()));
      }
      if (cause instanceof IOException) {
        return "could not write the results ("
            + cause.getMessage()
            + "). Check the free space and the folder's permissions.";
      }
      if (cause instanceof OutOfMemoryError) {
        return Heap.exhausted();
      }
    }
    return "Costate has a fault (" + failure + "). Please report it, with the output of --debug.";
  }
}

package org.costate.study;

import org.costate.scenario.InputException;

/** Refuses at once a job that would run out of memory later. */
public final class Heap {
  private static final double RESERVE = 64e6;

  private Heap() {}

  /** Collectors cannot give all of the heap to a few large arrays. */
  public static double usable() {
    return 0.65 * Runtime.getRuntime().maxMemory() - RESERVE;
  }

  public static void require(double bytes, String job, String cure) {
    if (bytes > usable()) {
      long megabytes = (long) Math.ceil((bytes + RESERVE) / 0.62 / (1 << 20));
      throw new InputException(
          "%s needs a heap of about %s MB, and Java has %s MB. Use %s, or set COSTATE_JAVA_OPTS=-Xmx%sm."
              .formatted(job, megabytes, Runtime.getRuntime().maxMemory() >> 20, cure, megabytes));
    }
  }
}

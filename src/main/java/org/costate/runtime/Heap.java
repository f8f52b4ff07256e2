package org.costate.runtime;

import java.lang.management.ManagementFactory;

/** Refuses at once a job that would run out of memory later. */
public final class Heap {
  private static final double RESERVE = 64e6;

  /** So little is never worth a refusal. */
  private static final double SMALL = 1e6;

  private Heap() {}

  /** The input is sound, but this process has too little memory for it. */
  public static final class Shortage extends InputException {
    private Shortage(String message) {
      super(message);
    }
  }

  /** Collectors cannot give all of the heap to a few large arrays. */
  public static double usable() {
    return 0.65 * Runtime.getRuntime().maxMemory() - RESERVE;
  }

  public static void require(double bytes, String job, String cure) {
    if (bytes > Math.max(SMALL, usable())) {
      long megabytes = (long) Math.ceil((bytes + RESERVE) / 0.62 / (1 << 20));
      throw new Shortage(
          "%s needs a heap of about %s MB, and Java has %s MB. Use %s, or %s."
              .formatted(
                  job,
                  megabytes,
                  Runtime.getRuntime().maxMemory() >> 20,
                  cure,
                  howToGet(megabytes)));
    }
  }

  /**
   * What to say once the heap has run out, when the need is not known. A larger limit costs nothing
   * until it is used.
   */
  public static String exhausted() {
    long heap = Runtime.getRuntime().maxMemory() >> 20;
    long most =
        ManagementFactory.getOperatingSystemMXBean()
                instanceof com.sun.management.OperatingSystemMXBean system
            ? (system.getTotalMemorySize() >> 20) * 3 / 4
            : 4 * heap;
    return "out of memory: the job needs more than the %s MB that Java has. Use fewer --threads or a smaller job, or %s."
        .formatted(
            heap,
            most < 1.2 * heap
                ? "a machine with more memory"
                : isOnSpark()
                    ? "raise spark-submit's --driver-memory and --executor-memory"
                    : howToGet(most) + ", which is most of this machine's memory");
  }

  private static boolean isOnSpark() {
    return System.getProperty("spark.master") != null
        || System.getProperty("spark.driver.port") != null;
  }

  /** Names the option that works for the way in which this process was started. */
  private static String howToGet(long megabytes) {
    if (Boolean.getBoolean("costate.launcher")) {
      return "set COSTATE_JAVA_OPTS=-Xmx" + megabytes + "m";
    }
    return isOnSpark()
        ? "give spark-submit --driver-memory %1$sm and --executor-memory %1$sm for each core"
            .formatted(megabytes)
        : "start java with -Xmx" + megabytes + "m";
  }
}

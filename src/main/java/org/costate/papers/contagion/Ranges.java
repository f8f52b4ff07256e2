package org.costate.papers.contagion;

/** Argument checks for parameter records. */
public final class Ranges {
  private Ranges() {}

  public static void nonNegative(String name, double value) {
    require(value >= 0 && Double.isFinite(value), name, value, "finite and at least 0");
  }

  public static void positive(String name, double value) {
    require(value > 0 && Double.isFinite(value), name, value, "finite and above 0");
  }

  public static void share(String name, double value) {
    require(value >= 0 && value <= 1, name, value, "from 0 to 1");
  }

  private static void require(boolean holds, String name, double value, String range) {
    if (!holds) {
      throw new IllegalArgumentException(name + " must be " + range + ", not " + value);
    }
  }
}

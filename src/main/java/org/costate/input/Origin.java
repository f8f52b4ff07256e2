package org.costate.input;

import org.costate.runtime.InputException;

/** One text that is being parsed: its places, its limits, and how its faults are told. */
final class Origin {
  private static final int MAX_DEPTH = 20;
  private static final int MAX_VALUES = 200_000;

  private final String source;
  private final boolean numbered;
  private int values;

  /** Lines are {@code numbered} only in a text that the user has seen. */
  Origin(String source, boolean numbered) {
    this.source = source;
    this.numbered = numbered;
  }

  Location at(int line) {
    return new Location(source, numbered ? line : 0);
  }

  /** Counts one more value. */
  void count(Location place, int depth) {
    if (depth > MAX_DEPTH || ++values > MAX_VALUES) {
      throw new InputException(
          "%s: more than %d levels of nesting or %d values. Check the brackets and any aliases."
              .formatted(place, MAX_DEPTH, MAX_VALUES));
    }
  }

  InputException invalid(int line, String language, String problem, String signs) {
    return new InputException(
        "%s: not valid %s: %s. Check the %s on this line and the one before."
            .formatted(
                at(line),
                language,
                problem.replaceAll("(?s)\\s*(\\(start marker|\\(from `|\\n).*", ""),
                signs));
  }
}

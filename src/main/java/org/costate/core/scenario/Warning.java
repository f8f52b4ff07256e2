package org.costate.core.scenario;

/**
 * Something about a scenario that is valid, but may not be meant.
 *
 * @param key what it is about; empty for {@link Kind#OTHER}
 */
public record Warning(Kind kind, String key, String text) {
  /** A warning has a kind of its own if something that is read later can make it untrue. */
  public enum Kind {
    /** No formula of the scenario uses this name. */
    UNUSED_NAME,
    /** A policy is chosen, but no amount for it. */
    NO_AMOUNT,
    OTHER
  }

  public Warning(String text) {
    this(Kind.OTHER, "", text);
  }

  public Warning after(String opening) {
    return new Warning(kind, key, opening + text);
  }
}

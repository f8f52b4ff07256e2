package org.costate.runtime;

import java.util.List;

/** The user's input cannot be used. Each fault says where, what, and how to cure it. */
public class InputException extends IllegalArgumentException {
  private final List<String> faults;

  public InputException(String fault) {
    this(List.of(fault));
  }

  public InputException(List<String> faults) {
    super(String.join("\n", faults));
    this.faults = List.copyOf(faults);
  }

  public List<String> faults() {
    return faults;
  }
}

package org.costate.core.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The warnings of a scenario that is being read. */
public final class Warnings implements Consumer<String> {
  private final List<Warning> all = new ArrayList<>();

  @Override
  public void accept(String text) {
    add(new Warning(text));
  }

  public void add(Warning warning) {
    all.add(warning);
  }

  public void withdraw(Warning.Kind kind) {
    all.removeIf(warning -> warning.kind() == kind);
  }

  public List<Warning> list() {
    return List.copyOf(all);
  }
}

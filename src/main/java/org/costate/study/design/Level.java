package org.costate.study.design;

import java.util.List;
import org.costate.input.Node;

/** One value of a varied key, or one case. */
public final class Level {
  private final String label;
  private final double number;
  private final List<Node.Entry> settings;

  Level(String label, double number, List<Node.Entry> settings) {
    this.label = label;
    this.number = number;
    this.settings = settings;
  }

  /** For a number, exactly the digits that the scenario gets. */
  public String label() {
    return label;
  }

  /** Not a number for a word or a section. */
  public double number() {
    return number;
  }

  List<Node.Entry> settings() {
    return settings;
  }
}

package org.costate.core.scenario;

import java.util.List;

/**
 * What the government can do.
 *
 * @param uniform whether the planner must treat all kinds of agent alike
 */
public record PolicyDesign(boolean uniform, List<Instrument> instruments) {
  public static final PolicyDesign NONE = new PolicyDesign(true, List.of());

  /** A key of the scenario that a simple rule can set, within a range. */
  public record Instrument(String key, double from, double to) {
    /** The value at this share of the range. */
    public double at(double part) {
      return Math.min(to, from + part * (to - from));
    }
  }
}

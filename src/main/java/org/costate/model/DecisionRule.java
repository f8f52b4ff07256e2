package org.costate.model;

import java.util.List;

/** How an agent turns the prevalence it observes into a choice. Safe to share among threads. */
public interface DecisionRule {
  Decision decide(double prevalence);

  /**
   * Every prevalence at which the action may change, in any order. Between two of them all agents
   * with this rule act alike, which lets the exact engine and the mean field ask just once.
   */
  List<Double> switchPoints();
}

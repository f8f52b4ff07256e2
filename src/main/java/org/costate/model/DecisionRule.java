package org.costate.model;

/** How an agent turns what it observes into a choice. Safe to share among threads. */
@FunctionalInterface
public interface DecisionRule {
  /** Both arguments are shares of the population. */
  Decision decide(double prevalence, double susceptible);
}

package org.costate.simulation;

import org.costate.model.Health;

/**
 * One agent's life so far.
 *
 * @param treatmentSpending at the true cost, not discounted
 * @param preventionSpending at the true cost, not discounted
 * @param payoff discounted, before transfers; its mean over the agents is welfare
 * @param transfers subsidies received less taxes paid, discounted
 */
public record Ledger(
    Health initialHealth,
    Health health,
    long infections,
    double timeIll,
    double treatmentSpending,
    double preventionSpending,
    double payoff,
    double transfers) {}

package org.costate.core.simulation;

import org.costate.core.model.Compartments;
import org.costate.core.model.State;

/**
 * One agent's life so far.
 *
 * @param spending on treatment and prevention, at the true cost, not discounted
 * @param payoff discounted, before transfers; its mean over the agents is welfare
 * @param transfers subsidies received less taxes paid, discounted
 */
public record Ledger(
    State initialHealth,
    State health,
    long infections,
    double timeIll,
    double spending,
    double payoff,
    double transfers) {

  /** With states in place of compartments. */
  Ledger pooled(Compartments compartments) {
    return new Ledger(
        compartments.stateOf(initialHealth.index()),
        compartments.stateOf(health.index()),
        infections,
        timeIll,
        spending,
        payoff,
        transfers);
  }

  public Ledger then(Ledger later) {
    return new Ledger(
        initialHealth,
        later.health,
        infections + later.infections,
        timeIll + later.timeIll,
        spending + later.spending,
        payoff + later.payoff,
        transfers + later.transfers);
  }

  /** With more transfers. */
  public Ledger paid(double more) {
    return new Ledger(
        initialHealth, health, infections, timeIll, spending, payoff, transfers + more);
  }
}

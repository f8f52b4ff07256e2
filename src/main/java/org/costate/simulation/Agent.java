package org.costate.simulation;

import org.costate.model.Action;
import org.costate.model.Contagion;
import org.costate.model.Controls;
import org.costate.model.Decision;
import org.costate.model.DecisionRule;
import org.costate.model.Health;
import org.costate.model.Prices;
import sim.engine.SimState;
import sim.engine.Steppable;

/**
 * One person. At each step it observes prevalence, solves its rule, pays for its choice, and draws
 * whether its health changes. The exact engine plays the same life without the steps.
 */
final class Agent implements Steppable {
  /** An agent's own costs and rule. */
  record Outlook(Contagion economy, DecisionRule rule) {}

  private final int id;

  private final SteppedPopulation population;
  private final Health initialHealth;

  private Contagion economy;
  private DecisionRule rule;
  private Health health;
  private Action action = Action.NEITHER;
  private long infections;
  private double timeIll;
  private double spending;
  private double payoff;
  private double transfers;

  Agent(int id, Health health, Outlook outlook, SteppedPopulation population) {
    this.id = id;
    this.health = health;
    this.initialHealth = health;
    this.population = population;
    adopt(outlook);
  }

  void adopt(Outlook outlook) {
    economy = outlook.economy;
    rule = outlook.rule;
  }

  @Override
  public void step(SimState state) {
    SteppedPopulation.Step step = population.step();
    if (health == Health.RECOVERED) {
      payoff -= step.discountedDuration() * economy.recoveredLoss();
      return;
    }
    Decision decision =
        rule.decide(population.observedPrevalence(id), population.observedSusceptible());
    action = decision.action();
    Controls choice = action.controls();
    pay(choice, decision.prices(), step);
    double rate =
        health == Health.INFECTED
            ? economy.recovery(choice)
            : economy.exposure(choice) * population.pressure(id);
    // An exponential wait ends within the step with probability 1 − e^(−rate·dt).
    if (population.exponential() < rate * step.duration()) {
      population.moveAtEndOfStep(this);
    }
  }

  /** What the agent's own prices fall short of the true costs is a transfer. */
  private void pay(Controls choice, Prices prices, SteppedPopulation.Step step) {
    Prices costs = economy.costs();
    boolean ill = health == Health.INFECTED;
    double cost = ill ? costs.whileInfected(choice) : costs.whileSusceptible(choice);
    double price = ill ? prices.whileInfected(choice) : prices.whileSusceptible(choice);
    payoff -= step.discountedDuration() * cost;
    transfers += step.discountedDuration() * (cost - price);
    timeIll += ill ? step.duration() : 0;
    spending += step.duration() * (ill ? costs.treatment() * choice.treatment() : cost);
  }

  void move() {
    Health cured = economy.hasImmunity() ? Health.RECOVERED : Health.SUSCEPTIBLE;
    health = health == Health.INFECTED ? cured : Health.INFECTED;
    infections += health == Health.INFECTED ? 1 : 0;
  }

  int id() {
    return id;
  }

  Health health() {
    return health;
  }

  Action action() {
    return action;
  }

  Ledger ledger() {
    return new Ledger(initialHealth, health, infections, timeIll, spending, payoff, transfers);
  }
}

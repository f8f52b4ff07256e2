package org.costate.simulation;

import org.costate.model.Action;
import org.costate.model.Contagion;
import org.costate.model.Controls;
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
  private final int id;
  private final Contagion economy;
  private final DecisionRule rule;
  private final SteppedPopulation population;
  private final Health initialHealth;

  private Health health;
  private Action action = Action.NEITHER;
  private long infections;
  private double timeIll;
  private double treatmentSpending;
  private double preventionSpending;
  private double payoff;
  private double transfers;

  Agent(int id, Health health, Contagion economy, DecisionRule rule, SteppedPopulation population) {
    this.id = id;
    this.health = health;
    this.initialHealth = health;
    this.economy = economy;
    this.rule = rule;
    this.population = population;
  }

  @Override
  public void step(SimState state) {
    SteppedPopulation.Step step = population.step();
    action = rule.decide(step.prevalence()).action();
    Controls choice = action.controls();
    pay(choice, step);
    double rate =
        health == Health.INFECTED
            ? economy.recovery(choice)
            : economy.exposure(choice) * step.prevalence();
    // An exponential wait ends within the step with probability 1 − e^(−rate·dt).
    if (population.exponential() < rate * step.duration()) {
      population.moveAtEndOfStep(this);
    }
  }

  private void pay(Controls choice, SteppedPopulation.Step step) {
    Prices costs = economy.costs();
    if (health == Health.INFECTED) {
      timeIll += step.duration();
      treatmentSpending += step.duration() * costs.treatment() * choice.treatment();
      payoff -= step.discountedDuration() * costs.whileInfected(choice);
      transfers += step.discountedDuration() * step.transfers().toInfected(choice);
    } else {
      preventionSpending += step.duration() * costs.whileSusceptible(choice);
      payoff -= step.discountedDuration() * costs.whileSusceptible(choice);
      transfers += step.discountedDuration() * step.transfers().toSusceptible(choice);
    }
  }

  void move() {
    health = health == Health.INFECTED ? Health.SUSCEPTIBLE : Health.INFECTED;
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
    return new Ledger(
        initialHealth,
        health,
        infections,
        timeIll,
        treatmentSpending,
        preventionSpending,
        payoff,
        transfers);
  }
}

package org.costate.core.simulation;

import org.costate.core.model.Choice;
import org.costate.core.model.ChoiceRule;
import org.costate.core.model.Flows;
import org.costate.core.model.MarkovEconomy;
import org.costate.core.model.Reply;
import org.costate.core.model.Snapshot;
import org.costate.core.model.State;
import org.costate.core.model.Transition;
import sim.engine.SimState;
import sim.engine.Steppable;

/**
 * One person, in any model with continuous time. At each step it observes the population, solves
 * its rule, collects its payoff, and draws whether its state changes. The exact engines play the
 * same life without the steps.
 */
public final class Agent implements Steppable {
  /** What an agent needs from the population around it during one step. */
  public interface World {
    /** The time since the rules came into force. */
    double eraTime();

    double stepLength();

    /** The present value of 1 per unit of time over the step. */
    double discountedStepLength();

    /** What the agent knows of the population. */
    Snapshot observed(int agent);

    /** The share infected among those whom the agent in fact meets. */
    double pressure(int agent);

    /**
     * What the economy's {@code flows} gives in the population as it is. Like agents share the
     * answer.
     */
    Flows flows(int agent, MarkovEconomy economy, Reply reply);

    Transition[] exits(State state);

    /** A standard exponential variate. */
    double exponential();

    /** The move takes effect with all the others, when the step ends. */
    void moveAtEndOfStep(Agent agent, Transition transition, double cost);
  }

  private final int id;
  private final World world;
  private final State initialState;
  private State state;
  private MarkovEconomy economy;
  private ChoiceRule rule;
  private Reply reply = Choice::idle;
  private long infections;
  private double timeIll;
  private double spending;
  private double payoff;
  private double transfers;

  public Agent(int id, State state, MarkovEconomy economy, ChoiceRule rule, World world) {
    this.id = id;
    this.state = state;
    this.economy = economy;
    this.rule = rule;
    this.world = world;
    initialState = state;
  }

  @Override
  public void step(SimState epidemic) {
    reply = rule.reply(world.observed(id), world.eraTime());
    Flows flows = world.flows(id, economy, reply);
    payoff += world.discountedStepLength() * flows.payoff(state);
    transfers += world.discountedStepLength() * flows.transfer(state);
    spending += world.stepLength() * flows.spending(state);
    timeIll += state.isInfected() ? world.stepLength() : 0;
    Transition[] exits = world.exits(state);
    if (exits.length > 0) {
      drawMove(exits, flows);
    }
  }

  /** An exponential wait ends within the step with probability 1 − e^(−rate·dt). */
  private void drawMove(Transition[] exits, Flows flows) {
    double pressure = world.pressure(id);
    double rate = 0;
    for (Transition exit : exits) {
      rate += flows.rate(exit, pressure);
    }
    double wait = world.exponential();
    if (wait >= rate * world.stepLength()) {
      return;
    }
    // Given that it has ended, the wait's quantile is uniform, and picks an exit in proportion to
    // its rate.
    double pick = rate * Math.expm1(-wait) / Math.expm1(-rate * world.stepLength());
    int index = 0;
    while (index < exits.length - 1 && (pick -= flows.rate(exits[index], pressure)) >= 0) {
      index++;
    }
    world.moveAtEndOfStep(this, exits[index], flows.cost(exits[index]));
  }

  /**
   * Collects the value of its state when the economy ends. {@code discount} is the factor of that
   * time.
   */
  public void end(double discount) {
    payoff += discount * economy.terminal(state);
  }

  public void move(Transition transition, double discountedCost) {
    payoff -= discountedCost;
    state = transition.to();
    infections += transition.isInfection() ? 1 : 0;
  }

  /** Takes up the parameters and the rule of a new era. */
  public void adopt(MarkovEconomy newEconomy, ChoiceRule newRule) {
    economy = newEconomy;
    rule = newRule;
  }

  public int id() {
    return id;
  }

  public State state() {
    return state;
  }

  public Reply reply() {
    return reply;
  }

  public Ledger ledger() {
    return new Ledger(initialState, state, infections, timeIll, spending, payoff, transfers);
  }
}

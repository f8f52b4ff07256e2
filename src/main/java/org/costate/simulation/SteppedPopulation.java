package org.costate.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.costate.model.Contagion;
import org.costate.model.DecisionRule;
import org.costate.model.Health;
import org.costate.theory.Discounting;
import sim.engine.Sequence;
import sim.engine.Steppable;

/**
 * The textbook MASON engine: every agent is stepped in turn against the same start-of-step
 * prevalence, and all the transitions take effect together when the step ends.
 */
final class SteppedPopulation implements Population {
  /** What all agents share during one step. */
  record Step(double duration, double discountedDuration, double prevalence, double susceptible) {}

  private final Society society;
  private final Contagion economy;

  private final Roster roster;
  private final ZigguratSampler.Exponential waits;
  private final List<Agent> agents = new ArrayList<>();
  private final List<Agent> moving = new ArrayList<>();
  private final Sequence everyone;

  private Step step = new Step(0, 0, 0, 0);
  private long steps;
  private long transitions;
  private int susceptible;
  private int infected;
  private int peak;
  private double extinctionTime;

  SteppedPopulation(
      Society society, Contagion economy, DecisionRule rule, Roster roster, Streams streams) {

    this.society = society;
    this.economy = economy;
    susceptible = society.start().initialSusceptible();
    this.roster = roster;
    waits = ZigguratSampler.Exponential.of(streams.open(Streams.Purpose.TRANSITIONS));
    infected = society.start().initialInfected();
    extinctionTime = infected == 0 ? 0 : Double.NaN;
    DecisionRule remembered = new RememberedRule(rule);
    IntFunction<Health> health = roster.health();
    for (int id = 0; id < roster.size(); id++) {
      agents.add(new Agent(id, health.apply(id), economy, remembered, this));
    }
    // A sequence keeps the agents' order fixed, and with it the order of their draws.
    everyone = new Sequence(agents.toArray(Steppable[]::new));
  }

  @Override
  public void start(Epidemic epidemic) {
    scheduleStep(epidemic, 0);
  }

  @Override
  public void expectVisit(Epidemic epidemic, double time) {
    // Nothing changes between two steps.
  }

  private void scheduleStep(Epidemic epidemic, double time) {
    epidemic.at(time, Epidemic.Phase.TRANSITIONS, state -> turn(epidemic, time));
    epidemic.at(time, Epidemic.Phase.DECISIONS, everyone);
  }

  /** Ends the last step and begins the next, which at the horizon has no length. */
  private void turn(Epidemic epidemic, double time) {
    moveAgents(time);
    double end = stepEnd(++steps);
    double prevalence = (double) infected / agents.size();
    double discount = Math.exp(-economy.discountRate() * time);
    double discounted = discount * Discounting.annuity(economy.discountRate(), end - time);
    step = new Step(end - time, discounted, prevalence, (double) susceptible / agents.size());
    peak = Math.max(peak, infected);
    if (end > time) {
      scheduleStep(epidemic, end);
    }
  }

  /** A step that should end on a sample time does so exactly, whatever the rounding. */
  private double stepEnd(long count) {
    double[] sampleTimes = society.sampleTimes();
    double timeStep = society.settings().timeStep();
    double end = count * timeStep;
    int next = -Arrays.binarySearch(sampleTimes, end - 1e-6 * timeStep) - 1;
    if (next == sampleTimes.length) {
      return society.settings().horizon();
    }
    return next > 0 && sampleTimes[next] <= end + 1e-6 * timeStep ? sampleTimes[next] : end;
  }

  private void moveAgents(double time) {
    TransitionLog log = roster.log();
    List<Agent> sources =
        log == null || moving.isEmpty()
            ? List.of()
            : agents.stream().filter(agent -> agent.health() == Health.INFECTED).toList();
    for (Agent agent : moving) {
      agent.move();
      boolean fellIll = agent.health() == Health.INFECTED;
      infected += fellIll ? 1 : -1;
      susceptible += fellIll ? -1 : agent.health() == Health.SUSCEPTIBLE ? 1 : 0;
      if (log != null) {
        int source =
            fellIll ? sources.get(roster.drawSource(sources.size())).id() : TransitionLog.NOBODY;
        log.transition(time, agent.id(), agent.health(), source);
      }
    }
    if (infected == 0 && !moving.isEmpty()) {
      extinctionTime = time;
    }
    transitions += moving.size();
    moving.clear();
  }

  Step step() {
    return step;
  }

  double exponential() {
    return waits.sample();
  }

  void moveAtEndOfStep(Agent agent) {
    moving.add(agent);
  }

  @Override
  public Census census() {
    int protecting = 0;
    int treating = 0;
    for (Agent agent : agents) {
      boolean ill = agent.health() == Health.INFECTED;
      treating += ill && agent.action().treats() ? 1 : 0;
      protecting += agent.health() == Health.SUSCEPTIBLE && agent.action().protects() ? 1 : 0;
    }
    return Census.of(susceptible, protecting, infected, treating);
  }

  @Override
  public Totals totals() {
    double payoff = 0;
    double transfers = 0;
    long infections = 0;
    for (Agent agent : agents) {
      Ledger ledger = agent.ledger();
      payoff += ledger.payoff();
      transfers += ledger.transfers();
      infections += ledger.infections();
    }
    return new Totals(
        payoff / agents.size(),
        transfers / agents.size(),
        transitions,
        infections,
        peak,
        extinctionTime);
  }

  @Override
  public Ledger ledger(int agent) {
    return agents.get(agent).ledger();
  }
}

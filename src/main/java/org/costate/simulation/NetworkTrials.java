package org.costate.simulation;

import java.util.function.IntPredicate;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.costate.model.Health;
import org.jspecify.annotations.Nullable;

/** Trials along the ties of the infected, one after another. */
final class NetworkTrials implements Trials {
  private final byte[] health;
  private final Spreaders spreaders;
  private final Ties ties;
  private final XoRoShiRo128PlusPlus random;
  private final ZigguratSampler.Exponential waits;
  private final @Nullable TransitionLog log;

  private final Streams streams;
  private Stage.Individual stage;
  private Rates rates;
  private double infectionRate;
  private double totalRate;
  private double nextTime;

  NetworkTrials(
      Stage.Individual stage,
      Graph graph,
      IntPredicate ill,
      Streams streams,
      @Nullable TransitionLog log) {
    this.stage = stage;
    this.streams = streams;
    random = streams.open(Streams.Purpose.TRANSITIONS);
    this.log = log;
    health = new byte[stage.crowd().kinds()];
    for (int agent = 0; agent < health.length; agent++) {
      health[agent] = (byte) (ill.test(agent) ? 1 : 0);
    }
    spreaders = new Spreaders(graph, health);
    ties = new Ties(graph, health, spreaders, random);
    waits = ZigguratSampler.Exponential.of(random);
    rates = Rates.of(stage.economy());
    waitFor(waits.sample());
  }

  @Override
  public void enter(Stage.Individual era, double now) {
    stage = era;
    rates = Rates.of(era.economy());
    double wait = streams.pendingWait((nextTime - now) * totalRate, waits);
    nextTime = now;
    waitFor(wait);
  }

  private void waitFor(double variate) {
    infectionRate = infected() == health.length ? 0 : rates.exposed() * ties.weight();
    totalRate = infectionRate + rates.treated() * infected();
    nextTime += variate / totalRate;
  }

  @Override
  public double nextTime() {
    return nextTime;
  }

  @Override
  public int infected() {
    return spreaders.count();
  }

  @Override
  public void play(Batch batch, double until) {
    batch.size = 0;
    batch.infected[0] = infected();
    while (batch.size < batch.capacity && nextTime <= until) {
      int agent = random.nextDouble() * totalRate < infectionRate ? tryInfection() : tryRecovery();
      if (agent != TransitionLog.NOBODY) {
        batch.time[batch.size] = nextTime;
        batch.agent[batch.size++] = agent;
        batch.infected[batch.size] = infected();
      }
      waitFor(waits.sample());
    }
  }

  private boolean isPast(int cutoff) {
    return stage.cutoffs().past(cutoff, infected()) != 0;
  }

  private int tryInfection() {
    long tie = ties.draw();
    int agent = (int) tie;
    if (tie == Ties.NONE
        || (isPast(Cutoffs.prevention(stage.cutoffs().of(agent)))
            && random.nextDouble() * rates.exposed() >= rates.guarded())) {
      return TransitionLog.NOBODY;
    }
    health[agent] = 1;
    spreaders.add(agent);
    return noted(agent, Health.INFECTED, (int) (tie >> 32));
  }

  private int tryRecovery() {
    int agent = spreaders.draw(random);
    if (rates.untreated() < rates.treated()
        && isPast(Cutoffs.treatment(stage.cutoffs().of(agent)))
        && random.nextDouble() * rates.treated() >= rates.untreated()) {
      return TransitionLog.NOBODY;
    }
    health[agent] = 0;
    spreaders.removeDrawn();
    return noted(agent, Health.SUSCEPTIBLE, TransitionLog.NOBODY);
  }

  private int noted(int agent, Health to, int source) {
    if (log != null) {
      log.transition(nextTime, agent, to, source);
    }
    return agent;
  }
}

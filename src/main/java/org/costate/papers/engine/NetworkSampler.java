package org.costate.papers.engine;

import java.util.function.IntPredicate;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.costate.core.model.State;
import org.costate.core.network.Graph;
import org.costate.core.simulation.Streams;
import org.costate.core.simulation.TransitionLog;
import org.costate.papers.contagion.Health;
import org.costate.papers.ledger.Batch;
import org.costate.papers.ledger.Cutoffs;
import org.jspecify.annotations.Nullable;

/** Trials along the edges of the infected, one after another. */
final class NetworkSampler implements ThinningSampler {
  private final byte[] health;
  private final InfectedSet infectedSet;
  private final EdgeSampler edges;
  private final XoRoShiRo128PlusPlus random;
  private final ZigguratSampler.Exponential waits;
  private final @Nullable TransitionLog log;

  private final Streams streams;
  private CutoffRules rules;
  private Rates rates;
  private double infectionRate;
  private double totalRate;
  private double nextTime;

  NetworkSampler(
      CutoffRules rules,
      Graph graph,
      IntPredicate ill,
      Streams streams,
      @Nullable TransitionLog log) {
    this.rules = rules;
    this.streams = streams;
    random = streams.open(Streams.Purpose.TRANSITIONS);
    this.log = log;
    health = new byte[rules.traits().kinds()];
    for (int agent = 0; agent < health.length; agent++) {
      health[agent] = (byte) (ill.test(agent) ? 1 : 0);
    }
    infectedSet = new InfectedSet(graph, health);
    edges = new EdgeSampler(graph, health, infectedSet, random);
    waits = ZigguratSampler.Exponential.of(random);
    rates = Rates.of(rules.economy());
    waitFor(waits.sample());
  }

  @Override
  public void enter(CutoffRules era, double now) {
    rules = era;
    rates = Rates.of(era.economy());
    double wait = streams.pendingWait((nextTime - now) * totalRate, waits);
    nextTime = now;
    waitFor(wait);
  }

  private void waitFor(double variate) {
    infectionRate = infected() == health.length ? 0 : rates.exposed() * edges.weight();
    totalRate = infectionRate + rates.treated() * infected();
    nextTime += variate / totalRate;
  }

  @Override
  public double nextTime() {
    return nextTime;
  }

  @Override
  public int infected() {
    return infectedSet.count();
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
    return rules.cutoffs().past(cutoff, infected()) != 0;
  }

  private int tryInfection() {
    long edge = edges.draw();
    int agent = (int) edge;
    if (edge == EdgeSampler.NONE
        || (isPast(Cutoffs.prevention(rules.cutoffs().of(agent)))
            && random.nextDouble() * rates.exposed() >= rates.guarded())) {
      return TransitionLog.NOBODY;
    }
    health[agent] = 1;
    infectedSet.add(agent);
    return noted(agent, Health.INFECTED, (int) (edge >> 32));
  }

  private int tryRecovery() {
    int agent = infectedSet.draw(random);
    if (rates.untreated() < rates.treated()
        && isPast(Cutoffs.treatment(rules.cutoffs().of(agent)))
        && random.nextDouble() * rates.treated() >= rates.untreated()) {
      return TransitionLog.NOBODY;
    }
    health[agent] = 0;
    infectedSet.removeDrawn();
    return noted(agent, Health.SUSCEPTIBLE, TransitionLog.NOBODY);
  }

  private int noted(int agent, State to, int source) {
    if (log != null) {
      log.transition(nextTime, agent, to, source);
    }
    return agent;
  }
}

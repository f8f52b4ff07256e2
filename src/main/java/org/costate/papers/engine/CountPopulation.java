package org.costate.papers.engine;

import java.util.Objects;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.costate.core.scenario.Scenario;
import org.costate.core.simulation.Census;
import org.costate.core.simulation.Detail;
import org.costate.core.simulation.Epidemic;
import org.costate.core.simulation.Ledger;
import org.costate.core.simulation.Streams;
import org.costate.core.simulation.Totals;
import org.costate.numerics.Discounting;
import org.costate.papers.ledger.AgentLedgers;
import org.costate.papers.ledger.Batch;
import org.costate.papers.ledger.ClosedLedgers;
import org.jspecify.annotations.Nullable;
import sim.engine.SimState;

/**
 * The exact engine. The schedule holds only the moments at which someone looks; at each, this plays
 * every transition since the last one, in continuous time. Looking changes no draw.
 */
final class CountPopulation implements LazyPopulation<CountRules> {
  private final double discountRate;
  private final AgentIndex index;
  private final Batch batch;
  private final XoRoShiRo128PlusPlus random;
  private final Streams streams;
  private final ZigguratSampler.Exponential waits;
  private final int initialInfected;

  // Of the present era; earlier ones have been summed up.
  private CountChain chain;
  private @Nullable AgentLedgers ledgers;
  private final ClosedLedgers closed = new ClosedLedgers();
  private double earlierWelfare;
  private double earlierOutlay;

  private double now;
  private int peak;
  private long transitions;
  private double lastTransition;

  CountPopulation(Scenario scenario, CountRules rules, Streams streams, Detail detail) {
    Scenario.Population start = scenario.population();
    discountRate = rules.economy().discountRate();
    index = new AgentIndex(start, rules.economy().hasImmunity(), streams, detail.log());
    random = streams.open(Streams.Purpose.TRANSITIONS);
    waits = ZigguratSampler.Exponential.of(random);
    this.streams = streams;
    initialInfected = start.initialInfected();
    peak = initialInfected;
    chain = rules.chain().start(Census.of(start), 0, waits.sample(), random);
    batch = new Batch(Batch.capacityFor(start.size()));
    ledgers =
        detail.ledgers()
            ? new AgentLedgers(rules.economy(), index.size(), index.health(), 0)
            : null;
  }

  @Override
  public void start(Epidemic epidemic) {
    describePresent();
  }

  private void describePresent() {
    batch.size = 0;
    batch.infected[0] = chain.infected;
    chain.describe(batch);
  }

  @Override
  public void enter(CountRules next) {
    earlierWelfare += chain.welfare;
    earlierOutlay += chain.outlay;
    if (ledgers != null) {
      closed.close(index.size(), ledgers::of);
      ledgers = new AgentLedgers(next.economy(), index.size(), index.health(), now);
    }
    double wait = streams.pendingWait((chain.nextTime - now) * chain.rate(), waits);
    chain = next.chain().start(chain.census(), now, wait, random);
    describePresent();
  }

  @Override
  public void step(SimState state) {
    double until = state.schedule.getTime();
    while (chain.nextTime <= until) {
      holdUntil(chain.nextTime);
      double discount = Math.exp(-discountRate * now);
      chain.play(batch, Math.min(until, now + Batch.SPAN / discountRate), discount);
      index.apply(batch);
      if (ledgers != null) {
        chain.describe(batch);
        ledgers.apply(batch, discount);
      }
      transitions += batch.size;
      peak = batch.peakAfter(peak);
      now = batch.time[batch.size - 1];
      lastTransition = now;
    }
    holdUntil(until);
  }

  private void holdUntil(double time) {
    double discounted =
        Math.exp(-discountRate * now) * Discounting.annuity(discountRate, time - now);
    chain.hold(discounted);
    if (ledgers != null) {
      ledgers.hold(batch, batch.size, time - now, discounted);
    }
    now = time;
  }

  @Override
  public double timeReached() {
    return now;
  }

  @Override
  public Census census() {
    return chain.census();
  }

  @Override
  public Totals totals() {
    return new Totals(
        earlierWelfare + chain.welfare,
        earlierOutlay + chain.outlay,
        transitions,
        (transitions + chain.infected - initialInfected) / 2,
        peak,
        chain.infected == 0 ? lastTransition : Double.NaN);
  }

  @Override
  public Ledger ledger(int agent) {
    return closed.before(
        agent, Objects.requireNonNull(ledgers, "Ledgers were not asked for.").of(agent));
  }
}

package org.costate.simulation;

import sim.engine.SimState;
import sim.engine.Steppable;

/** One replication: a population and its observers on a MASON schedule. */
public final class Epidemic extends SimState {
  /** The order of the things that happen at one moment. */
  enum Phase {
    /** Everything that was due up to this moment takes effect. */
    TRANSITIONS,
    /** Agents observe and choose. */
    DECISIONS,
    /** The census is taken. */
    SAMPLE
  }

  private final Society society;
  private final Population population;
  private final Samples samples;

  public Epidemic(Society society, int replication, Detail detail) {
    // MASON's generator would only shuffle entries that share a phase, and none do.
    super(0);
    this.society = society;
    population = society.populate(new Streams(society.settings().seed(), replication), detail);
    samples = new Samples(society.sampleTimes().length);
  }

  @Override
  public void start() {
    super.start();
    population.start(this);
    scheduleSample();
  }

  /** Runs from the start to the horizon. */
  public Epidemic run() {
    start();
    while (!samples.isComplete()) {
      if (!schedule.step(this)) {
        throw new IllegalStateException("The schedule ran out before the horizon.");
      }
    }
    finish();
    return this;
  }

  void at(double time, Phase phase, Steppable entry) {
    schedule.scheduleOnce(time, phase.ordinal(), entry);
  }

  private void scheduleSample() {
    double time = society.sampleTimes()[samples.size()];
    population.expectVisit(this, time);
    at(time, Phase.SAMPLE, state -> sample());
  }

  private void sample() {
    samples.add(population.census());
    if (!samples.isComplete()) {
      scheduleSample();
    }
  }

  public Samples samples() {
    return samples;
  }

  public Totals totals() {
    return population.totals();
  }

  /** Needs {@link Detail#ledgers}. */
  public Ledger ledger(int agent) {
    return population.ledger(agent);
  }
}

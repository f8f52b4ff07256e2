package org.costate.simulation;

import sim.engine.SimState;
import sim.engine.Steppable;

/** One replication: a population and its observers on a MASON schedule. */
public final class Epidemic extends SimState {
  /** The order of the things that happen at one moment. */
  enum Phase {
    /** Everything that was due up to this moment takes effect. */
    TRANSITIONS,
    /** Parameters or policy change, or agents with foresight renew their plans. */
    EVENT,
    /** Prevalence is measured, for the news. */
    MEASUREMENT,
    /** A measurement is published. */
    PUBLICATION,
    /** Agents observe and choose. */
    DECISIONS,
    /** The census is taken. */
    SAMPLE
  }

  private final Society society;
  private final Population population;
  private final Samples samples;
  private final Streams streams;

  public Epidemic(Society society, int replication, Detail detail) {
    // MASON's generator would only shuffle entries that share a phase, and those are the same
    // entry.
    super(0);
    this.society = society;
    streams = new Streams(society.settings().seed(), replication);
    population = society.populate(streams, detail);
    samples = new Samples(society.sampleTimes().length);
  }

  @Override
  public void start() {
    super.start();
    population.start(this);
    society
        .changes()
        .forEach((time, stage) -> visit(time, Phase.EVENT, state -> population.enter(stage)));
    if (society.setting().observation().isPublished()) {
      new Bulletin(society.setting().observation(), population, society.start().size(), streams)
          .start(this);
    }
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

  /** Schedules an entry that looks at the population or changes its world. */
  void visit(double time, Phase phase, Steppable entry) {
    population.expectVisit(this, time);
    at(time, phase, entry);
  }

  private void scheduleSample() {
    visit(society.sampleTimes()[samples.size()], Phase.SAMPLE, state -> sample());
  }

  public Fortunes fortunes() {
    return population.fortunes();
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

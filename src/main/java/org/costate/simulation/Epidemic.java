package org.costate.simulation;

import java.util.concurrent.CancellationException;
import org.costate.model.Snapshot;
import org.costate.scenario.Scenario;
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

  private final Population population;
  private final Samples samples;
  private final Streams streams;
  private Society society;
  private Stage stage;
  private Snapshot news;

  public Epidemic(Society society, int replication, Detail detail) {
    this(society, replication, detail, false);
  }

  /** {@code aligned} gives other draws of the same law, which pair well across events and news. */
  public Epidemic(Society society, int replication, Detail detail, boolean aligned) {
    // MASON's generator would only shuffle entries that share a phase, and those are the same
    // entry.
    super(0);
    this.society = society;
    streams = new Streams(society.settings().seed(), replication, aligned);
    population = society.populate(streams, detail);
    samples = new Samples(society.sampleTimes().length);
    stage = society.first();
    Scenario.Population start = society.start();
    news =
        Census.of(start.initialSusceptible(), 0, start.initialInfected(), 0).inShares(start.size());
  }

  @Override
  public void start() {
    super.start();
    population.start(this);
    scheduleChanges();
    if (society.setting().observation().isPublished()) {
      new Bulletin(society.setting().observation(), population, society.start().size(), streams)
          .start(this);
    }
    scheduleSample();
  }

  private void scheduleChanges() {
    Society planned = society;
    planned
        .changesAfter(Math.max(0, schedule.getTime()))
        .forEach(
            (time, next) ->
                visit(
                    time,
                    Phase.EVENT,
                    state -> {
                      // A schedule cannot withdraw an entry, so one that has been revised does
                      // nothing.
                      if (society == planned) {
                        stage = next;
                        population.enter(next);
                      }
                    }));
  }

  /** Replaces what is to come. Up to now, {@code revised} must have the same past. */
  public void revise(Society revised) {
    society = revised;
    scheduleChanges();
  }

  void publish(Snapshot measured) {
    news = measured;
    population.hear(measured);
  }

  /** Runs from the start to the horizon. */
  public Epidemic run() {
    start();
    advanceTo(Double.POSITIVE_INFINITY);
    finish();
    return this;
  }

  /** Plays a started run up to the first scheduled moment that is not before {@code time}. */
  public void advanceTo(double time) {
    while (schedule.getTime() < time && !samples.isComplete()) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException();
      }
      if (!schedule.step(this)) {
        throw new IllegalStateException("The schedule ran out before the horizon.");
      }
    }
  }

  /** Of the last scheduled moment. */
  public double time() {
    return schedule.getTime();
  }

  /** How far the transitions have been played. A display reads it from another thread. */
  public double timeReached() {
    return population.timeReached();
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

  public Census census() {
    return population.census();
  }

  /** The share infected and the share susceptible, as far as agents know them. */
  Snapshot known() {
    return society.setting().observation().isPublished()
        ? news
        : census().inShares(society.start().size());
  }

  Stage stage() {
    return stage;
  }

  Population population() {
    return population;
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

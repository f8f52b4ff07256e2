package org.costate.core.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.costate.core.model.Snapshot;
import org.costate.core.scenario.SavedState;
import org.costate.core.scenario.Scenario;
import org.costate.runtime.Cores;
import org.costate.runtime.InputException;
import org.jspecify.annotations.Nullable;
import sim.engine.SimState;
import sim.engine.Steppable;

/** One replication: a population and its observers on a MASON schedule. */
public final class Epidemic extends SimState {
  /** The order of the things that happen at one moment. */
  public enum Phase {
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

  private static final int PAST_POINTS = 500;

  private final SimulationPlan.Running running;
  private final Population<?> population;
  private final Samples samples;
  private final double[] sampleTimes;
  private final Streams streams;
  private final boolean hasNews;
  private SimulationPlan plan;
  private EraRules rules;
  private double eraStart;
  private Snapshot news;
  private @Nullable Surveillance surveillance;

  public Epidemic(SimulationPlan plan, int replication, Detail detail) {
    this(plan, replication, detail, false);
  }

  /** {@code aligned} gives other draws of the same law, which pair well across events and news. */
  public Epidemic(SimulationPlan plan, int replication, Detail detail, boolean aligned) {
    // MASON's generator only shuffles entries that share a phase, and here the order of those is
    // immaterial.
    super(0);
    this.plan = plan;
    Scenario scenario = plan.scenario();
    streams = Streams.of(scenario, replication, aligned);
    running = plan.start(streams, detail);
    population = running.population();
    sampleTimes = plan.sampleTimes();
    samples =
        new Samples(
            sampleTimes.length,
            scenario.structure().states().size(),
            scenario.structure().choices().size());
    rules = plan.first();
    hasNews = scenario.environment().observation().isPublished();
    news = Census.splitOf(scenario, streams).inShares();
  }

  @Override
  public void start() {
    super.start();
    population.start(this);
    scheduleChanges();
    if (hasNews) {
      surveillance = new Surveillance(plan.scenario(), this, streams);
      surveillance.start();
    }
    scheduleSample();
  }

  private void scheduleChanges() {
    SimulationPlan planned = plan;
    planned
        .changesAfter(Math.max(0, time()))
        .forEach(
            (time, next) ->
                visit(
                    time,
                    Phase.EVENT,
                    state -> {
                      // A schedule cannot withdraw an entry, so one that has been revised does
                      // nothing.
                      if (plan == planned) {
                        rules = next;
                        eraStart = time;
                        running.enter().accept(next);
                      }
                    }));
  }

  private void scheduleSample() {
    visit(
        sampleTimes[samples.size()],
        Phase.SAMPLE,
        state -> {
          samples.add(population.census());
          if (!samples.isComplete()) {
            scheduleSample();
          }
        });
  }

  /** Replaces what is to come. Up to now, {@code revised} must have the same past. */
  public void revise(SimulationPlan revised) {
    if (!Arrays.equals(revised.saving().parts(), plan.saving().parts())) {
      throw new InputException(
          "These agents follow several strategies, which that change would undo. Make it before the run starts.");
    }
    plan = revised;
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
    while (time() < time && !samples.isComplete()) {
      Cores.stopIfInterrupted();
      if (!schedule.step(this)) {
        throw new IllegalStateException("The schedule ran out before the horizon.");
      }
    }
  }

  /** Schedules an entry of the population's own. */
  public void at(double time, Phase phase, Steppable entry) {
    schedule.scheduleOnce(time, phase.ordinal(), entry);
  }

  /** Schedules an entry that looks at the population or changes its world. */
  void visit(double time, Phase phase, Steppable entry) {
    population.expectVisit(this, time);
    at(time, phase, entry);
  }

  /** Of the last scheduled moment. */
  public double time() {
    return schedule.getTime();
  }

  /** How far the transitions have been played. A display reads it from another thread. */
  public double timeReached() {
    return population.timeReached();
  }

  /** When the present rules came into force. */
  public double eraStart() {
    return eraStart;
  }

  public Census census() {
    return population.census();
  }

  /** The population as far as agents know it. */
  Snapshot known() {
    return hasNews ? news : census().inShares();
  }

  EraRules rules() {
    return rules;
  }

  Population<?> population() {
    return population;
  }

  public Samples samples() {
    return samples;
  }

  public Totals totals() {
    return population.totals();
  }

  public CohortTotals cohortTotals() {
    return population.cohortTotals();
  }

  /** Needs {@link Detail#ledgers}. */
  public Ledger ledger(int agent) {
    return population.ledger(agent).pooled(plan.scenario().population().compartments());
  }

  /**
   * The present moment. Who is where is part of it if {@code byAgent}, which needs {@link
   * Detail#ledgers}.
   */
  public SavedState save(boolean byAgent) {
    Scenario scenario = plan.scenario();
    Map<String, Integer> counts = new LinkedHashMap<>();
    int[] split = population.splitCensus().counts();
    SimulationPlan.Saving saving = plan.saving();
    for (int part = 0; part < split.length; part++) {
      counts.merge(
          saving.compartments().split().states().get(saving.parts()[part]).name(),
          split[part],
          Integer::sum);
    }
    short[] agents = new short[byAgent ? scenario.population().size() : 0];
    for (int agent = 0; agent < agents.length; agent++) {
      agents[agent] = (short) saving.parts()[population.ledger(agent).health().index()];
    }
    List<double[]> past = new ArrayList<>();
    scenario
        .saved()
        .ifPresent(
            earlier ->
                IntStream.range(0, earlier.pastTimes().length)
                    .forEach(
                        point ->
                            past.add(
                                new double[] {
                                  earlier.pastTimes()[point], earlier.prevalence()[point]
                                })));
    IntStream.range(0, samples.size())
        .filter(
            sample ->
                sample % (1 + samples.size() / PAST_POINTS) == 0 && sampleTimes[sample] < time())
        .forEach(
            sample ->
                past.add(
                    new double[] {
                      sampleTimes[sample], samples.at(sample).inShares().prevalence()
                    }));
    Streams origin = streams.ofNetwork(scenario);
    return new SavedState(
        SavedState.since(-scenario.saved().map(SavedState::time).orElse(0.0), time()),
        origin.seed(),
        origin.replication(),
        counts,
        agents,
        surveillance == null ? SavedState.News.NONE : surveillance.save(news),
        past.stream().mapToDouble(point -> SavedState.since(time(), point[0])).toArray(),
        past.stream().mapToDouble(point -> point[1]).toArray());
  }
}

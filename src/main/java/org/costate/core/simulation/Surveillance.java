package org.costate.core.simulation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.costate.core.model.Snapshot;
import org.costate.core.model.State;
import org.costate.core.model.Structure;
import org.costate.core.scenario.Observation;
import org.costate.core.scenario.SavedState;
import org.costate.core.scenario.Scenario;

/**
 * Measures the population at intervals, perhaps by a sample, and publishes each figure after a
 * delay.
 */
public final class Surveillance {
  private final Observation observation;
  private final Structure structure;
  private final int[] order;
  private final Epidemic epidemic;
  private final UniformRandomProvider random;
  private final Deque<Snapshot> unpublished = new ArrayDeque<>();

  /** What was on its way when the run was saved. */
  private final SavedState.News saved;

  private long measured;
  private long published;

  Surveillance(Scenario scenario, Epidemic epidemic, Streams streams) {
    this.epidemic = epidemic;
    observation = scenario.environment().observation();
    structure = scenario.population().compartments().split();
    order = InitialStates.infectedFirst(structure).stream().mapToInt(State::index).toArray();
    random = streams.open(Streams.Purpose.SURVEY);
    saved = scenario.saved().map(SavedState::news).orElse(SavedState.News.NONE);
  }

  /** What an agent sees who watches these others. With none to watch it sees no infection. */
  public static Snapshot among(Structure structure, int[] others, IntFunction<State> stateOf) {
    int[] counts = new int[structure.states().size()];
    counts[0] = others.length == 0 ? 1 : 0;
    for (int other : others) {
      counts[stateOf.apply(other).index()]++;
    }
    return Census.of(structure, counts, new double[0]).inShares();
  }

  void start() {
    for (SavedState.Publication one : saved.publications()) {
      epidemic.visit(
          one.time(),
          Epidemic.Phase.PUBLICATION,
          state ->
              epidemic.publish(
                  new Snapshot(structure.prevalence(one.shares()), one.shares(), one.levels())));
    }
    scheduleMeasurement();
    schedulePublication();
  }

  private double timeOf(long measurement) {
    return saved.nextMeasurement() + measurement * observation.interval();
  }

  SavedState.News save(Snapshot heard) {
    double now = epidemic.time();
    List<SavedState.Publication> all =
        new ArrayList<>(List.of(new SavedState.Publication(0, heard.shares(), heard.levels())));
    saved.publications().stream()
        .filter(one -> one.time() > now)
        .forEach(
            one ->
                all.add(
                    new SavedState.Publication(
                        SavedState.since(now, one.time()), one.shares(), one.levels())));
    long measurement = published - 1;
    for (Snapshot one : unpublished) {
      all.add(
          new SavedState.Publication(
              SavedState.since(now, timeOf(measurement++) + observation.delay()),
              one.shares(),
              one.levels()));
    }
    return new SavedState.News(all, SavedState.since(now, timeOf(measured - 1)));
  }

  private void scheduleMeasurement() {
    epidemic.visit(
        timeOf(measured++),
        Epidemic.Phase.MEASUREMENT,
        state -> {
          unpublished.add(survey(epidemic.population().splitCensus()).inShares());
          scheduleMeasurement();
        });
  }

  private void schedulePublication() {
    epidemic.visit(
        timeOf(published++) + observation.delay(),
        Epidemic.Phase.PUBLICATION,
        state -> {
          epidemic.publish(unpublished.remove());
          schedulePublication();
        });
  }

  /** Tests agents drawn at random without replacement. */
  private Census survey(Census all) {
    if (observation.sampleSize() == 0) {
      return all;
    }
    int size = all.size();
    int[] found = new int[order.length];
    for (int tested = 0; tested < observation.sampleSize(); tested++) {
      int draw = random.nextInt(size - tested);
      int place = 0;
      while ((draw -= all.counts()[order[place]] - found[order[place]]) >= 0) {
        place++;
      }
      found[order[place]]++;
    }
    return Census.of(structure, found, all.levels());
  }
}

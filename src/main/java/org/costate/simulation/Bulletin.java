package org.costate.simulation;

import java.util.ArrayDeque;
import java.util.Deque;
import org.apache.commons.rng.UniformRandomProvider;
import org.costate.model.Snapshot;
import org.costate.scenario.Observation;

/**
 * Measures the population at intervals, perhaps by a sample, and publishes each figure after a
 * delay.
 */
final class Bulletin {
  private final Observation observation;
  private final Population population;
  private final int size;
  private final UniformRandomProvider random;
  private final Deque<Snapshot> unpublished = new ArrayDeque<>();
  private long measured;
  private long published;

  Bulletin(Observation observation, Population population, int size, Streams streams) {
    this.observation = observation;
    this.population = population;
    this.size = size;
    random = streams.open(Streams.Purpose.SURVEY);
  }

  void start(Epidemic epidemic) {
    scheduleMeasurement(epidemic);
    schedulePublication(epidemic);
  }

  private void scheduleMeasurement(Epidemic epidemic) {
    epidemic.visit(
        measured++ * observation.interval(),
        Epidemic.Phase.MEASUREMENT,
        state -> {
          unpublished.add(
              survey(population.census())
                  .inShares(observation.sampleSize() > 0 ? observation.sampleSize() : size));
          scheduleMeasurement(epidemic);
        });
  }

  private void schedulePublication(Epidemic epidemic) {
    epidemic.visit(
        published++ * observation.interval() + observation.delay(),
        Epidemic.Phase.PUBLICATION,
        state -> {
          epidemic.publish(unpublished.remove());
          schedulePublication(epidemic);
        });
  }

  /** Tests different agents, drawn at random. */
  private Census survey(Census all) {
    if (observation.sampleSize() == 0) {
      return all;
    }
    int infected = 0;
    int susceptible = 0;
    for (int tested = 0; tested < observation.sampleSize(); tested++) {
      int draw = random.nextInt(size - tested);
      if (draw < all.infected() - infected) {
        infected++;
      } else if (draw < all.infected() - infected + all.susceptible() - susceptible) {
        susceptible++;
      }
    }
    return Census.of(susceptible, 0, infected, 0);
  }
}

package org.costate.core.simulation;

import java.util.Arrays;
import org.costate.core.model.Snapshot;
import org.costate.core.model.State;
import org.costate.core.model.Structure;
import org.costate.core.scenario.Scenario;

/**
 * The count of a population at one moment.
 *
 * @param infected the number in all infected states
 * @param counts by state
 * @param levels by choice, its mean among those who make it; not a number if nobody does
 */
public record Census(int infected, int[] counts, double[] levels) {
  public static Census of(Structure structure, int[] counts, double[] levels) {
    int infected = 0;
    for (State state : structure.states()) {
      infected += state.isInfected() ? counts[state.index()] : 0;
    }
    return new Census(infected, counts, levels);
  }

  /** Before anyone has chosen. */
  public static Census of(Scenario.Population start) {
    return of(start.structure(), start.counts(), start.structure().unknownLevels());
  }

  /** The same by compartment, in one replication. */
  public static Census splitOf(Scenario scenario, Streams streams) {
    Structure split = scenario.population().compartments().split();
    return of(split, StartingCounts.of(scenario, streams), split.unknownLevels());
  }

  public int susceptible() {
    return counts[0];
  }

  int size() {
    return Arrays.stream(counts).sum();
  }

  public Snapshot inShares() {
    double size = size();
    double[] shares = new double[counts.length];
    Arrays.setAll(shares, state -> counts[state] / size);
    return new Snapshot(infected / size, shares, levels);
  }
}

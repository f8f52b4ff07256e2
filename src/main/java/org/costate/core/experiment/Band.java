package org.costate.core.experiment;

import java.util.stream.Stream;
import org.costate.core.model.Snapshot;
import org.costate.core.model.State;
import org.costate.core.model.Structure;
import org.costate.core.simulation.Census;
import org.costate.statistics.CountSample;
import org.costate.statistics.Estimate;
import org.costate.statistics.RunningMean;

/** What the replications show at one sample time. */
public final class Band {
  private final int size;
  private final CountSample infected;
  private final RunningMean prevalence = new RunningMean();
  private final RunningMean[] shares;
  private final RunningMean[] levels;

  /** By state, where every state is shown. */
  private final CountSample[] counts;

  private long extinct;

  Band(Structure structure, int replications, int size) {
    shares =
        structure.states().stream().map(state -> new RunningMean()).toArray(RunningMean[]::new);
    levels =
        structure.choices().stream().map(choice -> new RunningMean()).toArray(RunningMean[]::new);
    this.size = size;
    counts =
        Stream.generate(() -> new CountSample(replications, size))
            .limit(structure.showsEveryState() ? shares.length : 0)
            .toArray(CountSample[]::new);
    infected = new CountSample(replications, size);
  }

  void add(Census census) {
    infected.add(census.infected());
    for (int state = 0; state < counts.length; state++) {
      counts[state].add(census.counts()[state]);
    }
    prevalence.add((double) census.infected() / size);
    for (int state = 0; state < shares.length; state++) {
      shares[state].add((double) census.counts()[state] / size);
    }
    for (int choice = 0; choice < levels.length; choice++) {
      levels[choice].add(census.levels()[choice]);
    }
    extinct += census.infected() == 0 ? 1 : 0;
  }

  public double mean() {
    return prevalence.mean();
  }

  public double standardError() {
    return prevalence.standardError();
  }

  Estimate estimate() {
    return prevalence.estimate();
  }

  Estimate estimate(State state) {
    return shares[state.index()].estimate();
  }

  /** Only where every state is shown. */
  public double quantile(State state, double level) {
    return counts[state.index()].quantile(level) / size;
  }

  public double quantile(double level) {
    return infected.quantile(level) / size;
  }

  /** A choice is averaged over the replications in which there is someone to make it. */
  public Snapshot means() {
    return new Snapshot(
        mean(),
        Stream.of(shares).mapToDouble(RunningMean::mean).toArray(),
        Stream.of(levels).mapToDouble(RunningMean::mean).toArray());
  }

  public double extinctShare() {
    return (double) extinct / (double) prevalence.count();
  }
}

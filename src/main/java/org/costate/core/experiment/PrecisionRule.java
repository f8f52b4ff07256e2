package org.costate.core.experiment;

import java.util.ArrayList;
import java.util.List;
import org.costate.core.scenario.Scenario;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;

/**
 * Replicates until an outcome is precise enough, by Stein's two stages: a pilot chooses the count,
 * and fresh replications give the estimate. Stopping when a run's own interval is narrow would
 * favor the runs that missed their tail, and their intervals would cover too rarely.
 */
public record PrecisionRule(Measure outcome, double halfWidth, int maxReplications) {
  private static final int LEAST = 30;
  private static final int LEAST_PILOT = 200;

  /**
   * Student's interval loses about 0.2·skewness²/count of its coverage; this holds that to 0.2%.
   */
  private static final double PER_SQUARED_SKEWNESS = 100;

  public List<Replication> replicate(Replicator replicator, Scenario scenario) {
    Scenario.Population population = scenario.population();
    int least = Math.max(LEAST, scenario.simulation().replications());
    double count =
        least < maxReplications ? Math.max(least, planned(replicator, population, least)) : least;
    List<Replication> runs = new ArrayList<>();
    while (true) {
      runs.addAll(replicator.endings(runs.size(), (int) Math.min(count, maxReplications)));
      double excess = outcome.estimate(runs, population).halfWidth() / halfWidth;
      if (excess <= 1 || runs.size() == maxReplications) {
        return runs;
      }
      // The pilot's margin makes this rare, so it hardly touches the coverage.
      count = Math.ceil(runs.size() * Math.min(4, 1.1 * excess * excess));
    }
  }

  /** The pilot grows until it is a tenth of the count that it asks for. */
  private double planned(Replicator replicator, Scenario.Population population, int least) {
    List<Replication> pilot = new ArrayList<>();
    double size = Math.min(maxReplications, Math.max(LEAST_PILOT, least));
    while (true) {
      pilot.addAll(replicator.pilotEndings(pilot.size(), (int) size));
      double count = Math.min(maxReplications, needed(pilot, population));
      if (count <= 10.0 * pilot.size()) {
        return Math.ceil(count);
      }
      size = Math.ceil(count / 8);
    }
  }

  /** With the pilot's variance raised by two standard errors of its gap from the main run's. */
  private double needed(List<Replication> pilot, Scenario.Population population) {
    DescriptiveStatistics values =
        new DescriptiveStatistics(
            pilot.stream().mapToDouble(run -> outcome.of(run, population)).toArray());
    double excess = outcome.estimate(pilot, population).halfWidth() / halfWidth;
    double count = pilot.size() * excess * excess;
    if (!(values.getVariance() > 0)) {
      return pilot.size() * excess;
    }
    double skewed =
        outcome.isProbability()
            ? 0
            : PER_SQUARED_SKEWNESS * values.getSkewness() * values.getSkewness();
    double margin =
        2
            * Math.sqrt(
                Math.max(0, values.getKurtosis() + 2)
                    * (1.0 / pilot.size() + 1 / Math.max(LEAST, count)));
    return Math.max(skewed, count * (1 + margin));
  }
}

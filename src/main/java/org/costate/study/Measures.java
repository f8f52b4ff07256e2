package org.costate.study;

import java.util.List;
import org.costate.scenario.Measure;
import org.costate.scenario.Scenario;
import org.costate.simulation.Totals;

/** Reads a {@link Measure} from each replication, and estimates its mean. */
public record Measures(Measure measure, Scenario.Population population) {
  /** Without a policy, its outlay and gain are zero. */
  public double of(Replication run) {
    double size = population.size();
    Totals totals = run.totals();
    return switch (measure) {
      case FINAL_PREVALENCE -> run.atHorizon().infected() / size;
      case WELFARE -> totals.welfare();
      case PEAK_PREVALENCE -> totals.peak() / size;
      case INFECTIONS_PER_HEAD -> (double) totals.infections() / size;
      case EXTINCTION_PROBABILITY -> Double.isNaN(totals.extinctionTime()) ? 0 : 1;
      case DISTANCE_FROM_MEAN_FIELD -> run.distance();
      case LARGEST_DISTANCE_FROM_MEAN_FIELD -> run.largestDistance();
      case OUTLAY -> totals.outlay();
      case POLICY_GAIN ->
          Double.isNaN(run.welfareWithoutPolicy())
              ? 0
              : totals.welfare() - run.welfareWithoutPolicy();
      case FINAL_SIZE -> (double) (population.initialInfected() + totals.infections()) / size;
      case MAJOR_OUTBREAK_PROBABILITY -> run.fate() == Fate.MAJOR_OUTBREAK ? 1 : 0;
    };
  }

  public Estimate estimate(List<Replication> runs) {
    if (measure.isProbability()) {
      return Estimate.ofProportion(runs.stream().filter(run -> of(run) == 1).count(), runs.size());
    }
    Tally tally = new Tally();
    runs.forEach(run -> tally.add(of(run)));
    return tally.estimate();
  }
}

package org.costate.study;

import java.util.ArrayList;
import java.util.List;
import org.costate.scenario.Scenario;
import org.costate.scenario.Study;

/** Replicates until an outcome is precise enough. The counts tried depend on the results alone. */
public final class Refinement {
  /** Fewer give a variance so unsure that stopping on it would spoil the interval's coverage. */
  private static final int LEAST = 30;

  private Refinement() {}

  public static List<Replication> replicate(
      Replicator replicator, Scenario scenario, Study.Precision wanted) {
    Measures measures = new Measures(wanted.outcome(), scenario.population());
    List<Replication> runs = new ArrayList<>();
    double count = Math.max(LEAST, scenario.simulation().replications());
    while (true) {
      runs.addAll(replicator.endings(runs.size(), (int) Math.min(count, wanted.maxReplications())));
      double excess = measures.estimate(runs).halfWidth() / wanted.halfWidth();
      if (excess <= 1 || runs.size() == wanted.maxReplications()) {
        return runs;
      }
      count = Math.ceil(runs.size() * Math.min(4, 1.1 * excess * excess));
    }
  }
}

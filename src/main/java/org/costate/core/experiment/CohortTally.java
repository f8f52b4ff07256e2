package org.costate.core.experiment;

import java.util.List;
import java.util.stream.Stream;
import org.costate.core.model.State;
import org.costate.core.simulation.Cohorts;
import org.costate.statistics.Estimate;
import org.costate.statistics.RunningMean;

/** How one group or decile fares over the replications, per head. */
public final class CohortTally {
  private final Cohorts.Cohort cohort;
  private final List<RunningMean> shares;
  private final int index;
  private final RunningMean prevalence = new RunningMean();
  private final RunningMean welfare = new RunningMean();
  private final RunningMean transfers = new RunningMean();
  private final RunningMean netGain = new RunningMean();

  CohortTally(Cohorts.Cohort cohort, int index, int states) {
    shares = Stream.generate(RunningMean::new).limit(states).toList();
    this.cohort = cohort;
    this.index = index;
  }

  void add(Replication run) {
    double payoff = run.cohortTotals().payoff()[index] / cohort.size();
    double received = run.cohortTotals().transfers()[index] / cohort.size();
    prevalence.add(run.cohortTotals().infected()[index] / cohort.size());
    for (int state = 0; state < shares.size() && run.cohortTotals().counts().length > 0; state++) {
      shares
          .get(state)
          .add(run.cohortTotals().counts()[index * shares.size() + state] / cohort.size());
    }
    welfare.add(payoff);
    transfers.add(received);
    double[] without = run.cohortTotalsWithoutPolicy().payoff();
    if (without.length > 0) {
      netGain.add(payoff + received - run.totals().outlay() - without[index] / cohort.size());
    }
  }

  public Cohorts.Cohort cohort() {
    return cohort;
  }

  /** Only where the engine counts each cohort's states. */
  public Estimate finalShare(State state) {
    return shares.get(state.index()).estimate();
  }

  public Estimate finalPrevalence() {
    return prevalence.estimate();
  }

  public Estimate welfare() {
    return welfare.estimate();
  }

  public Estimate transfers() {
    return transfers.estimate();
  }

  /** From the policy, after transfers and an equal share of the tax that pays for them. */
  public Estimate netGain() {
    return netGain.estimate();
  }
}

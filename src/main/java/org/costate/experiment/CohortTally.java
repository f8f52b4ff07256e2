package org.costate.experiment;

import org.costate.experiment.statistics.Estimate;
import org.costate.experiment.statistics.RunningMean;
import org.costate.simulation.AgentTraits;

/** How one group or decile fares over the replications, per head. */
public final class CohortTally {
  private final AgentTraits.Cohort cohort;
  private final int index;
  private final RunningMean prevalence = new RunningMean();
  private final RunningMean welfare = new RunningMean();
  private final RunningMean transfers = new RunningMean();
  private final RunningMean netGain = new RunningMean();

  CohortTally(AgentTraits.Cohort cohort, int index) {
    this.cohort = cohort;
    this.index = index;
  }

  void add(Replication run) {
    double payoff = run.cohortTotals().payoff()[index] / cohort.size();
    double received = run.cohortTotals().transfers()[index] / cohort.size();
    prevalence.add(run.cohortTotals().infected()[index] / cohort.size());
    welfare.add(payoff);
    transfers.add(received);
    double[] without = run.cohortTotalsWithoutPolicy().payoff();
    if (without.length > 0) {
      netGain.add(payoff + received - run.totals().outlay() - without[index] / cohort.size());
    }
  }

  public AgentTraits.Cohort cohort() {
    return cohort;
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

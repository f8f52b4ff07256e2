package org.costate.study;

import org.costate.simulation.Crowd;

/** How one group or decile fares over the replications, per head. */
public final class CohortTally {
  private final Crowd.Cohort cohort;
  private final int index;
  private final Tally prevalence = new Tally();
  private final Tally welfare = new Tally();
  private final Tally transfers = new Tally();
  private final Tally netGain = new Tally();

  CohortTally(Crowd.Cohort cohort, int index) {
    this.cohort = cohort;
    this.index = index;
  }

  void add(Replication run) {
    double payoff = run.fortunes().payoff()[index] / cohort.size();
    double received = run.fortunes().transfers()[index] / cohort.size();
    prevalence.add(run.fortunes().infected()[index] / cohort.size());
    welfare.add(payoff);
    transfers.add(received);
    double[] without = run.fortunesWithoutPolicy().payoff();
    if (without.length > 0) {
      netGain.add(payoff + received - run.totals().outlay() - without[index] / cohort.size());
    }
  }

  public Crowd.Cohort cohort() {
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

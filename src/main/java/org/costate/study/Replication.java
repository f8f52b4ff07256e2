package org.costate.study;

import org.costate.simulation.Census;
import org.costate.simulation.Fortunes;
import org.costate.simulation.Samples;
import org.costate.simulation.Totals;
import org.costate.theory.mixed.Swings;

/**
 * One finished replication.
 *
 * @param swings over the second half of the run, where there is news
 * @param distance root mean square gap in prevalence from the mean field, over the samples
 * @param largestDistance the largest such gap
 * @param welfareWithoutPolicy of the same agents with the same luck; not a number without a policy
 */
public record Replication(
    int index,
    Samples samples,
    Totals totals,
    Fate fate,
    double distance,
    double largestDistance,
    double welfareWithoutPolicy,
    Fortunes fortunes,
    Fortunes fortunesWithoutPolicy,
    Swings swings) {

  public Census atHorizon() {
    return samples.at(samples.size() - 1);
  }
}

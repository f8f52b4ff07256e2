package org.costate.core.experiment;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.stream.Stream;
import org.costate.core.simulation.Census;
import org.costate.core.simulation.CohortTotals;
import org.costate.core.simulation.Samples;
import org.costate.core.simulation.Totals;
import org.costate.numerics.Oscillation;

/**
 * One finished replication.
 *
 * @param oscillation over the second half of the run, where there is news
 * @param distance root mean square gap in prevalence from the mean field, over the samples
 * @param largestDistance the largest such gap
 * @param welfareWithoutPolicy of the same agents with the same luck; not a number without a policy
 * @param welfareUnderRule the same under the best simple rule; not a number where none was sought
 */
public record Replication(
    int index,
    Samples samples,
    Totals totals,
    Fate fate,
    double distance,
    double largestDistance,
    double welfareWithoutPolicy,
    double welfareUnderRule,
    CohortTotals cohortTotals,
    CohortTotals cohortTotalsWithoutPolicy,
    Oscillation oscillation) {

  public Census atHorizon() {
    return samples.at(samples.size() - 1);
  }

  /** All but the samples before the horizon, for {@link #of}. */
  public double[] numbers() {
    double[] own = {
      index,
      atHorizon().infected(),
      atHorizon().counts().length,
      atHorizon().levels().length,
      totals.welfare(),
      totals.outlay(),
      (double) totals.transitions(),
      (double) totals.infections(),
      totals.peak(),
      totals.extinctionTime(),
      fate.ordinal(),
      distance,
      largestDistance,
      welfareWithoutPolicy,
      welfareUnderRule,
      oscillation.mean(),
      oscillation.lowest(),
      oscillation.highest(),
      oscillation.period(),
      cohortTotals.payoff().length,
      cohortTotals.counts().length,
      totals.peaks().length
    };
    return Stream.of(
            own,
            Arrays.stream(totals.peaks()).asDoubleStream().toArray(),
            Arrays.stream(atHorizon().counts()).asDoubleStream().toArray(),
            atHorizon().levels(),
            cohortTotals.infected(),
            cohortTotals.payoff(),
            cohortTotals.transfers(),
            cohortTotals.counts(),
            cohortTotalsWithoutPolicy.payoff())
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  public static Replication of(double[] numbers) {
    DoubleBuffer in = DoubleBuffer.wrap(numbers);
    int index = (int) in.get();
    int infected = (int) in.get();
    int states = (int) in.get();
    int choices = (int) in.get();
    double[] sums = take(in, 6);
    Fate fate = Fate.values()[(int) in.get()];
    double[] gaps = take(in, 4);
    Oscillation oscillation = new Oscillation(in.get(), in.get(), in.get(), in.get());
    int cohorts = (int) in.get();
    int cells = (int) in.get();
    Totals totals =
        new Totals(
            sums[0],
            sums[1],
            (long) sums[2],
            (long) sums[3],
            (int) sums[4],
            sums[5],
            takeCounts(in, (int) in.get()));
    int[] counts = takeCounts(in, states);
    Samples last = Samples.of(new Census(infected, counts, take(in, choices)));
    CohortTotals cohortTotals =
        new CohortTotals(take(in, cohorts), take(in, cohorts), take(in, cohorts), take(in, cells));
    CohortTotals without =
        new CohortTotals(new double[0], take(in, in.remaining()), new double[0], new double[0]);
    return new Replication(
        index,
        last,
        totals,
        fate,
        gaps[0],
        gaps[1],
        gaps[2],
        gaps[3],
        cohortTotals,
        without,
        oscillation);
  }

  private static int[] takeCounts(DoubleBuffer in, int count) {
    return Arrays.stream(take(in, count)).mapToInt(value -> (int) value).toArray();
  }

  private static double[] take(DoubleBuffer in, int count) {
    double[] taken = new double[count];
    in.get(taken);
    return taken;
  }
}

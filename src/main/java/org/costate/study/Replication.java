package org.costate.study;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.stream.Stream;
import org.costate.simulation.Census;
import org.costate.simulation.Fortunes;
import org.costate.simulation.Samples;
import org.costate.simulation.Totals;
import org.costate.theory.Swings;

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

  /** All but the samples before the horizon, for {@link #of}. */
  public double[] numbers() {
    double[] own = {
      index,
      atHorizon().susceptible(),
      atHorizon().infected(),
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
      swings.mean(),
      swings.lowest(),
      swings.highest(),
      swings.period(),
      fortunes.payoff().length
    };
    return Stream.of(
            own,
            fortunes.infected(),
            fortunes.payoff(),
            fortunes.transfers(),
            fortunesWithoutPolicy.payoff())
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  public static Replication of(double[] numbers) {
    DoubleBuffer in = DoubleBuffer.wrap(numbers);
    int index = (int) in.get();
    Samples last = Samples.of((int) in.get(), (int) in.get());
    Totals totals =
        new Totals(in.get(), in.get(), (long) in.get(), (long) in.get(), (int) in.get(), in.get());
    Fate fate = Fate.values()[(int) in.get()];
    double[] gaps = take(in, 3);
    Swings swings = new Swings(in.get(), in.get(), in.get(), in.get());
    int cohorts = (int) in.get();
    Fortunes fortunes = new Fortunes(take(in, cohorts), take(in, cohorts), take(in, cohorts));
    Fortunes without = new Fortunes(new double[0], take(in, in.remaining()), new double[0]);
    return new Replication(
        index, last, totals, fate, gaps[0], gaps[1], gaps[2], fortunes, without, swings);
  }

  private static double[] take(DoubleBuffer in, int count) {
    double[] taken = new double[count];
    in.get(taken);
    return taken;
  }
}

package org.costate.gui.live;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.costate.core.model.Snapshot;
import org.costate.core.model.Trajectory;
import org.costate.core.scenario.Scenario;

/** A path at the times that the charts draw. */
record Curves(double[] times, List<Snapshot> states, double[] welfareTimes, double[] welfare) {
  private static final int POINTS = 400;
  private static final int WELFARE_POINTS = 60;

  static Curves of(Trajectory path, Scenario scenario) {
    double[] times = times(scenario, POINTS);
    double[] welfareTimes = times(scenario, WELFARE_POINTS);
    return new Curves(
        times,
        DoubleStream.of(times).mapToObj(path::at).toList(),
        welfareTimes,
        DoubleStream.of(welfareTimes).map(path::welfareTo).toArray());
  }

  private static double[] times(Scenario scenario, int points) {
    return IntStream.rangeClosed(0, points)
        .mapToDouble(point -> scenario.simulation().horizon() * point / points)
        .map(time -> scenario.isInPeriods() ? Math.rint(time) : time)
        .distinct()
        .toArray();
  }

  Curves upTo(double time) {
    int points = (int) DoubleStream.of(times).filter(one -> one <= time).count();
    int welfarePoints = (int) DoubleStream.of(welfareTimes).filter(one -> one <= time).count();
    return new Curves(
        Arrays.copyOf(times, points),
        states.subList(0, points),
        Arrays.copyOf(welfareTimes, welfarePoints),
        Arrays.copyOf(welfare, welfarePoints));
  }

  double[] of(ToDoubleFunction<Snapshot> figure) {
    return states.stream().mapToDouble(figure).toArray();
  }
}

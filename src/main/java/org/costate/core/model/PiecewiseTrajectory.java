package org.costate.core.model;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.costate.numerics.Maximum;
import org.costate.numerics.Oscillation;
import org.costate.runtime.Progress;

/**
 * Courses that follow each other, each solved from where the one before stands at its start time.
 */
public final class PiecewiseTrajectory implements Trajectory {
  private final Economy economy;
  private final NavigableMap<Double, Trajectory> legs = new TreeMap<>();

  /**
   * {@code solver} gives the course of each era, by its number, from the state in which it begins.
   * {@code name} is what the display of progress calls the whole.
   */
  public PiecewiseTrajectory(
      String name,
      Economy economy,
      List<Double> times,
      Snapshot start,
      BiFunction<Integer, Snapshot, Trajectory> solver) {
    this.economy = economy;
    try (Progress progress =
        Progress.of("Solving " + name, 0, times.size() > 1 ? times.size() : 0)) {
      for (int era = 0; era < times.size(); era++) {
        Snapshot from = era == 0 ? start : at(times.get(era));
        legs.put(times.get(era), solver.apply(era, from));
        progress.advance();
      }
    }
  }

  @Override
  public Snapshot at(double time) {
    Map.Entry<Double, Trajectory> leg = Objects.requireNonNull(legs.floorEntry(time));
    return leg.getValue().at(time - leg.getKey());
  }

  private Trajectory last() {
    return Objects.requireNonNull(legs.lastEntry()).getValue();
  }

  @Override
  public Oscillation longRun() {
    return last().longRun();
  }

  @Override
  public double finalSusceptible() {
    return last().finalSusceptible();
  }

  /** How long the leg that begins at {@code start} lasts before {@code horizon}. */
  private double duration(double start, double horizon) {
    Double next = legs.higherKey(start);
    return (next == null ? horizon : Math.min(horizon, next)) - start;
  }

  @Override
  public Maximum peak(double until) {
    Maximum highest = new Maximum(0, prevalenceAt(0));
    for (Map.Entry<Double, Trajectory> leg : legs.headMap(until, false).entrySet()) {
      Maximum own = leg.getValue().peak(duration(leg.getKey(), until));
      highest =
          own.value() > highest.value()
              ? new Maximum(leg.getKey() + own.argument(), own.value())
              : highest;
    }
    return highest;
  }

  @Override
  public double welfareTo(double horizon) {
    double welfare = 0;
    for (Map.Entry<Double, Trajectory> leg : legs.headMap(horizon, false).entrySet()) {
      welfare +=
          economy.discountOver(leg.getKey())
              * leg.getValue().welfareTo(duration(leg.getKey(), horizon));
    }
    return welfare;
  }
}

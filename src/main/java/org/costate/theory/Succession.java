package org.costate.theory;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.costate.model.Economy;
import org.costate.model.Snapshot;

/**
 * Courses that follow each other, each solved from where the one before stands at its start time.
 */
public final class Succession implements Course {
  private final Economy economy;
  private final NavigableMap<Double, Course> legs = new TreeMap<>();

  /**
   * {@code solver} gives the course of each era, by its number, from the state in which it begins.
   */
  public Succession(
      Economy economy,
      List<Double> times,
      Snapshot start,
      BiFunction<Integer, Snapshot, Course> solver) {
    this.economy = economy;
    for (int era = 0; era < times.size(); era++) {
      Snapshot from = era == 0 ? start : at(times.get(era));
      legs.put(times.get(era), solver.apply(era, from));
    }
  }

  @Override
  public Snapshot at(double time) {
    Map.Entry<Double, Course> leg = Objects.requireNonNull(legs.floorEntry(time));
    return leg.getValue().at(time - leg.getKey());
  }

  @Override
  public double longRunPrevalence() {
    return Objects.requireNonNull(legs.lastEntry()).getValue().longRunPrevalence();
  }

  @Override
  public double welfareTo(double horizon) {
    double welfare = 0;
    for (Map.Entry<Double, Course> leg : legs.headMap(horizon, false).entrySet()) {
      Double next = legs.higherKey(leg.getKey());
      double end = next == null ? horizon : Math.min(horizon, next);
      welfare += economy.discountOver(leg.getKey()) * leg.getValue().welfareTo(end - leg.getKey());
    }
    return welfare;
  }
}

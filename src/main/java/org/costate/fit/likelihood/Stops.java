package org.costate.fit.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.costate.core.simulation.CountProcess;
import org.costate.fit.spec.Gauge;
import org.costate.fit.spec.Quantity;
import org.costate.fit.spec.Series;
import org.costate.fit.spec.Trial;

/**
 * The times at which a finite population is looked at, in order. Beside its state a population has
 * a <em>tally</em> for each count of moves, which restarts with each row of its series.
 */
final class Stops {
  /** An observation, with its number among all. */
  record Sight(int series, int observation, Series.Point point) {}

  /** {@code restarts} are the tallies that go back to zero once the observations are made. */
  record Stop(double time, List<Sight> sights, List<Integer> restarts) {}

  final Trial trial;
  final List<Stop> all;

  /** By tally, the transitions that it counts. */
  final Members[] counted;

  // By series and quantity: the compartments or transitions, and the tally if there is one.
  private final Members[][] members;
  private final int[][] tallies;

  Stops(Trial trial) {
    this.trial = trial;
    NavigableMap<Double, Stop> stops = new TreeMap<>();
    DoubleFunction<Stop> at =
        time ->
            stops.computeIfAbsent(
                time, any -> new Stop(time, new ArrayList<>(), new ArrayList<>()));
    List<Members> moves = new ArrayList<>();
    members = new Members[trial.series().size()][];
    tallies = new int[members.length][];
    int observation = 0;
    for (int series = 0; series < members.length; series++) {
      List<Quantity> quantities = trial.series().get(series).measurement().quantities();
      members[series] =
          quantities.stream().map(quantity -> Members.of(trial, quantity)).toArray(Members[]::new);
      tallies[series] = new int[quantities.size()];
      List<Integer> own = new ArrayList<>();
      for (int place = 0; place < quantities.size(); place++) {
        if (quantities.get(place).kind() == Quantity.Kind.NEW) {
          tallies[series][place] = moves.size();
          own.add(moves.size());
          moves.add(members[series][place]);
        }
      }
      for (Series.Point point : trial.series().get(series).points()) {
        Stop stop = at.apply(trial.modelTime(series, point.time()));
        stop.sights.add(new Sight(series, observation++, point));
        if (!own.isEmpty()) {
          stop.restarts.addAll(own);
          at.apply(trial.modelTime(series, point.from())).restarts.addAll(own);
        }
      }
    }
    counted = moves.toArray(Members[]::new);
    // A weight holds from one stop to the next.
    for (int era = 1;
        era < trial.eraTimes().length && trial.eraTimes()[era] < stops.lastKey();
        era++) {
      int later = era;
      if (moves.stream()
          .anyMatch(one -> !Arrays.equals(one.weights()[later - 1], one.weights()[later]))) {
        stops.putIfAbsent(
            trial.eraTimes()[era], new Stop(trial.eraTimes()[era], List.of(), List.of()));
      }
    }
    all = List.copyOf(stops.values());
  }

  double last() {
    return all.get(all.size() - 1).time;
  }

  /** The time of the stop before, or 0. */
  double before(int stop) {
    return stop == 0 ? 0 : all.get(stop - 1).time;
  }

  Series series(Sight sight) {
    return trial.series().get(sight.series);
  }

  /** Of the first quantity of a series. */
  int tally(Sight sight) {
    return tallies[sight.series][0];
  }

  /** Adds some moves to the tallies, which follow the state in {@code cells}. */
  void count(double[] moves, double[] cells, int era) {
    for (int tally = 0; tally < counted.length; tally++) {
      cells[cells.length - counted.length + tally] += counted[tally].sum(moves, era);
    }
  }

  void restart(Stop stop, double[] cells) {
    for (int place = 0; place < stop.restarts.size(); place++) {
      cells[cells.length - counted.length + stop.restarts.get(place)] = 0;
    }
  }

  /** Looks at populations. For one thread only. */
  final class Observer {
    private final CountProcess process;
    private final Gauge[] gauges =
        IntStream.range(0, members.length).mapToObj(trial::gauge).toArray(Gauge[]::new);

    Observer(CountProcess process) {
      this.process = process;
    }

    Gauge see(Sight sight, double time, double[] cells) {
      List<Quantity> quantities = series(sight).measurement().quantities();
      for (int place = 0; place < quantities.size(); place++) {
        Quantity quantity = quantities.get(place);
        Members own = members[sight.series][place];
        gauges[sight.series].set(
            place,
            switch (quantity.kind()) {
              case NEW -> cells[cells.length - counted.length + tallies[sight.series][place]];
              case COUNT -> own.sum(cells, trial.eraAt(time));
              case MEAN -> mean(own.numbers(), cells, time, quantity.first());
            });
      }
      return gauges[sight.series].at(time);
    }

    /** Where nobody makes the choice, it is what they would choose. */
    private double mean(int[] parts, double[] cells, double time, int choice) {
      double all = sum(parts, cells);
      double mean = 0;
      for (int part : parts) {
        mean +=
            (all > 0 ? cells[part] / all : 1.0 / parts.length)
                * process.level(cells, time, part, choice);
      }
      return mean;
    }

    double logDensity(Stop stop, double[] cells) {
      double log = 0;
      for (int place = 0; place < stop.sights.size(); place++) {
        Sight sight = stop.sights.get(place);
        log += see(sight, stop.time, cells).logDensity(sight.point.value());
      }
      return log;
    }
  }

  private static double sum(int[] parts, double[] cells) {
    double sum = 0;
    for (int part : parts) {
      sum += cells[part];
    }
    return sum;
  }

  String describe(Stop stop) {
    return stop.sights.stream()
        .map(sight -> series(sight).describe(sight.point))
        .collect(Collectors.joining(" with "));
  }
}

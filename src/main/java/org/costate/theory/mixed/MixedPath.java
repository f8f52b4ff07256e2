package org.costate.theory.mixed;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.costate.model.Action;
import org.costate.model.Contagion;
import org.costate.model.Controls;
import org.costate.model.Prices;
import org.costate.model.Snapshot;
import org.costate.theory.Course;
import org.costate.theory.Discounting;

/**
 * The mean field of several classes of agents, who may learn of prevalence late.
 *
 * <p>Within a short step the actions are fixed, and each class follows its linear equation exactly,
 * at the prevalence predicted for the middle of the step. Steps end at events and publications. On
 * a threshold the actions chatter, which averages to the mixed controls.
 */
public final class MixedPath implements Course {
  /** The step times the fastest rate. */
  private static final double RESOLUTION = 2e-3;

  private static final double MAX_WORK = 4e7;
  private static final int MAX_STEPS = 600_000;
  private static final int COLUMNS = 6;
  private static final Action[] ACTIONS = Action.values();

  /** The classes' economies and rules from {@code time} on. */
  public record Stage(double time, List<Contagion> classes, Conduct conduct) {}

  private final double[] weights;
  private final double discountRate;
  private final double[] ill;
  private final double[] well;
  private final byte[] actions;
  private final double fastest;
  private final double step;

  // A row for each step: its start; prevalence, susceptible, treatment, prevention; welfare so far.
  private double[] rows = new double[COLUMNS * 1024];
  private int size;
  private double welfare;

  private double discountedCost;

  private final double end;

  /**
   * @param interval between measurements of prevalence, or 0 if agents see it at once
   */
  public MixedPath(
      List<Stage> stages,
      double[] weights,
      Snapshot start,
      double discountRate,
      double horizon,
      double interval,
      double delay) {
    this.weights = weights;
    this.discountRate = discountRate;
    ill = DoubleStream.generate(start::prevalence).limit(weights.length).toArray();
    well = DoubleStream.generate(start::susceptible).limit(weights.length).toArray();
    actions = new byte[weights.length];
    fastest =
        stages.stream()
            .mapToDouble(stage -> stage.classes.get(0).fastestRate())
            .reduce(1 / horizon, Math::max);
    int steps = (int) Math.min(MAX_STEPS, MAX_WORK / weights.length);
    double least = 2 * horizon + 40 * (interval + delay);
    step = Math.max(RESOLUTION / fastest, least / steps);
    end =
        Math.max(
            least,
            Math.min(
                Math.max(20 / discountRate, 400 / fastest),
                Math.min(steps * step, interval > 0 ? steps * interval : Double.MAX_VALUE)));
    double time = 0;
    Snapshot known = start;
    long published = 0;
    for (int era = 0; era < stages.size(); era++) {
      Stage stage = stages.get(era);
      Thresholds thresholds =
          new Thresholds(weights.length, kind -> stage.conduct.rule(stage.classes.get(kind)));
      IntStream.range(0, weights.length)
          .forEach(kind -> actions[kind] = (byte) thresholds.actionAt(kind, 0).ordinal());
      List<Prices> costs = stage.classes.stream().map(Contagion::costs).toList();
      int position = Thresholds.origin();
      double until = era + 1 < stages.size() ? Math.min(end, stages.get(era + 1).time) : end;
      while (time < until) {
        Snapshot now = record(time);
        for (; interval > 0 && published * interval + delay <= time; published++) {
          known = at(published * interval);
        }
        known = interval > 0 ? known : now;
        double signal = stage.conduct.signal(known.prevalence(), known.susceptible());
        position =
            thresholds.move(
                position, signal, (kind, bits) -> actions[kind] = (byte) (actions[kind] ^ bits));
        double next =
            Math.min(
                Math.min(until, time + step), interval > 0 ? published * interval + delay : until);
        advance(stage.classes.get(0), costs, now, time, next - time);
        time = next;
      }
    }
    record(end);
  }

  private Snapshot record(double time) {
    rows = COLUMNS * (size + 1) > rows.length ? Arrays.copyOf(rows, 2 * rows.length) : rows;
    int row = COLUMNS * size++;
    rows[row] = time;
    for (int kind = 0; kind < weights.length; kind++) {
      rows[row + 1] += weights[kind] * ill[kind];
      rows[row + 2] += weights[kind] * well[kind];
    }
    rows[row + 5] = welfare;
    return new Snapshot(
        Math.min(1, rows[row + 1]), rows[row + 2], Action.NEITHER.controls(), Double.NaN);
  }

  private void advance(
      Contagion biology, List<Prices> costs, Snapshot now, double time, double duration) {
    double treating = 0;
    double protecting = 0;
    for (int kind = 0; kind < weights.length; kind++) {
      treating += ACTIONS[actions[kind]].treats() ? weights[kind] * ill[kind] : 0;
      protecting += ACTIONS[actions[kind]].protects() ? weights[kind] * well[kind] : 0;
    }
    Controls mean =
        new Controls(
            treating / Math.max(Double.MIN_NORMAL, now.prevalence()),
            protecting / Math.max(Double.MIN_NORMAL, now.susceptible()));
    rows[COLUMNS * (size - 1) + 3] = mean.treatment();
    rows[COLUMNS * (size - 1) + 4] = mean.prevention();
    double middle =
        Math.min(
            1,
            now.prevalence()
                * Math.exp(
                    duration
                        / 2
                        * (biology.exposure(mean) * now.susceptible() - biology.recovery(mean))));
    double[][] moves =
        Arrays.stream(ACTIONS)
            .map(action -> moves(biology, action.controls(), middle, duration))
            .toArray(double[][]::new);
    double cost = 0;

    for (int kind = 0; kind < weights.length; kind++) {
      double[] move = moves[actions[kind]];
      Controls controls = ACTIONS[actions[kind]].controls();
      double illAfter = move[0] * ill[kind] + move[1] * well[kind];
      double wellAfter = move[2] * ill[kind] + move[3] * well[kind];
      double meanIll = weights[kind] * (ill[kind] + illAfter) / 2;
      double meanWell = weights[kind] * (well[kind] + wellAfter) / 2;
      Prices own = costs.get(kind);
      cost +=
          meanIll * own.whileInfected(controls)
              + meanWell * own.whileSusceptible(controls)
              + (weights[kind] - meanIll - meanWell) * biology.recoveredLoss();

      ill[kind] = illAfter < 1e-200 ? 0 : illAfter;
      well[kind] = wellAfter < 1e-200 ? 0 : wellAfter;
    }
    double worth = Math.exp(-discountRate * time) * Discounting.annuity(discountRate, duration);
    welfare -= worth * cost;

    // After the end, the mean flows of the last quarter are taken to last.
    double share =
        Math.max(0, Math.min(duration, time + duration - 0.75 * end))
            / (0.25 * end)
            * Math.exp(-discountRate * end)
            / discountRate;
    discountedCost += share * cost;
  }

  /** The chances of ill to ill, well to ill, ill to well and well to well. */
  private static double[] moves(
      Contagion biology, Controls controls, double prevalence, double duration) {
    double risk = biology.exposure(controls) * prevalence;
    double recovery = biology.recovery(controls);
    if (biology.hasImmunity()) {
      double falls =
          risk
              * Math.exp(-Math.min(risk, recovery) * duration)
              * Discounting.annuity(Math.abs(risk - recovery), duration);
      return new double[] {Math.exp(-recovery * duration), falls, 0, Math.exp(-risk * duration)};
    }
    double turned = Discounting.annuity(risk + recovery, duration);
    return new double[] {
      1 - recovery * turned, risk * turned, recovery * turned, 1 - risk * turned
    };
  }

  /** Whether the run is so long beside the rates that the steps had to be made coarse. */
  public boolean isCoarse() {
    return step * fastest > 20 * RESOLUTION;
  }

  private int rowAt(double time) {
    int low = 0;
    for (int high = size; high - low > 1; ) {
      int middle = (low + high) >>> 1;
      if (rows[COLUMNS * middle] <= time) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private double interpolate(int row, int column, double time) {
    int here = COLUMNS * row;
    if (row == size - 1) {
      return rows[here + column];
    }
    double along = (time - rows[here]) / (rows[here + COLUMNS] - rows[here]);
    return rows[here + column] + along * (rows[here + COLUMNS + column] - rows[here + column]);
  }

  /** The controls are means over the next 50 steps, which evens out the chatter on a threshold. */
  @Override
  public Snapshot at(double time) {
    int row = rowAt(time);
    int steps = Math.max(1, Math.min(50, size - 1 - row));
    IntToDoubleFunction mean =
        column ->
            IntStream.range(row, row + steps)
                    .mapToDouble(later -> rows[COLUMNS * later + column])
                    .sum()
                / steps;
    return new Snapshot(
        interpolate(row, 1, time),
        interpolate(row, 2, time),
        new Controls(mean.applyAsDouble(3), mean.applyAsDouble(4)),
        Double.NaN);
  }

  /** Over the steps that begin between two times, which evens out their chatter. */
  double meanPrevalence(double from, double to) {
    int first = rowAt(from) + 1;
    int last = rowAt(to);
    return last - first < 4
        ? interpolate(rowAt((from + to) / 2), 1, (from + to) / 2)
        : IntStream.rangeClosed(first, last)
            .mapToDouble(row -> rows[COLUMNS * row + 1])
            .average()
            .orElseThrow();
  }

  @Override
  public double prevalenceAt(double time) {
    return interpolate(rowAt(time), 1, time);
  }

  /** Over the last third of the time followed, which is at least twice the horizon. */
  public Swings swings() {
    int points = 30_000;
    double spacing = end / 3 / points;
    return Swings.of(
        IntStream.rangeClosed(0, points)
            .mapToDouble(i -> end - (points - i) * spacing)
            .map(time -> interpolate(rowAt(time), 1, time))
            .toArray(),
        spacing);
  }

  @Override
  public double longRunPrevalence() {
    Swings swings = swings();
    if (swings.cycles()) {
      return Double.NaN;
    }
    double last = rows[COLUMNS * (size - 1) + 1];
    boolean fading = last < 1e-12 || (last < 1e-3 && last < 0.8 * swings.mean());
    return fading ? 0 : swings.amplitude() > 0.05 * swings.mean() ? Double.NaN : swings.mean();
  }

  @Override
  public double welfareTo(double horizon) {
    return Double.isInfinite(horizon)
        ? welfare - discountedCost
        : interpolate(rowAt(horizon), 5, horizon);
  }
}

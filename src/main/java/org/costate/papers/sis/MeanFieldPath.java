package org.costate.papers.sis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.core.model.Snapshot;
import org.costate.core.model.Trajectory;
import org.costate.core.model.Transfers;
import org.costate.numerics.Maximum;
import org.costate.numerics.Oscillation;
import org.costate.papers.contagion.Controls;
import org.costate.papers.contagion.Prices;
import org.costate.papers.contagion.TransferSchedule;

/**
 * Prevalence over time in an infinite population: a few logistic arcs with located switches, the
 * last of them endless. Nothing is stepped, so a threshold that attracts from both sides is simply
 * held, with the mixed controls that keep prevalence there.
 */
public final class MeanFieldPath implements Trajectory {
  /** Halvings of an arc toward its end, where a shadow cost can change in a thin layer. */
  private static final int GRADES = 30;

  /** A stretch of time with constant controls. */
  record Arc(double startTime, double duration, double start, Logistic flow, Controls controls) {
    double prevalenceAt(double time) {
      return flow.after(start, time - startTime);
    }
  }

  /** From {@code time} on the population uses {@code controls}. */
  public record Switch(double time, double prevalence, Controls controls) {}

  private final Sis sis;
  private final List<Arc> arcs;

  private MeanFieldPath(Sis sis, List<Arc> arcs) {
    this.sis = sis;
    this.arcs = List.copyOf(arcs);
  }

  public static MeanFieldPath follow(Sis sis, FeedbackPolicy policy, double initialPrevalence) {
    if (initialPrevalence == 0) {
      return hold(sis, 0, policy.actionAt(0).controls());
    }
    List<Arc> arcs = new ArrayList<>();
    double time = 0;
    double prevalence = initialPrevalence;
    int index = policy.indexAt(prevalence);
    while (true) {
      FeedbackPolicy.Interval interval = policy.intervals().get(index);
      Controls controls = interval.action().controls();
      Logistic flow = policy.flow(sis, index);
      int direction = (int) Math.signum(flow.growth(prevalence));
      double edge = direction > 0 ? interval.to() : interval.from();
      boolean onEdge = (edge - prevalence) * direction <= 0;
      double duration = onEdge ? 0 : flow.timeBetween(prevalence, edge);
      index += direction;
      if (direction == 0
          || index < 0
          || index == policy.intervals().size()
          || Double.isInfinite(duration)) {
        arcs.add(new Arc(time, Double.POSITIVE_INFINITY, prevalence, flow, controls));
        return new MeanFieldPath(sis, arcs);
      }
      if (duration > 0) {
        arcs.add(new Arc(time, duration, prevalence, flow, controls));
      }
      time += duration;
      prevalence = edge;
      double arriving = flow.growth(edge);
      double beyond = policy.flow(sis, index).growth(edge);
      if (beyond * direction <= 0) {
        Controls other = policy.intervals().get(index).action().controls();
        Controls mixed = controls.mix(other, beyond == 0 ? 1 : arriving / (arriving - beyond));
        arcs.add(new Arc(time, Double.POSITIVE_INFINITY, edge, Logistic.STILL, mixed));
        return new MeanFieldPath(sis, arcs);
      }
    }
  }

  /** Stays at a steady state for ever. */
  static MeanFieldPath hold(Sis sis, double prevalence, Controls controls) {
    return new MeanFieldPath(
        sis, List.of(new Arc(0, Double.POSITIVE_INFINITY, prevalence, Logistic.STILL, controls)));
  }

  /** This path, after a first stretch with these controls that leads to its start. */
  MeanFieldPath reachedFrom(double prevalence, Controls controls) {
    Logistic flow = Logistic.of(sis, controls);
    double duration = flow.timeBetween(prevalence, arcs.get(0).start);
    return new MeanFieldPath(
        sis,
        Stream.concat(
                Stream.of(new Arc(0, duration, prevalence, flow, controls)),
                arcs.stream()
                    .map(
                        arc ->
                            new Arc(
                                arc.startTime + duration,
                                arc.duration,
                                arc.start,
                                arc.flow,
                                arc.controls)))
            .toList());
  }

  /**
   * The values of being susceptible and of being infected at each of some rising times, for an
   * agent who does as the others do. They are those of a staircase with twenty steps between two
   * times, and ever longer ones after the last.
   */
  public double[][] valuesAt(double[] times, Transfers transfers) {
    double last = times[times.length - 1];
    double first = 1e-3 / (sis.fastestRate() + sis.discountRate());
    double[] nodes =
        Stream.of(
                Arrays.stream(times),
                arcs.stream().mapToDouble(Arc::startTime),
                IntStream.range(0, 20 * (times.length - 1))
                    .mapToDouble(
                        step ->
                            times[step / 20]
                                + step % 20 * (times[step / 20 + 1] - times[step / 20]) / 20),
                DoubleStream.iterate(
                        first, later -> later < 30 / sis.discountRate(), later -> 1.005 * later)
                    .map(later -> last + later))
            .flatMapToDouble(some -> some)
            .sorted()
            .distinct()
            .toArray();
    AgentCosts costs = new AgentCosts(sis);
    double[][] values = new double[2][times.length];
    for (int node = nodes.length - 1, time = times.length - 1; time >= 0; node--) {
      double duration =
          node + 1 < nodes.length ? nodes[node + 1] - nodes[node] : Double.POSITIVE_INFINITY;
      double middle = Double.isInfinite(duration) ? nodes[node] : nodes[node] + duration / 2;
      costs.rewind(
          duration, prevalenceAt(middle), controlsAt(middle), sis.costs().after(transfers));
      if (nodes[node] == times[time]) {
        values[0][time] = -costs.expected(0);
        values[1][time--] = -costs.expected(1);
      }
    }
    return values;
  }

  List<Arc> arcs() {
    return arcs;
  }

  public List<Switch> switches() {
    return arcs.stream().map(arc -> new Switch(arc.startTime, arc.start, arc.controls)).toList();
  }

  private Arc arcAt(double time) {
    int index = arcs.size() - 1;
    while (index > 0 && arcs.get(index).startTime > time) {
      index--;
    }
    return arcs.get(index);
  }

  @Override
  public Snapshot at(double time) {
    Arc arc = arcAt(time);
    double prevalence = arc.prevalenceAt(time);
    return sis.snapshot(prevalence, 1 - prevalence, arc.controls);
  }

  @Override
  public double prevalenceAt(double time) {
    return arcAt(time).prevalenceAt(time);
  }

  public Controls controlsAt(double time) {
    return arcAt(time).controls;
  }

  @Override
  public Oscillation longRun() {
    return Oscillation.steady(prevalenceAt(Double.POSITIVE_INFINITY));
  }

  @Override
  public double finalSusceptible() {
    return 1 - longRunPrevalence();
  }

  /** The path is monotone, so its peak is at one end. */
  @Override
  public Maximum peak(double until) {
    double time = prevalenceAt(until) > prevalenceAt(0) ? until : 0;
    return new Maximum(time, prevalenceAt(time));
  }

  public Controls longRunControls() {
    return controlsAt(Double.POSITIVE_INFINITY);
  }

  @Override
  public double welfareTo(double horizon) {
    Prices costs = sis.costs();
    Logistic.Discount discount = new Logistic.Discount(sis.discountRate(), 0);
    return 0 - presentValue(horizon, discount, costs::perHead, 0);
  }

  /** The present value of public spending up to {@code horizon}, which may be infinite. */
  public double outlayTo(double horizon, TransferSchedule schedule) {
    return presentValue(
        horizon,
        new Logistic.Discount(sis.discountRate(), 0),
        (prevalence, controls) -> controls.outlay(schedule.at(prevalence), prevalence),
        GRADES);
  }

  /** A flow per unit of time. */
  @FunctionalInterface
  interface Flow {
    double at(double prevalence, Controls controls);
  }

  /** The present value of {@code flow}, with each finite arc halved {@code grades} times. */
  double presentValue(double horizon, Logistic.Discount discount, Flow flow, int grades) {
    double value = 0;
    for (int index = arcs.size() - 1; index >= 0; index--) {
      Arc arc = arcs.get(index);
      double duration = Math.min(arc.duration, horizon - arc.startTime);
      DoubleUnaryOperator local = prevalence -> flow.at(prevalence, arc.controls);
      double end = duration;
      for (int grade = Double.isFinite(duration) ? grades : 0; grade >= 0 && end > 0; grade--) {
        double begin = grade == 0 ? 0 : duration - Math.scalb(duration, -grade);
        double start = arc.flow.after(arc.start, begin);
        value = arc.flow.presentValue(start, end - begin, discount, local, value);
        end = begin;
      }
    }
    return value;
  }
}

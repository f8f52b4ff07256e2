package org.costate.papers.classes;

import java.util.List;
import org.costate.core.model.Snapshot;
import org.costate.core.model.Trajectory;
import org.costate.numerics.Maximum;
import org.costate.numerics.Oscillation;
import org.costate.numerics.PiecewiseCubic;
import org.costate.numerics.Tail;
import org.costate.papers.contagion.ClassRules;
import org.costate.papers.contagion.Contagion;
import org.costate.papers.contagion.Controls;

/**
 * The mean field of several classes of agents, who may learn of prevalence late. It is integrated
 * with error control until its long run and its welfare for ever are known. What the integrator's
 * budget of steps does not reach is not a number.
 */
public final class ClassTrajectory implements Trajectory {

  /**
   * What stays the same through all stages.
   *
   * @param resolution about how many distinct thresholds the classes may have
   * @param interval between measurements of prevalence, or 0 if agents see it at once
   */
  public record Problem(
      double[] weights,
      int resolution,
      Snapshot start,
      double discountRate,
      double horizon,
      double interval,
      double delay) {
    /** The greatest age of what agents know. */
    public double lag() {
      return interval + delay;
    }

    public Problem informed() {
      return new Problem(weights, resolution, start, discountRate, horizon, 0, 0);
    }
  }

  private final Contagion biology;
  private final PiecewiseCubic record;
  private final Tail.Ending ending;
  private final boolean settled;
  private final double end;
  private final double work;

  public ClassTrajectory(Problem problem, List<ClassRules<Contagion, BehaviorModel>> stages) {
    ClassIntegrator integrator = new ClassIntegrator(problem, stages);
    biology = stages.get(0).classes().get(0);
    record = integrator.record();
    ending = integrator.tail().ending();
    settled = integrator.tail().isSettled();
    end = integrator.timeReached();
    work = integrator.work();
  }

  /** Whether the long run was reached within the budget of steps. */
  public boolean isSettled() {
    return settled;
  }

  /** An estimate of the error that the end of the integration leaves in welfare for ever. */
  public double tailError() {
    return ending.error();
  }

  /** In updates of one class: a measure of time that is the same on every machine. */
  public double work() {
    return work;
  }

  private double figure(int figure, double time) {
    return time <= end || (settled && !longRun().cycles()) ? record.at(figure, time) : Double.NaN;
  }

  private double share(int figure, double time) {
    return Math.max(0, Math.min(1, figure(figure, time)));
  }

  @Override
  public Snapshot at(double time) {
    double prevalence = prevalenceAt(time);
    double susceptible = share(PooledEquations.SUSCEPTIBLE, time);
    return biology.snapshot(
        prevalence,
        susceptible,
        new Controls(
            Math.min(
                1, share(PooledEquations.TREATING, time) / Math.max(Double.MIN_NORMAL, prevalence)),
            Math.min(
                1,
                share(PooledEquations.PROTECTING, time)
                    / Math.max(Double.MIN_NORMAL, susceptible))));
  }

  @Override
  public double prevalenceAt(double time) {
    return share(PooledEquations.PREVALENCE, time);
  }

  @Override
  public Oscillation longRun() {
    return settled ? ending.longRun() : Oscillation.UNMEASURED;
  }

  @Override
  public double finalSusceptible() {
    return share(PooledEquations.SUSCEPTIBLE, Double.POSITIVE_INFINITY);
  }

  @Override
  public Maximum peak(double until) {
    return until <= end || settled
        ? record.highest(PooledEquations.PREVALENCE, Math.min(end, until))
        : new Maximum(Double.NaN, Double.NaN);
  }

  @Override
  public double welfareTo(double horizon) {
    if (Double.isInfinite(horizon)) {
      return ending.error() <= 0.01 * Math.abs(ending.welfare()) ? ending.welfare() : Double.NaN;
    }
    return horizon <= end ? record.at(PooledEquations.WELFARE, horizon) : Double.NaN;
  }
}

package org.costate.papers.sir;

import java.util.ArrayList;
import java.util.List;
import org.costate.core.model.Snapshot;
import org.costate.core.model.Trajectory;
import org.costate.numerics.Maximum;
import org.costate.numerics.Oscillation;
import org.costate.papers.contagion.Action;

/** The SIR mean field when everyone is treated until a stop time, which may be 0 or infinite. */
public final class SirPath implements Trajectory {

  /** From {@code from} to {@code to}, with the orbit's own time starting at 0. */
  private record Leg(double from, double to, Orbit orbit) {}

  private final Sir sir;
  private final SirState start;
  private final double stopTime;
  private final List<Leg> legs = new ArrayList<>();

  SirPath(Sir sir, SirState start, double stopTime) {
    this.sir = sir;
    this.start = start;
    this.stopTime = stopTime;
    if (start.prevalence() > 0 && stopTime > 0) {
      legs.add(new Leg(0, stopTime, new Orbit(sir, true, start)));
    }
    if (start.prevalence() > 0 && Double.isFinite(stopTime)) {
      legs.add(
          new Leg(stopTime, Double.POSITIVE_INFINITY, new Orbit(sir, false, stateAt(stopTime))));
    }
  }

  public static SirPath constant(Sir sir, SirState start, boolean treats) {
    return new SirPath(sir, start, treats ? Double.POSITIVE_INFINITY : 0);
  }

  public double stopTime() {
    return stopTime;
  }

  public SirState stateAt(double time) {
    return legs.stream()
        .filter(leg -> time <= leg.to)
        .findFirst()
        .map(leg -> leg.orbit.at(time - leg.from))
        .orElse(start);
  }

  @Override
  public Snapshot at(double time) {
    SirState state = stateAt(time);
    return sir.snapshot(
        Math.min(1, state.prevalence()),
        state.susceptible(),
        Action.of(time < stopTime, false).controls());
  }

  @Override
  public Oscillation longRun() {
    return Oscillation.steady(finalPrevalence());
  }

  private double finalPrevalence() {
    if (legs.isEmpty() || sir.recovery(Double.isInfinite(stopTime)) > 0) {
      return 0;
    }
    SirState last = legs.get(legs.size() - 1).orbit.at(0);
    return Math.min(1, last.prevalence() + last.susceptible() - finalSusceptible());
  }

  @Override
  public double finalSusceptible() {
    return legs.isEmpty()
        ? start.susceptible()
        : legs.get(legs.size() - 1).orbit.finalSusceptible();
  }

  @Override
  public double finalSize() {
    return start.prevalence() + start.susceptible() - finalSusceptible();
  }

  /** Its time is infinite if nobody recovers and prevalence rises for ever. */
  @Override
  public Maximum peak(double until) {
    Maximum peak = new Maximum(0, start.prevalence());
    for (Leg leg : legs) {
      double time = Math.min(Math.min(until, leg.to), leg.from + leg.orbit.peakTime());
      double prevalence = Double.isInfinite(time) ? finalPrevalence() : prevalenceAt(time);
      peak = prevalence > peak.value() ? new Maximum(time, prevalence) : peak;
    }
    return peak;
  }

  @Override
  public double welfareTo(double horizon) {
    double rho = sir.discountRate();
    double cost = 0;
    for (Leg leg : legs) {
      if (leg.from < horizon) {
        cost += Math.exp(-rho * leg.from) * leg.orbit.cost(Math.min(leg.to, horizon) - leg.from);
      }
    }
    // The lasting loss was charged at each recovery; the part beyond the horizon is taken off
    // again.
    double beyond =
        Double.isInfinite(horizon) ? 0 : Math.exp(-rho * horizon) * immune(stateAt(horizon));
    return 0 - (cost + sir.recoveredLoss() * (immune(start) - beyond) / rho);
  }

  private static double immune(SirState state) {
    double share = 1 - state.susceptible() - state.prevalence();
    return share < 1e-15 ? 0 : share;
  }

  /** The discounted time in treatment per head up to {@code horizon}; times a subsidy, its cost. */
  public double discountedTreatment(double horizon) {
    return stopTime == 0 || legs.isEmpty()
        ? 0
        : legs.get(0).orbit.discountedTimeIll(Math.min(stopTime, horizon));
  }

  /** The share of the population that ever starts treatment. */
  public double treated() {
    if (stopTime == 0) {
      return 0;
    }
    return Double.isInfinite(stopTime)
        ? finalSize()
        : start.prevalence() + start.susceptible() - stateAt(stopTime).susceptible();
  }
}

package org.costate.papers.sir;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.costate.numerics.Roots;
import org.costate.runtime.InputException;

/**
 * The planner of the SIR economy.
 *
 * <p>The social shadow cost λ of an infected agent obeys λ″ = (ρ + g − βS)λ′ + βρ·S·λ_S along any
 * optimal path, with λ_S ≥ 0 that of a susceptible one. Being bounded, it can only fall. So
 * treatment stops at most once, and the problem is when: each local optimum is found and the best
 * is taken.
 */
public final class SirPlanner {
  /** Below this prevalence nothing new can happen along a falling orbit. */
  private static final double LOWEST = Math.log(1e-40);

  private static final double SIGN_TOLERANCE = 1e-5;
  private static final int CHECKS = 12;

  /** Treat for ever, until a stop time, or never. */
  public enum Regime {
    ERADICATION,
    STEMMING,
    NONE;

    public static Regime of(SirPath path) {
      return path.stopTime() == 0
          ? NONE
          : Double.isInfinite(path.stopTime()) ? ERADICATION : STEMMING;
    }
  }

  private final Sir sir;

  public SirPlanner(Sir sir) {
    if (sir.infectionPays()) {
      throw new InputException(Sir.INFECTION_PAYS);
    }
    this.sir = sir;
  }

  /** Treatment pays while the social shadow cost is above c_T/α + κ/ρ. */
  double breakEven() {
    return sir.treatment().cost() / sir.treatment().efficacy()
        + sir.recoveredLoss() / sir.discountRate();
  }

  /** An agent's own gain is part of society's, so what pays privately always pays. */
  boolean alwaysTreats() {
    return sir.decide(sir.costs()).action().treats();
  }

  /** The share susceptible below which treatment cannot pay, even for the last case. */
  double leastSusceptible() {
    double burden = new Orbit(sir, false, SirState.of(1, 1)).burden();
    if (sir.treatment().efficacy() == 0 || burden == 0 || sir.transmissionRate() == 0) {
      return Double.POSITIVE_INFINITY;
    }
    return Math.max(0, sir.discountRate() + sir.recoveryRate() - burden / breakEven())
        / sir.transmissionRate();
  }

  /** The switching function if treatment stopped here for good, relative to the break-even. */
  double margin(SirState state) {
    return Math.log(new Orbit(sir, false, state).shadowCost() / breakEven());
  }

  public SirPath pathFrom(SirState start) {
    if (alwaysTreats() || start.prevalence() == 0 || start.susceptible() <= leastSusceptible()) {
      return SirPath.constant(sir, start, alwaysTreats());
    }
    Orbit treated = new Orbit(sir, true, start);
    List<Double> stops = localOptima(treated);
    double best = stops.get(stops.size() - 1);
    // Each is compared in the values of its own time, where discounting cannot hide a difference.
    for (int index = stops.size() - 2; index >= 0; index--) {
      double stop = stops.get(index);
      SirState state = treated.at(stop);
      if (new SirPath(sir, state, 0).welfare() >= new SirPath(sir, state, best - stop).welfare()) {
        best = stop;
      }
    }
    return new SirPath(sir, start, best);
  }

  private List<Double> localOptima(Orbit treated) {
    List<Double> stops = new ArrayList<>();
    double time = 0;
    SirState state = treated.at(0);
    boolean pays = margin(state) > 0;
    if (!pays) {
      stops.add(0.0);
    }
    while (state.susceptible() > leastSusceptible() && state.logPrevalence() > LOWEST) {
      double next = time + scanStep(treated, state);
      state = treated.at(next);
      boolean stillPays = margin(state) > 0;
      if (pays && !stillPays) {
        stops.add(Roots.between(when -> margin(treated.at(when)), time, next));
      }
      pays = stillPays;
      time = next;
    }
    if (pays) {
      stops.add(Double.POSITIVE_INFINITY);
    }
    return stops;
  }

  /**
   * Short while the susceptible share moves; otherwise the margin is monotone, and they are long.
   */
  private double scanStep(Orbit treated, SirState state) {
    double force = sir.transmissionRate() * state.prevalence();
    double growth = Math.abs(treated.growth(state));
    double mutual = Math.sqrt(force * sir.transmissionRate() * state.susceptible());
    return 1 / (growth / (force > 1e-3 * growth ? 0.4 : 3) + 8 * (force + mutual));
  }

  /**
   * The switching function along {@code path}: the social benefit of treatment less its cost, over
   * its cost.
   */
  double switchingFunction(SirPath path, double time) {
    return shadowCost(path, time) / breakEven() - 1;
  }

  /**
   * What one more infected agent costs, with its lasting loss. It comes from differencing the
   * path's welfare, and so shares nothing with the search.
   */
  public double shadowCost(SirPath path, double time) {
    SirState state = path.stateAt(time);
    double left = Math.max(0, path.stopTime() - time);
    double step = 1e-4;
    DoubleUnaryOperator cost =
        shift -> {
          SirState moved = new SirState(state.logSusceptible(), state.logPrevalence() + shift);
          return costOfInfection(moved, left);
        };
    return (cost.applyAsDouble(step) - cost.applyAsDouble(-step)) / (2 * step * state.prevalence());
  }

  private double costOfInfection(SirState state, double stopTime) {
    Orbit treated = new Orbit(sir, true, state);
    if (Double.isInfinite(stopTime)) {
      return treated.cost(stopTime);
    }
    double later = new Orbit(sir, false, treated.at(stopTime)).cost(Double.POSITIVE_INFINITY);
    return treated.cost(stopTime) + Math.exp(-sir.discountRate() * stopTime) * later;
  }

  /** Whether the switching function has the sign of the control at times all along {@code path}. */
  public boolean obeysSwitchingFunction(SirPath path) {
    if (path.prevalenceAt(0) == 0 || sir.treatment().efficacy() == 0 || breakEven() <= 0) {
      return true;
    }
    double stop = Double.isFinite(path.stopTime()) ? path.stopTime() : 0;
    if (stop > 0 && Math.abs(switchingFunction(path, stop)) > SIGN_TOLERANCE) {
      return false;
    }
    double scale = 1 / (sir.transmissionRate() + sir.recovery(true));
    return IntStream.rangeClosed(0, CHECKS)
        .boxed()
        .flatMapToDouble(
            i -> DoubleStream.of(stop * i / CHECKS, stop + scale * (Math.pow(2, i) - 1)))
        .distinct()
        .filter(time -> path.stateAt(time).logPrevalence() > LOWEST)
        .allMatch(
            time ->
                switchingFunction(path, time) * (time < path.stopTime() ? 1 : -1)
                    > -SIGN_TOLERANCE);
  }

  /** The planner's policy as a feedback rule. */
  public SwitchingCurve switchingCurve() {
    return alwaysTreats()
        ? SwitchingCurve.constant(true)
        : SwitchingCurve.fit(leastSusceptible(), this::highestTreated);
  }

  /** Where the switching function turns, or where going on with treatment stops being better. */
  private double highestTreated(double susceptible, double guess) {
    DoubleUnaryOperator margin = prevalence -> margin(SirState.of(susceptible, prevalence));
    double local = SwitchingCurve.lastPositive(margin, SwitchingCurve.FLOOR, guess);
    double above = Math.max(SwitchingCurve.FLOOR, local) * (1 + 1e-6);
    DoubleUnaryOperator persisting =
        prevalence -> {
          SirState state = SirState.of(susceptible, prevalence);
          return Math.log(
              costOfInfection(state, 0) / costOfInfection(state, Double.POSITIVE_INFINITY));
        };
    return local >= 1
        ? local
        : Math.max(local, SwitchingCurve.lastPositive(persisting, above, guess));
  }
}

package org.costate.papers.sir;

import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.costate.numerics.ConvergenceException;
import org.costate.numerics.Roots;
import org.costate.papers.contagion.Action;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.DenseOutputModel;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;

/**
 * The SIR mean field from a state with someone infected, with or without treatment throughout. It
 * is integrated in logarithms, and only as far as it is asked about.
 *
 * <p>Each recovery is charged the present value of the lasting loss, so that the flow of costs is
 * w·I with w = ω + c_T·τ + κg/ρ.
 */
final class Orbit implements OrdinaryDifferentialEquation {
  // Changes since the start of ln S and ln I, and the discounted integral of I/I₀; then the
  // derivatives of all three by ln I₀.
  private static final int SUSCEPTIBLE = 0;
  private static final int PREVALENCE = 1;
  private static final int DISCOUNTED = 2;
  private static final int DERIVED = 3;

  private static final double TOLERANCE = 1e-11;
  private static final int MAX_EVALUATIONS = 2_000_000;

  private final Sir sir;
  private final boolean treats;
  private final SirState start;
  private final double recovery;
  private final double timeScale;
  private final NavigableMap<Double, DenseOutputModel> stretches = new TreeMap<>();
  private ODEState reached = new ODEState(0, new double[] {0, 0, 0, 0, 1, 0});

  Orbit(Sir sir, boolean treats, SirState start) {
    this.sir = sir;
    this.treats = treats;
    this.start = start;
    recovery = sir.recovery(treats);
    timeScale = 1 / (sir.transmissionRate() + recovery + sir.discountRate());
  }

  @Override
  public int getDimension() {
    return 2 * DERIVED;
  }

  @Override
  public double[] computeDerivatives(double time, double[] state) {
    // A trial step can overshoot; no share is above 1.
    double relative = Math.exp(Math.min(state[PREVALENCE], -start.logPrevalence() + 1));
    double force = sir.transmissionRate() * start.prevalence() * relative;
    double spread =
        sir.transmissionRate() * Math.exp(Math.min(1, start.logSusceptible() + state[SUSCEPTIBLE]));
    double discounted = relative * Math.exp(-sir.discountRate() * time) / timeScale;
    double byPrevalence = state[DERIVED + PREVALENCE];
    return new double[] {
      -force,
      spread - recovery,
      discounted,
      -force * byPrevalence,
      spread * state[DERIVED + SUSCEPTIBLE],
      discounted * byPrevalence
    };
  }

  private void extend() {
    double end = 4 * reached.getTime() + 8 * timeScale;
    var integrator = new DormandPrince853Integrator(0, end, TOLERANCE, TOLERANCE);
    integrator.setMaxEvaluations(MAX_EVALUATIONS);
    DenseOutputModel stretch = new DenseOutputModel();
    integrator.addStepHandler(stretch);
    try {
      reached = new ODEState(end, integrator.integrate(this, reached, end).getPrimaryState());
    } catch (MathRuntimeException e) {
      throw new ConvergenceException(
          "The SIR mean field could not be integrated: " + e.getMessage());
    }
    stretches.put(end, stretch);
  }

  private synchronized double[] raw(double time) {
    while (stretches.isEmpty() || reached.getTime() < time) {
      extend();
    }
    return Objects.requireNonNull(stretches.ceilingEntry(time))
        .getValue()
        .getInterpolatedState(time)
        .getPrimaryState();
  }

  /** The state once the rest of the discounted integral is negligible. */
  private synchronized double[] settled() {
    while (true) {
      double[] state = reached.getPrimaryState();
      double decay = sir.discountRate() - growth(stateOf(state));
      double rest =
          Math.exp(state[PREVALENCE] - sir.discountRate() * reached.getTime())
              / (decay * timeScale);
      if (decay > 0 && rest < 1e-14 * state[DISCOUNTED]) {
        return state;
      }
      extend();
    }
  }

  private SirState stateOf(double[] raw) {
    return new SirState(
        start.logSusceptible() + Math.min(0, raw[SUSCEPTIBLE]),
        start.logPrevalence() + raw[PREVALENCE]);
  }

  SirState at(double time) {
    return time == 0 ? start : stateOf(raw(time));
  }

  /** The relative rate of change of prevalence. */
  double growth(SirState state) {
    return sir.transmissionRate() * state.susceptible() - recovery;
  }

  /** The flow of costs per infected agent, w. */
  double burden() {
    return sir.costs().whileInfected(Action.of(treats, false).controls())
        + sir.recoveredLoss() * recovery / sir.discountRate();
  }

  /** The discounted integral of prevalence up to {@code time}, which may be infinite. */
  double discountedTimeIll(double time) {
    return start.prevalence()
        * timeScale
        * (Double.isInfinite(time) ? settled() : raw(time))[DISCOUNTED];
  }

  double cost(double time) {
    return burden() * discountedTimeIll(time);
  }

  /** What one more infected agent at the start adds to the cost of the whole orbit. */
  double shadowCost() {
    return burden() * timeScale * settled()[DERIVED + DISCOUNTED];
  }

  /** The susceptible share that is left in the end, from S + I − (g/β)·ln S = constant. */
  double finalSusceptible() {
    double susceptible = start.susceptible();
    if (sir.transmissionRate() == 0 || susceptible == 0) {
      return susceptible;
    }
    if (recovery == 0) {
      return 0;
    }
    double threshold = recovery / sir.transmissionRate();
    DoubleUnaryOperator prevalence =
        fall -> start.prevalence() - susceptible * Math.expm1(-fall) - threshold * fall;
    // Prevalence can be tiny or 0 here, and a slighter fall changes no digit of S.

    double least = Math.max(1e-30, start.prevalence() / (2 * threshold));
    if (prevalence.applyAsDouble(least) <= 0) {
      return susceptible;
    }
    return susceptible * Math.exp(-Roots.betweenPositive(prevalence, least, 2 / threshold));
  }

  /** When prevalence is highest; infinite if nobody recovers and it rises for ever. */
  double peakTime() {
    if (growth(start) <= 0) {
      return 0;
    }
    if (recovery == 0) {
      return Double.POSITIVE_INFINITY;
    }
    double late = timeScale;
    while (growth(at(late)) > 0) {
      late *= 2;
    }
    return Roots.between(time -> growth(at(time)), 0, late);
  }
}

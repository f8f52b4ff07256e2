package org.costate.papers.sis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.costate.papers.contagion.Treatment;

/** How each feasible saddle moves with each parameter, by differencing its closed form. */
public final class ComparativeStatics {
  private static final double STEP = 1e-5;
  private static final double ROUNDING = 1e-13;

  /** The parameters, in the order of {@link #values}. */
  public enum Parameter {
    TRANSMISSION_RATE,
    RECOVERY_RATE,
    HEALTH_PREMIUM,
    DISCOUNT_RATE,
    TREATMENT_EFFICACY,
    TREATMENT_COST,
    PREVENTION_COST,
    FAILURE_RATE,
    LEAK_RATE
  }

  /** Derivatives at one steady state, of the planner or of individuals left alone. */
  public record Effect(
      boolean social,
      String steadyState,
      Parameter parameter,
      double prevalence,
      double prevention,
      double welfare) {}

  private ComparativeStatics() {}

  public static List<Effect> of(Sis sis) {
    List<Effect> effects = new ArrayList<>();
    for (boolean social : List.of(true, false)) {
      for (SteadyState saddle : states(sis, social).saddles()) {
        for (Parameter parameter : Parameter.values()) {
          if (matters(sis, parameter)) {
            effects.add(effect(sis, social, saddle.name(), parameter));
          }
        }
      }
    }
    return effects;
  }

  private static boolean matters(Sis sis, Parameter parameter) {
    return switch (parameter) {
      case TREATMENT_EFFICACY, TREATMENT_COST -> sis.canTreat();
      case PREVENTION_COST, FAILURE_RATE, LEAK_RATE -> sis.canProtect();
      default -> true;
    };
  }

  private static Effect effect(Sis sis, boolean social, String name, Parameter parameter) {
    double value = values(sis)[parameter.ordinal()];
    // At zero only an increase is possible, and the difference is one-sided.
    double step = value > 0 ? STEP * value : STEP * STEP * 100 * scaleAtZero(sis, parameter);
    double from = Math.max(0, value - step);
    double to =
        parameter == Parameter.FAILURE_RATE
            ? Math.min(value + step, (1 + value) / 2)
            : value + step;
    SteadyState before = named(with(sis, parameter, from), social, name);
    SteadyState after = named(with(sis, parameter, to), social, name);
    ToDoubleFunction<ToDoubleFunction<SteadyState>> slope =
        figure -> {
          double change = figure.applyAsDouble(after) - figure.applyAsDouble(before);
          boolean noise = Math.abs(change) <= ROUNDING * Math.abs(figure.applyAsDouble(after));
          return noise ? 0 : change / (to - from);
        };
    return new Effect(
        social,
        name,
        parameter,
        slope.applyAsDouble(SteadyState::prevalence),
        slope.applyAsDouble(state -> state.controls().prevention()),
        slope.applyAsDouble(SteadyState::welfare));
  }

  private static double scaleAtZero(Sis sis, Parameter parameter) {
    return switch (parameter) {
      case TRANSMISSION_RATE, RECOVERY_RATE, LEAK_RATE ->
          sis.discountRate() + sis.transmissionRate();
      case TREATMENT_COST, PREVENTION_COST -> sis.healthPremium();
      default -> 1;
    };
  }

  private static SteadyStates states(Sis sis, boolean social) {
    return new SteadyStates(new CostateEquation(sis, social), sis.costs());
  }

  private static SteadyState named(Sis sis, boolean social, String name) {
    return states(sis, social).all().stream()
        .filter(state -> state.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  private static double[] values(Sis sis) {
    return new double[] {
      sis.transmissionRate(),
      sis.recoveryRate(),
      sis.healthPremium(),
      sis.discountRate(),
      sis.treatment().efficacy(),
      sis.treatment().cost(),
      sis.prevention().cost(),
      sis.prevention().failureRate(),
      sis.prevention().leakRate()
    };
  }

  private static Sis with(Sis sis, Parameter parameter, double value) {
    double[] all = values(sis);
    all[parameter.ordinal()] = value;
    return new Sis(
        all[0],
        all[1],
        all[2],
        all[3],
        new Treatment(all[4], all[5]),
        new Prevention(all[6], all[7], all[8]));
  }
}

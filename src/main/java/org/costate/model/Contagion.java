package org.costate.model;

import java.util.function.ToDoubleFunction;

/** An economy in continuous time, as one agent lives in it. */
public interface Contagion extends Economy {
  /** A susceptible agent's rate of infection per unit of prevalence. */
  double exposure(Controls controls);

  /** An infected agent's rate of recovery. */
  double recovery(Controls controls);

  /** The true costs, before any transfer. */
  Prices costs();

  double discountRate();

  /** The same biology with other tastes. */
  Contagion with(Prices costs, double discountRate);

  @Override
  default Contagion with(Trait trait, double value) {
    ToDoubleFunction<Trait> own = one -> one == trait ? value : trait(one);
    Prices costs =
        new Prices(
            own.applyAsDouble(Trait.HEALTH_PREMIUM),
            own.applyAsDouble(Trait.TREATMENT_COST),
            own.applyAsDouble(Trait.PREVENTION_COST));
    return with(costs, own.applyAsDouble(Trait.DISCOUNT_RATE));
  }

  @Override
  default double trait(Trait trait) {
    return switch (trait) {
      case HEALTH_PREMIUM -> costs().illness();
      case TREATMENT_COST -> costs().treatment();
      case PREVENTION_COST -> costs().prevention();
      case DISCOUNT_RATE -> discountRate();
      case DISCOUNT_FACTOR -> discountOver(1);
    };
  }

  @Override
  default double discountOver(double time) {
    return Math.exp(-discountRate() * time);
  }

  /** What the immune lose per unit of time. */
  default double recoveredLoss() {
    return 0;
  }

  /** The highest rate at which an agent can change its health. */
  default double fastestRate() {
    return Math.max(exposure(Action.NEITHER.controls()), recovery(Action.TREAT.controls()));
  }
}

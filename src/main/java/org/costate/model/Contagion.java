package org.costate.model;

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

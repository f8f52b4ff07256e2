package org.costate.core.model;

import java.util.Optional;
import java.util.function.DoubleSupplier;

/** An agent's rates and payoffs per unit of time, given its choices and the population's state. */
public interface Flows {
  /** {@code pressure} is the share infected among those whom the agent meets. */
  double rate(Transition transition, double pressure);

  /** Before any transfer. */
  double payoff(State state);

  /** The part of that payoff, as a cost, that the choices cause. */
  double spending(State state);

  /** Subsidies less taxes. */
  double transfer(State state);

  /** Paid once, on moving. */
  default double cost(Transition transition) {
    return 0;
  }

  /** The state of whoever caused an infection; empty if nobody in the population did. */
  default Optional<State> source(Transition infection, DoubleSupplier uniform) {
    return Optional.of(infection.to());
  }
}

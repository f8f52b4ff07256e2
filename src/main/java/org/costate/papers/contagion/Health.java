package org.costate.papers.contagion;

import java.util.List;
import org.costate.core.model.State;

/** The states that the three built-in models share. Their fast loops rely on these indices. */
public final class Health {
  public static final State SUSCEPTIBLE = new State(0, "susceptible", "S", "Susceptible", false);
  public static final State INFECTED = new State(1, "infected", "I", "Ill", true);

  /** Immune, through infection or vaccination. */
  public static final State RECOVERED = new State(2, "recovered", "R", "Immune", false);

  private static final List<State> ALL = List.of(SUSCEPTIBLE, INFECTED, RECOVERED);

  private Health() {}

  public static State of(int index) {
    return ALL.get(index);
  }

  public static List<State> states(boolean immunity) {
    return immunity ? ALL : ALL.subList(0, 2);
  }

  /** The immune, where there are any, are the rest. */
  public static double[] shares(boolean immunity, double prevalence, double susceptible) {
    return immunity
        ? new double[] {susceptible, prevalence, Math.max(0, 1 - prevalence - susceptible)}
        : new double[] {susceptible, prevalence};
  }
}

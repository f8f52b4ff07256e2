package org.costate.core.model;

import java.util.List;

/**
 * A model's states, transitions and choices. Engines, statistics, files, charts and the console all
 * work from these lists, and know no state by its name.
 *
 * @param states the first is a susceptible one. Where there are several, no result may depend on
 *     which of them it is
 * @param shown what is tabulated and drawn over time beside prevalence, in that order
 */
public record Structure(
    List<State> states, List<Transition> transitions, List<Choice> choices, List<Variable> shown) {
  /** Whether some state is neither the susceptible one nor infected. */
  public boolean hasImmunity() {
    return states.stream().skip(1).anyMatch(state -> !state.isInfected());
  }

  /**
   * Whether infection is the one way out of the susceptible state, and happens once, so that an
   * outbreak has a final size.
   */
  public boolean hasLastingImmunity() {
    return hasImmunity()
        && transitions.stream()
            .noneMatch(
                transition ->
                    transition.to().index() == 0
                        || transition.isInfection() != (transition.from().index() == 0));
  }

  /** Whether results follow each state by itself, with its own band and peak. */
  public boolean showsEveryState() {
    return shown.containsAll(states);
  }

  public List<Transition> exits(State state) {
    return transitions.stream().filter(transition -> transition.from() == state).toList();
  }

  /** The population with these shares by state and these levels by choice. */
  public Snapshot snapshot(double[] shares, double[] levels) {
    return new Snapshot(prevalence(shares), shares, levels);
  }

  public double prevalence(double[] shares) {
    double prevalence = 0;
    for (int state = 0; state < shares.length; state++) {
      prevalence += states.get(state).isInfected() ? shares[state] : 0;
    }
    return prevalence;
  }

  /** A level that is not a number for each choice. */
  public double[] unknownLevels() {
    return choices.stream().mapToDouble(choice -> Double.NaN).toArray();
  }
}

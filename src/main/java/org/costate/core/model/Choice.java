package org.costate.core.model;

import java.util.List;

/**
 * A number that agents choose.
 *
 * @param index its place in its model's list of choices
 * @param label what its mean over the agents is called
 * @param doing describes an agent who departs from the idle level, as in "treated"
 * @param states those in which it is made
 * @param idle its level with no behavior
 */
public record Choice(
    int index,
    String name,
    String label,
    String doing,
    List<State> states,
    double idle,
    boolean isShare)
    implements Variable {
  @Override
  public double levelIn(Snapshot population) {
    return population.levels()[index];
  }
}

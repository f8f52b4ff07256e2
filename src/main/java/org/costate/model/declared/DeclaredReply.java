package org.costate.model.declared;

import org.costate.model.Choice;
import org.costate.model.Reply;

/**
 * The choices of a declared model's agents at a decision. They, and the time in formulas, hold
 * until the next one.
 *
 * @param values of the states, which the agents chose by
 * @param observed the shares that they knew of
 * @param prices paid for each choice and then for each state; empty without Pigouvian policy
 */
public record DeclaredReply(
    double[] levels, double time, double[] values, double[] observed, double[] prices)
    implements Reply {
  @Override
  public double level(Choice choice) {
    return levels[choice.index()];
  }
}

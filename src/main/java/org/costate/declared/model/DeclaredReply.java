package org.costate.declared.model;

import org.costate.core.model.Choice;
import org.costate.core.model.Compartments;
import org.costate.core.model.Reply;

/**
 * The choices of a declared model's agents at a decision. They hold until the next one.
 *
 * @param time at which the formulas are read
 * @param values of the states, which the agents chose by
 * @param observed the shares that they knew of
 * @param prices paid for each choice and then for each state; empty without Pigouvian policy
 * @param compartment of the agent who is asked
 * @param firstChoice the place in {@code levels} at which that agent's choices begin
 */
public record DeclaredReply(
    double[] levels,
    double time,
    double[] values,
    double[] observed,
    double[] prices,
    int compartment,
    int firstChoice)
    implements Reply {
  public DeclaredReply(
      double[] levels, double time, double[] values, double[] observed, double[] prices) {
    this(levels, time, values, observed, prices, 0, 0);
  }

  /** The same choices at a later time. */
  public DeclaredReply at(double now) {
    return now == time
        ? this
        : new DeclaredReply(levels, now, values, observed, prices, compartment, firstChoice);
  }

  @Override
  public double level(Choice choice) {
    return levels[firstChoice + choice.index()];
  }

  @Override
  public DeclaredReply seenFrom(Compartments compartments, int own) {
    return new DeclaredReply(
        levels,
        time,
        values,
        observed,
        prices,
        own,
        compartments.firstChoice(compartments.kindOf(own)));
  }
}

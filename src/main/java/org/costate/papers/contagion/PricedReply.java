package org.costate.papers.contagion;

import org.costate.core.model.Choice;
import org.costate.core.model.Reply;
import org.costate.core.model.State;

/**
 * A bang-bang decision as a reply. What the agent's own prices fall short of the true costs is a
 * transfer.
 */
public record PricedReply(Decision decision, Controls controls, Prices costs) implements Reply {
  public PricedReply(Decision decision, Prices costs) {
    this(decision, decision.action().controls(), costs);
  }

  @Override
  public double level(Choice choice) {
    return choice.index() == Contagion.TREATMENT.index()
        ? controls.treatment()
        : controls.prevention();
  }

  @Override
  public double transfer(State state) {
    return costs.whileIn(state, controls) - decision.prices().whileIn(state, controls);
  }
}

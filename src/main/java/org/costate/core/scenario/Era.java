package org.costate.core.scenario;

import org.costate.core.model.Economy;
import org.costate.core.model.Expectations;
import org.costate.core.model.Policy;

/**
 * What holds from {@code time} until the next event.
 *
 * @param announced whether all that changes then was known in advance
 */
public record Era(
    double time, Economy economy, Expectations expectations, Policy policy, boolean announced) {
  public Era(double time, Economy economy, Expectations expectations, Policy policy) {
    this(time, economy, expectations, policy, false);
  }

  public Era withoutPolicy() {
    return new Era(time, economy.withoutTransfers(), expectations, Policy.NONE, announced);
  }

  /** Whether agents must do what the planner would. */
  public boolean isOrdered() {
    return policy.type() == Policy.Type.PLANNER;
  }

  public boolean hasPolicy() {
    return policy.type() != Policy.Type.NONE || !economy.withoutTransfers().equals(economy);
  }

  public Era with(Economy other) {
    return new Era(time, other, expectations, policy, announced);
  }
}

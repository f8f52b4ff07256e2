package org.costate.scenario;

import org.costate.model.Economy;
import org.costate.model.Expectations;
import org.costate.model.Policy;

/** What holds from {@code time} until the next event. */
public record Era(double time, Economy economy, Expectations expectations, Policy policy) {
  public Era withoutPolicy() {
    return new Era(time, economy, expectations, Policy.NONE);
  }
}

package org.costate.papers.contagion;

import org.costate.core.model.State;
import org.costate.core.model.Transfers;

/** What one agent pays per unit of time for being ill, for treatment and for prevention. */
public record Prices(double illness, double treatment, double prevention) {
  public Prices after(Transfers transfers) {
    return new Prices(
        illness + transfers.infectionTax(),
        treatment - transfers.treatmentSubsidy(),
        prevention - transfers.preventionSubsidy());
  }

  public double whileInfected(Controls controls) {
    return illness + treatment * controls.treatment();
  }

  public double whileSusceptible(Controls controls) {
    return prevention * controls.prevention();
  }

  /** The immune buy nothing, and pay no tax. */
  double whileIn(State state, Controls controls) {
    return state.isInfected()
        ? whileInfected(controls)
        : state == Health.SUSCEPTIBLE ? whileSusceptible(controls) : 0;
  }

  /** The flow of costs per head: (ω + c_T·τ)I + c_P·p(1 − I). */
  public double perHead(double prevalence, Controls controls) {
    return whileInfected(controls) * prevalence + whileSusceptible(controls) * (1 - prevalence);
  }
}

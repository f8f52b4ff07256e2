package org.costate.papers.contagion;

import org.costate.core.model.Flows;
import org.costate.core.model.Reply;
import org.costate.core.model.State;
import org.costate.core.model.Transition;

/**
 * The flows of an agent who treats or protects itself. They depend on others through the pressure
 * alone.
 */
final class ContagionFlows implements Flows {
  private final double exposure;
  private final double recovery;
  private final double[] payoffs;
  private final double[] spending;
  private final double[] transfers;

  ContagionFlows(Contagion economy, Reply chosen) {
    Controls controls = Controls.of(chosen);
    Prices costs = economy.costs();
    exposure = economy.exposure(controls);
    recovery = economy.recovery(controls);
    payoffs =
        new double[] {
          -costs.whileSusceptible(controls),
          -costs.whileInfected(controls),
          -economy.recoveredLoss()
        };
    spending =
        new double[] {
          costs.whileSusceptible(controls), costs.treatment() * controls.treatment(), 0
        };
    transfers =
        new double[] {chosen.transfer(Health.SUSCEPTIBLE), chosen.transfer(Health.INFECTED), 0};
  }

  @Override
  public double rate(Transition transition, double pressure) {
    return transition.isInfection() ? exposure * pressure : recovery;
  }

  @Override
  public double payoff(State state) {
    return payoffs[state.index()];
  }

  @Override
  public double spending(State state) {
    return spending[state.index()];
  }

  @Override
  public double transfer(State state) {
    return transfers[state.index()];
  }
}

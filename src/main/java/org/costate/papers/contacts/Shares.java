package org.costate.papers.contacts;

import org.costate.core.model.Snapshot;
import org.costate.papers.contagion.Health;

/** The infected and the immune, as shares of the population. */
public record Shares(double infected, double recovered) {
  public static Shares of(Snapshot population) {
    return new Shares(
        population.prevalence(), population.shares().length > 2 ? population.shares()[2] : 0);
  }

  double susceptible() {
    return 1 - infected - recovered;
  }

  double distance(Shares other) {
    return Math.abs(infected - other.infected) + Math.abs(recovered - other.recovered);
  }

  /** The mean of a figure over the three states of health. */
  double mean(double ofSusceptible, double ofInfected, double ofRecovered) {
    return susceptible() * ofSusceptible + infected * ofInfected + recovered * ofRecovered;
  }

  /** Per head, in one period. */
  public double payoff(Contacts economy, double contacts) {
    return mean(
        economy.payoff(Health.SUSCEPTIBLE, contacts),
        economy.payoff(Health.INFECTED, contacts),
        economy.payoff(Health.RECOVERED, contacts));
  }
}

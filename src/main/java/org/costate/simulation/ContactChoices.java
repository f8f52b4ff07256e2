package org.costate.simulation;

import org.costate.model.Health;
import org.costate.model.contacts.Contacts;
import org.costate.theory.contacts.Shares;

/** What agents who differ choose in one period of the contacts economy, and what they enjoy. */
final class ContactChoices {
  private static final Health[] STATES = Health.values();

  private final Crowd crowd;
  private final double[] contacts;
  private final double[] risk;
  private final double[][] payoff;
  private final Fortunes earned;

  ContactChoices(Crowd crowd) {
    this.crowd = crowd;
    contacts = new double[crowd.kinds()];
    risk = new double[crowd.kinds()];
    payoff = new double[STATES.length][crowd.kinds()];
    earned = new Fortunes(crowd.cohorts().size());
  }

  /** Each kind solves its rule for what it knows, and runs the risk of the true prevalence. */
  void choose(Stage.Discrete stage, int period, Shares known, double prevalence, double discount) {
    for (int kind = 0; kind < contacts.length; kind++) {
      Contacts own = (Contacts) crowd.economyOf(kind, stage.economy());
      contacts[kind] = stage.rules().get(kind).contacts(period, known);
      risk[kind] = own.risk(prevalence, contacts[kind]);
      for (Health state : STATES) {
        payoff[state.ordinal()][kind] = discount * own.payoff(state, contacts[kind]);
      }
    }
  }

  double contacts(int agent) {
    return contacts[crowd.kindOf(agent)];
  }

  double risk(int agent) {
    return risk[crowd.kindOf(agent)];
  }

  /** Discounted, for the state with this ordinal. */
  double payoff(int agent, int state) {
    return payoff[state][crowd.kindOf(agent)];
  }

  /** Books the agent's payoff of this period with its cohorts, and returns it. */
  double earn(int agent, int state) {
    crowd.credit(earned, crowd.kindOf(agent), 0, payoff(agent, state), 0);
    return payoff(agent, state);
  }

  Fortunes fortunes(byte[] health) {
    Fortunes totals = earned.carriedOver();
    for (int agent = 0; agent < health.length; agent++) {
      crowd.credit(totals, crowd.kindOf(agent), health[agent] & 1, 0, 0);
    }
    return totals;
  }
}

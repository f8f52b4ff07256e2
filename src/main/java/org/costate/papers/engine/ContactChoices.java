package org.costate.papers.engine;

import java.util.List;
import org.costate.core.model.State;
import org.costate.core.simulation.AgentTraits;
import org.costate.core.simulation.CohortTotals;
import org.costate.papers.contacts.Contacts;
import org.costate.papers.contacts.Shares;
import org.costate.papers.contagion.Health;

/** What agents who differ choose in one period of the contacts economy, and what they enjoy. */
final class ContactChoices {
  private static final List<State> STATES = Health.states(true);

  private final AgentTraits traits;
  private final double[] contacts;
  private final double[] risk;
  private final double[][] payoff;
  private final CohortTotals earned;

  ContactChoices(AgentTraits traits) {
    this.traits = traits;
    contacts = new double[traits.kinds()];
    risk = new double[traits.kinds()];
    payoff = new double[STATES.size()][traits.kinds()];
    earned = new CohortTotals(traits.cohorts().size());
  }

  /** Each kind solves its rule for what it knows, and runs the risk of the true prevalence. */
  void choose(ContactRules rules, int period, Shares known, double prevalence, double discount) {
    for (int kind = 0; kind < contacts.length; kind++) {
      Contacts own = traits.economyOf(kind, rules.economy());
      contacts[kind] = rules.rules().get(kind).contacts(period, known);
      risk[kind] = own.risk(prevalence, contacts[kind]);
      for (State state : STATES) {
        payoff[state.index()][kind] = discount * own.payoff(state, contacts[kind]);
      }
    }
  }

  double contacts(int agent) {
    return contacts[traits.kindOf(agent)];
  }

  double risk(int agent) {
    return risk[traits.kindOf(agent)];
  }

  /** Discounted, for the state with this index. */
  double payoff(int agent, int state) {
    return payoff[state][traits.kindOf(agent)];
  }

  /** Books the agent's payoff of this period with its cohorts, and returns it. */
  double earn(int agent, int state) {
    traits.credit(earned, traits.kindOf(agent), 0, payoff(agent, state), 0);
    return payoff(agent, state);
  }

  CohortTotals cohortTotals(byte[] health) {
    CohortTotals totals = earned.carriedOver();
    for (int agent = 0; agent < health.length; agent++) {
      traits.credit(
          totals, traits.kindOf(agent), Health.of(health[agent]).isInfected() ? 1 : 0, 0, 0);
    }
    return totals;
  }
}

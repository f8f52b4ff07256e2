package org.costate.declared.engine;

import java.util.List;
import java.util.function.IntFunction;
import org.costate.core.model.State;
import org.costate.core.network.Graph;
import org.costate.declared.model.DeclaredFlows;

/** Accounts where an agent's flows depend on its neighbors, so that each has its own. */
final class LocalAccounts extends DeclaredAccounts {
  private final Graph graph;
  private final Members members;
  private final IntFunction<DeclaredFlows> flows;

  // By agent and field.
  private final double[] rates;
  private final double[] entries;

  // By agent, the clock when its flows were read.
  private final double[] times;
  private final double[] worths;

  LocalAccounts(
      List<State> states,
      Clock clock,
      Graph graph,
      Members members,
      IntFunction<DeclaredFlows> flows) {
    super(states, clock);
    this.graph = graph;
    this.members = members;
    this.flows = flows;
    rates = new double[Math.multiplyExact(FIELDS, members.size())];
    entries = new double[rates.length];
    times = new double[members.size()];
    worths = new double[members.size()];
  }

  private double pending(int agent, int field) {
    return rates[FIELDS * agent + field]
        * (field < PAYOFF ? clock.now - times[agent] : clock.worth - worths[agent]);
  }

  private void renew(int agent) {
    int part = members.compartmentOf(agent);
    payoffs[part] += pending(agent, PAYOFF);
    transfers[part] += pending(agent, TRANSFERS);
    for (int field = 0; field < FIELDS; field++) {
      entries[FIELDS * agent + field] += pending(agent, field);
    }
    times[agent] = clock.now;
    worths[agent] = clock.worth;
    read(flows.apply(agent), states.get(part), rates, FIELDS * agent);
  }

  @Override
  void renew() {
    for (int agent = 0; agent < members.size(); agent++) {
      renew(agent);
    }
  }

  @Override
  void moved(int agent, int from, int to, double cost) {
    payoffs[from] -= cost;
    entries[FIELDS * agent + PAYOFF] -= cost;
    renew(agent);
    for (int tie = 0; tie < graph.degree(agent); tie++) {
      renew(graph.neighbor(agent, tie));
    }
  }

  @Override
  void pay(int part, double value) {
    for (int agent = 0; agent < members.size(); agent++) {
      if (members.compartmentOf(agent) == part) {
        payoffs[part] += value;
        entries[FIELDS * agent + PAYOFF] += value;
      }
    }
  }

  @Override
  double total(int agent, int field) {
    return entries[FIELDS * agent + field] + pending(agent, field);
  }
}

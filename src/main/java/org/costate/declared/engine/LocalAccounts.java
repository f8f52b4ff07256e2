package org.costate.declared.engine;

import java.util.List;
import java.util.stream.IntStream;
import org.costate.core.model.State;
import org.costate.core.network.Graph;
import org.costate.core.simulation.TransitionLog;
import org.costate.declared.model.TimeCells;

/** Accounts where an agent's flows depend on its neighbors, so that each has its own. */
final class LocalAccounts extends DeclaredAccounts {
  private final Graph graph;
  private final Members members;
  private final FlowsAt flows;

  // By agent and field.
  private final double[] rates;
  private final double[] entries;

  // By agent, the clock when its flows were read.
  private final double[] times;
  private final double[] worths;

  LocalAccounts(List<State> states, Clock clock, Graph graph, Members members, FlowsAt flows) {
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

  @Override
  void accrue(int agent, TimeCells cells) {
    (agent == TransitionLog.NOBODY
            ? IntStream.range(0, members.size())
            : IntStream.concat(IntStream.of(agent), IntStream.of(graph.neighbors(agent))))
        .filter(one -> clock.now > times[one])
        .forEach(
            one -> {
              System.arraycopy(
                  means(
                      time -> readOne(one, time, new double[FIELDS], 0), times[one], cells, FIELDS),
                  0,
                  rates,
                  FIELDS * one,
                  FIELDS);
              close(one);
            });
  }

  private double[] readOne(int agent, double time, double[] into, int first) {
    read(flows.of(agent, time), states.get(members.compartmentOf(agent)), into, first);
    return into;
  }

  private void renew(int agent) {
    close(agent);
    readOne(agent, clock.now, rates, FIELDS * agent);
  }

  /** Brings an agent's sums up to now. */
  private void close(int agent) {
    int part = members.compartmentOf(agent);
    payoffs[part] += pending(agent, PAYOFF);
    transfers[part] += pending(agent, TRANSFERS);
    for (int field = 0; field < FIELDS; field++) {
      entries[FIELDS * agent + field] += pending(agent, field);
    }
    times[agent] = clock.now;
    worths[agent] = clock.worth;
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

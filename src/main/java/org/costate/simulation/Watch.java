package org.costate.simulation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.costate.model.Decision;
import org.costate.model.DecisionRule;
import org.costate.model.Health;
import org.costate.model.Snapshot;
import org.costate.scenario.Observation;

/** Looks at single agents of a replication that keeps ledgers, without touching its course. */
public final class Watch {
  private final Epidemic epidemic;
  private final boolean local;
  private final Map<Integer, DecisionRule> rules = new HashMap<>();
  private Stage ruled;

  public Watch(Epidemic epidemic, Observation observation) {
    this.epidemic = epidemic;
    local = observation.scope() == Observation.Scope.NEIGHBORS;
    ruled = epidemic.stage();
  }

  /** None with mixing. */
  public int[] neighbors(int agent) {
    return epidemic
        .population()
        .graph()
        .map(
            graph ->
                IntStream.range(0, graph.degree(agent))
                    .map(tie -> graph.neighbor(agent, tie))
                    .toArray())
        .orElse(new int[0]);
  }

  public List<AgentView> look(int... agents) {
    if (ruled != epidemic.stage()) {
      ruled = epidemic.stage();
      rules.clear();
    }
    Snapshot known = epidemic.known();
    Crowd crowd = ruled.crowd();
    return IntStream.of(agents).mapToObj(agent -> look(agent, crowd, known)).toList();
  }

  private AgentView look(int agent, Crowd crowd, Snapshot known) {
    int kind = crowd.kindOf(agent);
    double observed =
        local
            ? IntStream.of(neighbors(agent))
                .map(other -> epidemic.ledger(other).health() == Health.INFECTED ? 1 : 0)
                .average()
                .orElse(0)
            : known.prevalence();
    Ledger ledger = epidemic.ledger(agent);
    if (ruled instanceof Stage.Continuous stage) {
      Decision decision =
          rules
              .computeIfAbsent(kind, any -> new RememberedRule(stage.ruleOf(kind)))
              .decide(observed, known.susceptible());
      return new AgentView(
          agent,
          ledger,
          stage.economyOf(kind),
          crowd.groupOf(agent),
          observed,
          Optional.of(decision),
          Double.NaN);
    }
    return new AgentView(
        agent,
        ledger,
        crowd.economyOf(kind, ((Stage.Discrete) ruled).economy()),
        crowd.groupOf(agent),
        observed,
        Optional.empty(),
        epidemic.population().contacts(agent));
  }
}

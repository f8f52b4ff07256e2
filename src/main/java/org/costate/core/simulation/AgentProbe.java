package org.costate.core.simulation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.costate.core.model.ChoiceRule;
import org.costate.core.model.Reply;
import org.costate.core.model.Snapshot;
import org.costate.core.model.Structure;
import org.costate.core.scenario.Observation;
import org.costate.core.scenario.Scenario;

/** Looks at single agents of a replication that keeps ledgers, without changing its course. */
public final class AgentProbe {
  private final Epidemic epidemic;
  private final boolean local;
  private final Structure structure;
  private final Map<Integer, ChoiceRule> rules = new HashMap<>();
  private double rulesSince = Double.NaN;

  public AgentProbe(Epidemic epidemic, Scenario scenario) {
    this.epidemic = epidemic;
    local = scenario.environment().observation().scope() == Observation.Scope.NEIGHBORS;
    structure = scenario.structure();
  }

  /** There are none without a network. */
  public int[] neighbors(int agent) {
    return epidemic.population().neighbors(agent);
  }

  public List<AgentView> look(int... agents) {
    if (rulesSince != epidemic.eraStart()) {
      rulesSince = epidemic.eraStart();
      rules.clear();
    }
    Snapshot known = epidemic.known();
    AgentTraits traits = epidemic.rules().traits();
    return IntStream.of(agents).mapToObj(agent -> look(agent, traits, known)).toList();
  }

  private AgentView look(int agent, AgentTraits traits, Snapshot known) {
    int kind = traits.kindOf(agent);
    Snapshot observed =
        local
            ? Surveillance.among(
                structure, neighbors(agent), other -> epidemic.ledger(other).health())
            : known;
    Reply reply =
        epidemic
            .population()
            .reply(agent)
            .orElseGet(
                () ->
                    rules
                        .computeIfAbsent(
                            kind, any -> new RememberedRule(epidemic.rules().ruleOf(kind)))
                        .reply(observed, epidemic.time() - rulesSince));
    return new AgentView(
        agent,
        epidemic.ledger(agent),
        traits.economyOf(kind, epidemic.rules().economy()),
        traits.groupOf(agent),
        observed.prevalence(),
        reply);
  }
}

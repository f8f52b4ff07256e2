package org.costate.gui.live;

import java.util.List;
import org.costate.core.model.Snapshot;
import org.costate.core.scenario.Era;
import org.costate.core.scenario.Scenario;
import org.costate.core.simulation.AgentView;

/** All that the windows show at one moment, safe to read while the run goes on. */
public record RunSnapshot(
    SolvedScenario solved,
    double time,
    Snapshot state,
    AgentLayout layout,
    List<AgentView> agents,
    Curves history) {
  public Scenario scenario() {
    return solved.scenario();
  }

  /** With the benchmarks only as far as the run has come. */
  RunSnapshot withoutFuture() {
    return new RunSnapshot(solved.upTo(time), time, state, layout, agents, history);
  }

  Era era() {
    return scenario().eras().get(solved.eraAt(time));
  }
}

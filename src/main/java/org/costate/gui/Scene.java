package org.costate.gui;

import java.util.List;
import org.costate.model.Snapshot;
import org.costate.scenario.Era;
import org.costate.scenario.Scenario;
import org.costate.simulation.AgentView;

/** All that the windows show at one moment, safe to read while the run goes on. */
record Scene(
    Lesson lesson,
    double time,
    Snapshot state,
    Seating seating,
    List<AgentView> agents,
    Curves history) {
  Scenario scenario() {
    return lesson.scenario();
  }

  Era era() {
    return scenario().eras().get(lesson.eraAt(time));
  }
}

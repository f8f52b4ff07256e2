package org.costate.core.experiment;

import java.util.List;
import org.costate.core.scenario.Era;
import org.costate.core.simulation.AgentView;
import org.costate.files.Format;

/** Tells why the agents of one scenario choose as they do. Safe to share among threads. */
@FunctionalInterface
public interface Reasons {
  /** One thing that an agent knows or weighs. */
  record Fact(String label, String value) {
    /** Books that should be empty can hold rounding. */
    public static String number(double value) {
      return Format.number(Math.abs(value) < 1e-11 ? 0 : value, 3);
    }
  }

  List<Fact> of(Era era, AgentView agent);
}

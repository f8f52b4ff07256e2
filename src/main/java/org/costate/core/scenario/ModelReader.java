package org.costate.core.scenario;

import java.util.List;
import org.costate.core.model.Economy;
import org.costate.input.Node;

/**
 * A model's part in reading one scenario. It comes in two stages, since an event or the console
 * needs the economy alone. After a fault the answers mean nothing, but they can still be asked for.
 */
public interface ModelReader {
  /** The economy, expectations and policy of the settings, before any group changes them. */
  Era era();

  /** Reads who the agents are and how they start. */
  Populated populate(Agents agents, Attachments attachments);

  /**
   * An event whose keys have been checked, but not yet their values.
   *
   * @param set the section that the entries were written in
   */
  record Change(double time, Node set, List<Node.Entry> entries, boolean announced) {}

  /** The times between agents' decisions, and between their plans. */
  record Decisions(double interval, double replanInterval) {
    /** Agents decide at every moment, and plan once. */
    public static final Decisions CONTINUAL = new Decisions(0, Double.POSITIVE_INFINITY);
  }

  /** The second stage. Its methods are called once each, in this order. */
  interface Populated {
    /** That of time 0 with its groups, before any event is known. */
    Economy economy();

    Scenario.Population population();

    Heterogeneity heterogeneity();

    OwnKeys ownKeys();

    /** The era of time 0, and one for each later time of these changes, which come in order. */
    List<Era> eras(List<Change> changes);

    /** The {@code eras} include those that are announced for after the horizon. */
    default Decisions decisions(List<Era> eras, double horizon) {
      return Decisions.CONTINUAL;
    }

    default PolicyDesign design(List<Era> eras) {
      return PolicyDesign.NONE;
    }

    /** Refuses what the model cannot do in this environment. */
    void check(Environment environment, Scenario.Simulation simulation);
  }
}

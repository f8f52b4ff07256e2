package org.costate.gui.live;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.costate.core.model.Choice;
import org.costate.core.model.State;
import org.costate.core.model.Structure;
import org.costate.core.scenario.Scenario;
import org.costate.core.simulation.AgentView;

/**
 * An entry of the legend: a state, and perhaps a choice that is made in it. On a threshold whole
 * groups change their mind from one frame to the next, so the colors of one state are about equally
 * light.
 */
public record AgentColor(State state, Optional<Choice> choice, Color color) {
  // For each kind of state, pairs of an idle and an acting color. They repeat if states outnumber
  // them.
  private static final int[] SUSCEPTIBLE = {0xCBC7BE, 0x7CC4EE};
  private static final int[] INFECTED = {
    0xC8371B, 0x6F42B5, 0xE69F00, 0xCC79A7, 0x7A2410, 0x3B2A7A
  };
  private static final int[] OTHER = {0x009E73, 0x2F8FA8, 0x333333, 0x55607A, 0xA3C95A, 0x6FC7B0};

  /** A continuous choice is never quite at its default. */
  private static final double NOTICEABLE = 0.01;

  /** Those that can occur in a scenario. */
  public static List<AgentColor> legend(Scenario scenario) {
    Structure structure = scenario.structure();
    List<AgentColor> legend = new ArrayList<>();
    for (State state : structure.states()) {
      int[] palette = state.index() == 0 ? SUSCEPTIBLE : state.isInfected() ? INFECTED : OTHER;
      // The last infected state, which is usually the infectious one, is red.
      long place =
          structure.states().stream()
              .skip(1)
              .filter(
                  other ->
                      other.isInfected() == state.isInfected()
                          && (state.isInfected()
                              ? other.index() > state.index()
                              : other.index() < state.index()))
              .count();
      int first = (int) (2 * place % palette.length);
      legend.add(new AgentColor(state, Optional.empty(), new Color(palette[first])));
      structure.choices().stream()
          .filter(choice -> choice.states().contains(state) && scenario.offers(choice))
          .forEach(
              choice ->
                  legend.add(
                      new AgentColor(state, Optional.of(choice), new Color(palette[first + 1]))));
    }
    return legend;
  }

  /** The last entry that describes the agent. */
  public static AgentColor of(List<AgentColor> legend, AgentView agent) {
    return legend.stream()
        .filter(
            entry ->
                entry.state.index() == agent.ledger().health().index()
                    && entry
                        .choice
                        .map(
                            made ->
                                Math.abs(agent.reply().level(made) - made.idle())
                                    > NOTICEABLE * Math.min(1, Math.abs(made.idle()) + 0.1))
                        .orElse(true))
        .reduce((earlier, later) -> later)
        .orElseThrow();
  }

  public String label() {
    return state.label() + choice.map(made -> ", " + made.doing()).orElse("");
  }
}

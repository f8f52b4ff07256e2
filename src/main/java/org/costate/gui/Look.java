package org.costate.gui;

import java.awt.Color;
import java.util.List;
import java.util.stream.Stream;
import org.costate.model.Action;
import org.costate.model.Contagion;
import org.costate.model.Decision;
import org.costate.model.contacts.Contacts;
import org.costate.model.sis.Sis;
import org.costate.scenario.Model;
import org.costate.scenario.Scenario;
import org.costate.simulation.AgentView;

/**
 * An agent's color, by health and choice. On a threshold whole groups change their mind from one
 * frame to the next, so the two colors of one state of health are about equally light.
 */
enum Look {
  EXPOSED("Exposed", 0xCBC7BE),
  PROTECTED("Protected", 0x7CC4EE),
  UNTREATED("Ill, untreated", 0xC8371B),
  TREATED("Ill, treated", 0x6F42B5),
  IMMUNE("Immune", 0x009E73);

  private final String label;
  private final int rgb;

  Look(String label, int rgb) {
    this.label = label;
    this.rgb = rgb;
  }

  static Look of(AgentView agent) {
    Action action =
        agent
            .decision()
            .map(Decision::action)
            .orElseGet(
                () ->
                    Action.of(
                        false, agent.contacts() < ((Contacts) agent.economy()).maxContacts()));
    return switch (agent.ledger().health()) {
      case SUSCEPTIBLE -> action.protects() ? PROTECTED : EXPOSED;
      case INFECTED -> action.treats() ? TREATED : UNTREATED;
      case RECOVERED -> IMMUNE;
    };
  }

  /** Those that can occur. */
  static List<Look> in(Scenario scenario) {
    return Stream.of(values())
        .filter(
            look ->
                switch (look) {
                  case PROTECTED ->
                      scenario.model() == Model.CONTACTS
                          || scenario.eras().stream()
                              .anyMatch(
                                  era -> era.economy() instanceof Sis sis && sis.protection() > 0);
                  case TREATED ->
                      scenario.eras().stream()
                          .anyMatch(
                              era ->
                                  era.economy() instanceof Contagion own
                                      && own.recovery(Action.TREAT.controls())
                                          > own.recovery(Action.NEITHER.controls()));
                  case IMMUNE -> scenario.economy().hasImmunity();
                  default -> true;
                })
        .toList();
  }

  String label(Model model) {
    return model != Model.CONTACTS || this == IMMUNE
        ? label
        : this == EXPOSED ? "Most contacts" : this == PROTECTED ? "Fewer contacts" : "Ill";
  }

  Color color() {
    return new Color(rgb);
  }
}

package org.costate.gui.live;

import static org.costate.core.experiment.Reasons.Fact.number;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.costate.core.experiment.Reasons.Fact;
import org.costate.core.scenario.Environment;
import org.costate.core.scenario.Model;
import org.costate.core.scenario.Network;
import org.costate.core.scenario.Observation;
import org.costate.core.simulation.AgentView;
import org.costate.core.simulation.Ledger;
import org.costate.files.Format;

/** What one agent knows, weighs and has lived through, in words. */
public record Reasoning(RunSnapshot now, AgentView agent) {

  public String headline() {
    Environment environment = now.scenario().environment();
    String name =
        environment.network().orElse(null) instanceof Network.Listed listed
            ? listed.names().get(agent.id())
            : Integer.toString(agent.id());
    String group =
        environment.heterogeneity().groups().size() > 1
            ? " (" + environment.heterogeneity().groups().get(agent.group()).name() + ")"
            : "";
    return "Agent "
        + name
        + group
        + ": "
        + AgentColor.of(AgentColor.legend(now.scenario()), agent)
            .label()
            .transform(
                label ->
                    now.scenario().model().has(Model.Feature.USER_NAMES)
                        ? label
                        : label.toLowerCase(Locale.ROOT));
  }

  public List<Fact> facts() {
    List<Fact> facts = new ArrayList<>();
    Observation observation = now.scenario().environment().observation();
    facts.add(
        new Fact(
            "Observed prevalence",
            Format.percent(agent.observed())
                + (observation.scope() == Observation.Scope.NEIGHBORS
                    ? " of its neighbors"
                    : observation.isPublished() ? ", as last published" : "")));
    facts.addAll(now.solved().reasons().of(now.era(), agent));
    Ledger ledger = agent.ledger();
    facts.add(
        new Fact(
            "Infections; time ill",
            ledger.infections()
                + "; "
                + number(ledger.timeIll())
                + " "
                + Format.units(now.scenario().timeUnit())));
    if (!now.scenario().isInPeriods()) {
      facts.add(
          new Fact(
              "Spent; transfers", number(ledger.spending()) + "; " + number(ledger.transfers())));
    }
    facts.add(new Fact("Payoff, discounted", number(ledger.payoff())));
    return facts;
  }
}

package org.costate.declared.report;

import static org.costate.core.experiment.Reasons.Fact.number;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.costate.core.experiment.Reasons;
import org.costate.core.model.Choice;
import org.costate.core.model.State;
import org.costate.core.scenario.Era;
import org.costate.core.simulation.AgentView;
import org.costate.declared.model.Declared;
import org.costate.declared.model.DeclaredReply;
import org.costate.declared.solver.ChoiceMaximizer;
import org.costate.declared.solver.Equations;

/** The value of a declared agent's state, and each choice with its marginal benefit and cost. */
public final class DeclaredReasons implements Reasons {
  private static final int MOST_CHOICES = 5;

  /** That of the latest economy, since the inspector asks again at every frame. */
  private final Map<Declared, ChoiceMaximizer> latest = new HashMap<>();

  /** The choices of its present state come first. */
  @Override
  public synchronized List<Fact> of(Era era, AgentView agent) {
    Declared economy = (Declared) agent.economy();
    List<Choice> choices = economy.structure().choices();
    if (choices.isEmpty() || !(agent.reply() instanceof DeclaredReply reply)) {
      return List.of();
    }
    State state = economy.structure().states().get(agent.ledger().health().index());
    List<Fact> facts = new ArrayList<>();
    facts.add(
        new Fact(
            (era.isOrdered() ? "Planner's value of " : "Value of being in ") + state.name(),
            number(reply.values()[reply.compartment()])));
    latest.keySet().retainAll(Set.of(economy));
    ChoiceMaximizer maximizer =
        latest.computeIfAbsent(
            economy,
            own -> new ChoiceMaximizer(new Equations(own.without(Declared.Variant.ON_NETWORK))));
    for (Choice choice :
        choices.stream()
            .sorted(Comparator.comparing(one -> !one.states().contains(state)))
            .limit(MOST_CHOICES)
            .toList()) {
      ChoiceMaximizer.Margin margin = maximizer.margin(reply, choice);
      facts.add(
          new Fact(
              choice.name()
                  + (choice.states().contains(state) ? "" : " in " + choice.states().get(0).name())
                  + " = "
                  + number(reply.level(choice)),
              "benefit " + number(margin.benefit()) + ", cost " + number(margin.cost())));
    }
    return facts;
  }
}

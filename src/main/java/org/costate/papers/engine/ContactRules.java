package org.costate.papers.engine;

import java.util.List;
import java.util.stream.IntStream;
import org.costate.core.model.ChoiceRule;
import org.costate.core.simulation.AgentTraits;
import org.costate.core.simulation.EraRules;
import org.costate.papers.contacts.ContactBehavior;
import org.costate.papers.contacts.ContactRule;
import org.costate.papers.contacts.Contacts;
import org.costate.papers.contacts.Shares;
import org.costate.runtime.Cores;

/**
 * A rule for each kind of agent who chooses its contacts. They count periods from the start of the
 * era. {@code tax} is the rate on ln x.
 */
public record ContactRules(
    Contacts economy, AgentTraits traits, List<ContactRule> rules, double tax) implements EraRules {
  public static ContactRules of(Contacts common, AgentTraits traits, ContactBehavior behavior) {
    return new ContactRules(
        common,
        traits,
        Cores.shared(IntStream.range(0, traits.kinds()))
            .mapToObj(kind -> behavior.rule(traits.economyOf(kind, common)))
            .toList(),
        0);
  }

  @Override
  public ChoiceRule ruleOf(int kind) {
    return (observed, time) -> {
      double contacts = rules.get(kind).contacts((int) time, Shares.of(observed));
      return choice -> contacts;
    };
  }
}

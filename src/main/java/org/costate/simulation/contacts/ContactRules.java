package org.costate.simulation.contacts;

import java.util.List;
import java.util.stream.IntStream;
import org.costate.model.ChoiceRule;
import org.costate.model.contacts.Contacts;
import org.costate.runtime.Cores;
import org.costate.simulation.AgentTraits;
import org.costate.simulation.EraRules;
import org.costate.theory.contacts.ContactBehavior;
import org.costate.theory.contacts.ContactRule;
import org.costate.theory.contacts.Shares;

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

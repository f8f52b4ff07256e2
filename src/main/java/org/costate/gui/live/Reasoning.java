package org.costate.gui.live;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.costate.core.model.Choice;
import org.costate.core.model.Expectations;
import org.costate.core.model.Policy;
import org.costate.core.model.State;
import org.costate.core.scenario.Environment;
import org.costate.core.scenario.Model;
import org.costate.core.scenario.Network;
import org.costate.core.scenario.Observation;
import org.costate.core.simulation.AgentView;
import org.costate.core.simulation.Ledger;
import org.costate.declared.model.Declared;
import org.costate.declared.model.DeclaredReply;
import org.costate.declared.solver.ChoiceMaximizer;
import org.costate.declared.solver.Equations;
import org.costate.files.Format;
import org.costate.papers.contacts.Contacts;
import org.costate.papers.contacts.Values;
import org.costate.papers.contagion.Contagion;
import org.costate.papers.contagion.Decision;
import org.costate.papers.contagion.PricedReply;
import org.costate.papers.contagion.Prices;

/** What one agent knows, weighs and has lived through, in words. */
public record Reasoning(RunSnapshot now, AgentView agent) {
  private static final int MOST_CHOICES = 5;

  /** Those of the latest economy, since the inspector asks again at every frame. */
  private static final Map<Declared, Equations> EQUATIONS =
      Collections.synchronizedMap(new HashMap<>());

  /** One line of the inspector. */
  public record Fact(String label, String value) {}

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
    if (agent.economy() instanceof Contagion economy
        && agent.reply() instanceof PricedReply reply) {
      weigh(economy, reply.decision(), facts);
    } else if (agent.economy() instanceof Contacts economy) {
      weigh(economy, facts);
    } else if (agent.economy() instanceof Declared economy
        && agent.reply() instanceof DeclaredReply reply) {
      weigh(economy, reply, facts);
    }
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

  private static String number(double value) {
    // Books that should be empty can hold rounding.
    return Format.number(Math.abs(value) < 1e-11 ? 0 : value, 3);
  }

  private boolean isOrdered() {
    return now.era().policy().type() == Policy.Type.PLANNER;
  }

  private void weigh(Contagion economy, Decision decision, List<Fact> facts) {
    Prices prices = decision.prices();
    boolean treatable = now.scenario().offers(Contagion.TREATMENT);
    boolean preventable = now.scenario().offers(Contagion.PREVENTION);
    facts.add(
        new Fact(
            "Shadow cost of illness",
            Double.isNaN(decision.shadowCost())
                ? "none: it follows orders"
                : number(decision.shadowCost()) + (isOrdered() ? ", the planner's" : "")));
    if (treatable) {
      facts.add(
          new Fact(
              "Treat when ill?",
              verdict(
                  decision.action().treats(), decision.treatmentBenefit(), prices.treatment())));
    }
    if (preventable) {
      facts.add(
          new Fact(
              "Protect when well?",
              verdict(
                  decision.action().protects(),
                  decision.preventionBenefit(),
                  prices.prevention())));
    }
    facts.add(
        new Fact(
            "Health premium",
            number(economy.costs().illness())
                + (prices.illness() > economy.costs().illness()
                    ? ", and a tax of " + number(prices.illness() - economy.costs().illness())
                    : "")));
    facts.add(new Fact("Discount rate", number(economy.discountRate())));
    List<String> costs = new ArrayList<>();
    if (treatable) {
      costs.add("treatment " + number(economy.costs().treatment()));
    }
    if (preventable) {
      costs.add("prevention " + number(economy.costs().prevention()));
    }
    facts.add(
        new Fact("Costs before subsidy", costs.isEmpty() ? Format.NONE : String.join(", ", costs)));
  }

  /** Each choice with its marginal benefit and cost. Those of its present state come first. */
  private void weigh(Declared economy, DeclaredReply reply, List<Fact> facts) {
    State state = now.scenario().structure().states().get(agent.ledger().health().index());
    if (economy.structure().choices().isEmpty()) {
      return;
    }
    facts.add(
        new Fact(
            (isOrdered() ? "Planner's value of " : "Value of being in ") + state.name(),
            number(reply.values()[reply.compartment()])));
    EQUATIONS.keySet().retainAll(Set.of(economy));
    ChoiceMaximizer maximizer =
        new ChoiceMaximizer(
            EQUATIONS.computeIfAbsent(
                economy, own -> new Equations(own.without(Declared.Variant.ON_NETWORK))));
    for (Choice choice :
        now.scenario().structure().choices().stream()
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
  }

  private static String verdict(boolean acts, double benefit, double price) {
    // Near a tie, as many digits as tell the two apart.
    int digits =
        IntStream.range(3, 9)
            .filter(
                count -> Math.abs(benefit - price) > Math.abs(price) * Math.pow(10, 1.0 - count))
            .findFirst()
            .orElse(3);
    return (acts ? "Yes" : "No")
        + (Double.isInfinite(benefit)
            ? ", by order"
            : ": benefit "
                + Format.number(benefit, digits)
                + (acts ? " > " : " \u2264 ")
                + "cost "
                + Format.number(price, digits));
  }

  /** With foresight the shadow cost is read off the first-order condition, which a corner hides. */
  private void weigh(Contacts economy, List<Fact> facts) {
    double contacts = agent.reply().level(economy.structure().choices().get(0));
    double risk = economy.risk(agent.observed(), contacts);
    double slope = economy.discountFactor() * economy.hazard(agent.observed()) * (1 - risk);
    double shadowCost =
        isOrdered()
            ? Double.NaN
            : now.era().expectations() == Expectations.STATIC
                ? Values.stationary(economy, contacts, risk).shadowCost()
                : contacts < economy.maxContacts() ? 1 / (contacts * slope) : Double.NaN;
    facts.add(
        new Fact(
            "Shadow cost of illness",
            isOrdered()
                ? "none: it follows orders"
                : Double.isNaN(shadowCost) ? "too low to hold it back" : number(shadowCost)));
    facts.add(
        new Fact(
            "Contacts when at risk",
            number(contacts) + " of at most " + Format.setting(economy.maxContacts())));
    facts.add(
        new Fact(
            "One more contact",
            "benefit "
                + number(1 / contacts)
                + (Double.isNaN(shadowCost) ? "" : ", cost " + number(slope * shadowCost))));
    facts.add(new Fact("Risk it sees", Format.percent(risk) + " this period"));
    facts.add(new Fact("Health premium", number(economy.healthPremium())));
    facts.add(new Fact("Discount factor", number(economy.discountFactor())));
  }
}

package org.costate.papers.report;

import static org.costate.core.experiment.Reasons.Fact.number;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.costate.core.experiment.Reasons;
import org.costate.core.model.Expectations;
import org.costate.core.scenario.Era;
import org.costate.core.scenario.Scenario;
import org.costate.core.simulation.AgentView;
import org.costate.files.Format;
import org.costate.papers.contacts.Contacts;
import org.costate.papers.contacts.Values;
import org.costate.papers.contagion.Contagion;
import org.costate.papers.contagion.Decision;
import org.costate.papers.contagion.PricedReply;
import org.costate.papers.contagion.Prices;

/** The shadow cost of an agent of a built-in model, and the benefits and costs that it weighs. */
public record PaperReasons(Scenario scenario) implements Reasons {
  @Override
  public List<Fact> of(Era era, AgentView agent) {
    List<Fact> facts = new ArrayList<>();
    if (agent.economy() instanceof Contagion economy
        && agent.reply() instanceof PricedReply reply) {
      weigh(economy, reply.decision(), era, facts);
    } else if (agent.economy() instanceof Contacts economy) {
      weigh(economy, era, agent, facts);
    }
    return facts;
  }

  private void weigh(Contagion economy, Decision decision, Era era, List<Fact> facts) {
    Prices prices = decision.prices();
    boolean treatable = scenario.offers(Contagion.TREATMENT);
    boolean preventable = scenario.offers(Contagion.PREVENTION);
    facts.add(
        new Fact(
            "Shadow cost of illness",
            Double.isNaN(decision.shadowCost())
                ? "none: it follows orders"
                : number(decision.shadowCost()) + (era.isOrdered() ? ", the planner's" : "")));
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
  private void weigh(Contacts economy, Era era, AgentView agent, List<Fact> facts) {
    double contacts = agent.reply().level(economy.structure().choices().get(0));
    double risk = economy.risk(agent.observed(), contacts);
    double slope = economy.discountFactor() * economy.hazard(agent.observed()) * (1 - risk);
    double shadowCost =
        era.isOrdered()
            ? Double.NaN
            : era.expectations() == Expectations.STATIC
                ? Values.stationary(economy, contacts, risk).shadowCost()
                : contacts < economy.maxContacts() ? 1 / (contacts * slope) : Double.NaN;
    facts.add(
        new Fact(
            "Shadow cost of illness",
            era.isOrdered()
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

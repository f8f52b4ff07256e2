package org.costate.papers.engine;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.costate.core.model.Snapshot;
import org.costate.core.scenario.Heterogeneity;
import org.costate.core.scenario.Scenario;
import org.costate.core.simulation.Census;
import org.costate.core.simulation.CohortTotals;
import org.costate.core.simulation.Detail;
import org.costate.core.simulation.Epidemic;
import org.costate.core.simulation.InitialStates;
import org.costate.core.simulation.Ledger;
import org.costate.core.simulation.Population;
import org.costate.core.simulation.Streams;
import org.costate.core.simulation.Totals;
import org.costate.core.simulation.TransitionLog;
import org.costate.papers.contacts.Contacts;
import org.costate.papers.contacts.Shares;
import org.costate.papers.contagion.Health;
import org.jspecify.annotations.Nullable;
import sim.engine.Sequence;
import sim.engine.Steppable;

/**
 * Agents who choose their contacts, in discrete time. Each period they all solve their rule for the
 * shares that they observe, and then each draws its own fate. A newborn takes the id of the one who
 * died.
 *
 * <p>The period is the model's own step, so the two engines give the same results. They differ only
 * in whether each agent is a {@code Steppable} of its own.
 */
final class ContactPopulation implements Population<ContactRules> {
  private static final int SUSCEPTIBLE = Health.SUSCEPTIBLE.index();
  private static final int INFECTED = Health.INFECTED.index();
  private static final int RECOVERED = Health.RECOVERED.index();

  private final int horizon;
  private final @Nullable TransitionLog log;
  private final XoRoShiRo128PlusPlus sourceDraws;
  private final XoRoShiRo128PlusPlus random;
  private final byte[] initialHealth;
  private final byte[] health;
  private final Steppable everyone;
  private final double @Nullable [][] ledgers;

  // By state: a draw below the first limit moves the agent on, and one above the second is a death.
  private final long[] moveBelow = new long[RECOVERED + 1];
  private final int[] movesTo = new int[RECOVERED + 1];
  private long dieAbove;
  private final ContactChoices choices;
  private final boolean alike;
  private final boolean informed;

  private ContactRules rules;
  private Shares news;
  private int eraStart;
  private int[] sources = new int[0];
  private int period;
  private int susceptible;
  private int infected;
  private double contacts;
  private double welfare;
  private double outlay;
  private long transitions;
  private long infections;
  private int peak;
  private double extinctionTime = Double.NaN;

  ContactPopulation(Scenario scenario, ContactRules rules, Streams streams, Detail detail) {
    this.rules = rules;
    Contacts economy = rules.economy();
    choices = new ContactChoices(rules.traits());
    alike = scenario.environment().heterogeneity().equals(Heterogeneity.NONE);
    informed = !scenario.environment().observation().isPublished();
    horizon = (int) scenario.simulation().horizon();
    log = detail.log();
    sourceDraws = streams.open(Streams.Purpose.WHO_INFECTS);
    random = streams.open(Streams.Purpose.TRANSITIONS);
    health = InitialStates.byAgent(scenario.population(), streams);
    initialHealth = detail.ledgers() ? health.clone() : new byte[0];
    susceptible = scenario.population().initialSusceptible();
    infected = scenario.population().initialInfected();
    news = shares();
    ledgers = detail.ledgers() ? new double[4][health.length] : null;

    movesTo[SUSCEPTIBLE] = INFECTED;
    movesTo[INFECTED] = economy.hasImmunity() ? RECOVERED : SUSCEPTIBLE;
    movesTo[RECOVERED] = SUSCEPTIBLE;
    everyone =
        scenario.simulation().engine() == Scenario.Engine.STEPPED
            ? new Sequence(
                IntStream.range(0, health.length)
                    .<Steppable>mapToObj(id -> state -> live(id, id + 1))
                    .toArray(Steppable[]::new))
            : state -> live(0, health.length);
  }

  /** The chance of surviving and then making a move of this chance, out of 2^53. */
  private long odds(double chance) {
    return (long) ((1 - rules.economy().birthDeathProbability()) * chance * 0x1p53);
  }

  @Override
  public void start(Epidemic epidemic) {
    epidemic.at(0, Epidemic.Phase.DECISIONS, state -> choose(epidemic));
  }

  @Override
  public void enter(ContactRules next) {
    rules = next;
    eraStart = period;
  }

  @Override
  public void hear(Snapshot published) {
    news = Shares.of(published);
  }

  private Shares shares() {
    double size = health.length;
    return new Shares(infected / size, (size - susceptible - infected) / size);
  }

  private void choose(Epidemic epidemic) {
    Contacts economy = rules.economy();
    Shares actual = shares();
    double discount = economy.discountOver(period);
    choices.choose(rules, period - eraStart, informed ? actual : news, actual.infected(), discount);
    contacts =
        alike
            ? choices.contacts(0)
            : IntStream.range(0, health.length)
                .filter(id -> health[id] == SUSCEPTIBLE)
                .mapToDouble(choices::contacts)
                .average()
                .orElse(Double.NaN);
    peak = Math.max(peak, infected);
    extinctionTime = infected == 0 && Double.isNaN(extinctionTime) ? period : extinctionTime;
    if (period == horizon) {
      return;
    }
    dieAbove = odds(1) - 1;
    moveBelow[SUSCEPTIBLE] = odds(choices.risk(0));
    moveBelow[INFECTED] = odds(economy.recoveryProbability());
    moveBelow[RECOVERED] = odds(economy.waningProbability());
    welfare +=
        alike
            ? discount * actual.payoff(economy, contacts)
            : IntStream.range(0, health.length)
                    .mapToDouble(id -> choices.earn(id, health[id]))
                    .sum()
                / health.length;
    outlay -=
        rules.tax() == 0
            ? 0
            : discount
                * rules.tax()
                * (actual.payoff(economy, contacts)
                    - economy.healthPremium() * (1 - actual.infected()));
    if (log != null) {
      sources = IntStream.range(0, health.length).filter(id -> health[id] == INFECTED).toArray();
    }
    period++;
    epidemic.at(period, Epidemic.Phase.TRANSITIONS, everyone);
    epidemic.at(period, Epidemic.Phase.DECISIONS, state -> choose(epidemic));
  }

  /**
   * The agents from one id up to another live through the period. Sign bits stand in for branches.
   */
  private void live(int from, int to) {
    boolean detailed = ledgers != null || log != null;
    int moves = 0;
    int cases = 0;
    int illChange = 0;
    int immuneChange = 0;
    for (int id = from; id < to; id++) {
      int before = health[id];
      long draw = random.next() >>> 11;
      long limit = alike || before != SUSCEPTIBLE ? moveBelow[before] : odds(choices.risk(id));
      int moved = (int) ((draw - limit) >> 63);
      int dies = (int) ((dieAbove - draw) >> 63);
      // Susceptible is 0, infected 1 and recovered 2.
      int after = ((movesTo[before] & moved) | (before & ~moved)) & ~dies;
      health[id] = (byte) after;
      moves += -(before ^ after) >>> 31;
      cases += after & ~before & 1;
      illChange += (after & 1) - (before & 1);
      immuneChange += (after >> 1) - (before >> 1);
      if (detailed) {
        record(id, before, after);
      }
    }
    transitions += moves;
    infections += cases;
    infected += illChange;
    susceptible -= illChange + immuneChange;
  }

  private void record(int id, int before, int after) {
    boolean falls = after == INFECTED && before != INFECTED;
    if (ledgers != null) {
      ledgers[0][id] += falls ? 1 : 0;
      ledgers[1][id] += before == INFECTED ? 1 : 0;
      ledgers[2][id] += choices.payoff(id, before);
      ledgers[3][id] -=
          rules.tax() == 0
              ? 0
              : rules.tax()
                  * (choices.payoff(id, before)
                      - (before == INFECTED
                          ? 0
                          : rules.economy().healthPremium()
                              * rules.economy().discountOver(period - 1)));
    }

    if (log != null && after != before) {
      log.transition(
          period,
          id,
          Health.of(after),
          falls ? sources[Streams.below(sourceDraws, sources.length)] : TransitionLog.NOBODY);
    }
  }

  @Override
  public double timeReached() {
    return period;
  }

  @Override
  public Census census() {
    int[] counts = {susceptible, infected, health.length - susceptible - infected};
    return new Census(
        infected,
        Arrays.copyOf(counts, rules.economy().structure().states().size()),
        new double[] {contacts});
  }

  @Override
  public Totals totals() {
    return new Totals(welfare, outlay, transitions, infections, peak, extinctionTime);
  }

  @Override
  public CohortTotals cohortTotals() {
    return choices.cohortTotals(health);
  }

  @Override
  public Ledger ledger(int agent) {
    double[][] accounts = Objects.requireNonNull(ledgers, "Ledgers were not asked for.");
    return new Ledger(
        Health.of(initialHealth[agent]),
        Health.of(health[agent]),
        (long) accounts[0][agent],
        accounts[1][agent],
        0,
        accounts[2][agent],
        accounts[3][agent]);
  }
}
